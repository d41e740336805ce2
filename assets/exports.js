// Downloads: a chart as an image or as CSV, the briefing and the fiscal note.
window.beccaria ??= { actions: {} };
(() => {
  const app = window.beccaria;
  const WIDTH = 900;

  const textIn = (figure, selector) => figure.querySelector(selector).textContent;
  const fileName = (figure) => textIn(figure, "h3").toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60).replace(/^-|-$/g, "");
  const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll("%{", "&#37;{");
  const wrapped = (text, width) => (text.match(new RegExp(`\\S.{0,${width}}(?=\\s|$)|\\S+`, "g")) ?? []).map(escaped);

  // The image takes its title, origin and caveat with it.
  app.actions.image = async (button) => {
    const figure = button.closest("figure");
    const plot = figure.querySelector(".js-plotly-plot");
    const { data, layout } = JSON.parse(JSON.stringify({ data: plot.data, layout: plot.layout }));
    const title = wrapped(textIn(figure, "h3"), 80);
    const note = wrapped(`${textIn(figure, ".tag")}, Beccaria. ${textIn(figure, ".note")}`, 125);
    const [above, below] = [24 * title.length + 36, 17 * note.length + 22];
    const height = Math.max(plot.clientHeight, 320) + above + below;
    const caption = { xref: "paper", yref: "paper", x: 0, xanchor: "left", align: "left", showarrow: false };
    layout.annotations = [
      ...(layout.annotations ?? []),
      { ...caption, y: 1, yanchor: "bottom", yshift: layout.margin.t + 22, text: title.join("<br>"), font: { size: 17 } },
      { ...caption, y: 0, yanchor: "top", yshift: -layout.margin.b - 10, text: note.join("<br>"), font: { size: 11 } },
    ];
    layout.margin = { ...layout.margin, t: layout.margin.t + above, b: layout.margin.b + below };
    const image = await Plotly.toImage({ data, layout }, { format: "png", width: WIDTH, height, scale: 2, imageDataOnly: true });
    app.download(`${fileName(figure)}.png`, Uint8Array.from(atob(image), (letter) => letter.charCodeAt(0)));
  };

  // The apostrophe stops a spreadsheet from running text as a formula.
  const cell = (value) => app.quoted(typeof value === "string" && /^\s*[=+\-@]/.test(value) ? `'${value}` : String(value ?? ""));

  app.actions.csv = (button) => {
    const figure = button.closest("figure");
    const { columns, rows } = JSON.parse(figure.dataset.table);
    const lines = [[...columns, "Source"], ...rows.map((row) => [...row, textIn(figure, ".tag")])];
    app.download(`${fileName(figure)}.csv`, `\ufeff${lines.map((line) => line.map(cell).join(",")).join("\r\n")}\r\n`);
  };

  // The server names a document for its bill.
  const fetchDocument = (route) => (button) => {
    const { values, local } = app.state;
    const { format } = button.dataset;
    const body = JSON.stringify({ values, local, format, site: location.origin + app.url("") });
    app.post(button.closest(".upload").querySelector(".message"), route, body, "application/json", async (response) => {
      const name = response.headers.get("Content-Disposition")?.split("filename=")[1];
      app.download(name ?? `beccaria.${format}`, await response.blob());
    });
  };
  Object.assign(app.actions, { note: fetchDocument("note-file"), briefing: fetchDocument("briefing-file") });
})();
