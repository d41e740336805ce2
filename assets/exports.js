// Downloads: a chart as an image, a chart or a table as CSV, and the documents.
window.beccaria ??= { actions: {} };
(() => {
  const app = window.beccaria;
  const WIDTH = 900;
  const MUTED = "#566170";
  const LEADING = 1.4;
  const EDGE = 20;
  const SCALE = 2;

  const textIn = (holder, selector) => holder?.querySelector(selector)?.textContent ?? "";
  const fileName = (holder) =>
    (textIn(holder, "h3") || textIn(document, ".tabs [aria-current=true]") || "table")
      .toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60).replace(/^-|-$/g, "");

  // Returns what a chart is about: the place and the bill, or the data file. Published figures have no subject.
  const subjectOf = async (figure) => {
    if (textIn(figure, ".tag") === "Published") return "";
    const { values, local } = app.state;
    // The first screen's lower row shows the life-cycle model, whose place may be the paper's.
    const page = figure.closest(".long-run") ? "equilibrium" : location.pathname.slice(app.url("").length);
    const body = JSON.stringify({ page, values, local, section: location.hash.slice(1) });
    const response = await fetch(app.url("chart-subject"), { method: "POST", body, headers: { "Content-Type": "application/json" } });
    const { subject, error } = await response.json();
    return subject ?? error;
  };

  // Returns the plot as an image, with the legend that a small chart leaves out for lack of room.
  const picture = async (plot) => {
    const { data, layout } = JSON.parse(JSON.stringify({ data: plot.data, layout: plot.layout }));
    if (!layout.showlegend && data.filter((trace) => trace.name && trace.showlegend !== false).length > 1) {
      layout.showlegend = true;
      for (const trace of data) if (!trace.name) trace.showlegend = false;
    }
    const image = new Image();
    image.src = await Plotly.toImage({ data, layout }, { format: "png", width: WIDTH, height: Math.max(plot.clientHeight, 380), scale: SCALE });
    await image.decode();
    return image;
  };

  // Breaks texts into lines that fit the image. Each text, and each line, is [words, size, color].
  const linesOf = (pen, family, texts) =>
    texts.flatMap(([text, size, color]) => {
      pen.font = `${size}px ${family}`;
      const lines = [];
      for (const word of text.split(/[ \n]+/).filter(Boolean)) {
        if (lines.length && pen.measureText(`${lines.at(-1)} ${word}`).width <= WIDTH - 2 * EDGE) lines.push(`${lines.pop()} ${word}`);
        else lines.push(word);
      }
      return lines.map((line) => [line, size, color]);
    });

  // Downloads a chart as a PNG, with its title, subject, legend, origin and caveat.
  app.actions.image = async (button) => {
    const figure = button.closest("figure");
    const plot = figure.querySelector(".js-plotly-plot");
    const { family, color: ink } = plot.layout.font;
    const [title, origin] = [textIn(figure, "h3"), textIn(figure, ".tag")];
    const caveat = textIn(figure, ".note") || (origin === "Published" ? "" : "The result of a model, not a forecast.");
    const [subject, image] = await Promise.all([
      subjectOf(figure).catch(() => "The server could not be reached to name the place, bill or data."),
      picture(plot),
    ]);
    const canvas = document.createElement("canvas");
    const pen = canvas.getContext("2d");
    const above = linesOf(pen, family, [[title, 18, ink], [subject, 13, MUTED]]);
    const below = linesOf(pen, family, [[`${origin}, Beccaria. ${caveat}`, 12, MUTED]]);
    const height = [...above, ...below].reduce((sum, [, size]) => sum + LEADING * size, image.height / SCALE + 2 * EDGE);
    Object.assign(canvas, { width: SCALE * WIDTH, height: Math.ceil(SCALE * height) });
    pen.scale(SCALE, SCALE);
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, WIDTH, height + 1);
    let y = EDGE / 2;
    const write = ([line, size, color]) => {
      Object.assign(pen, { font: `${size}px ${family}`, fillStyle: color });
      pen.fillText(line, EDGE, (y += LEADING * size), WIDTH - 2 * EDGE);
    };
    above.forEach(write);
    pen.drawImage(image, 0, (y += EDGE / 2), WIDTH, image.height / SCALE);
    y += image.height / SCALE;
    below.forEach(write);
    canvas.toBlob((file) => app.download(`${fileName(figure)}.png`, file));
  };

  // The apostrophe stops a spreadsheet from running text as a formula.
  const cell = (value) => app.quoted(typeof value === "string" && /^\s*[=+\-@]/.test(value) ? `'${value}` : String(value ?? ""));

  // Downloads a chart's or a table's numbers as CSV. A chart's are stored on its figure, and a table's on its button.
  app.actions.csv = (button) => {
    const holder = button.closest("figure, .sheet");
    const { columns, rows } = JSON.parse(button.closest("[data-table]").dataset.table);
    const origin = button.dataset.table ? button.dataset.origin : textIn(holder, ".tag");
    const heading = columns.includes("Source") ? "Kind of figure" : "Source";
    const lines = origin ? [[...columns, heading], ...rows.map((row) => [...row, origin])] : [columns, ...rows];
    app.download(`${fileName(holder)}.csv`, `\ufeff${lines.map((line) => line.map(cell).join(",")).join("\r\n")}\r\n`);
  };

  // Returns an action that downloads a document from `route`, under the file name that the server gives it.
  const fetchDocument = (route) => (button) => {
    const { values, local } = app.state;
    const { format, of: page } = button.dataset;
    const body = JSON.stringify({ values, local, format, page, site: location.origin + app.url("") });
    app.post(button.closest(".upload").querySelector(".message"), route, body, "application/json", async (response) => {
      const name = response.headers.get("Content-Disposition")?.split("filename=")[1];
      app.download(name ?? `beccaria.${format}`, await response.blob());
    });
  };
  Object.assign(app.actions, { note: fetchDocument("note-file"), briefing: fetchDocument("briefing-file"), report: fetchDocument("report-file") });
})();
