// Draws an upload's sheet, and turns presses on its row numbers and column letters into the marks in its boxes.
// Dash would take seconds over so many cells.
window.beccaria ??= { actions: {} };
(() => {
  const app = window.beccaria;
  const TOOLS = {
    header_rows: { label: "Header rows", tag: "Header", help: "Press the number of the header's first row, then of its last." },
    data_rows: { label: "Rows of data", tag: "Data", help: "Press the number of the first row of data, then of the last." },
    skip_rows: { label: "Rows to leave out", tag: "Left out", help: "Press a row's number, and again to bring it back. Hold Shift for a run." },
  };
  const views = {}; // by prefix: the chosen tool, scroll position and focus, which outlast a redraw

  const letters = (n) => (n ? letters(Math.floor((n - 1) / 26)) + String.fromCharCode(65 + ((n - 1) % 26)) : "");
  const number = (name) => (/^\d+$/.test(name) ? Number(name) : [...name].reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0));
  const holds = (spans, n) => spans.some(([first, last]) => first <= n && n <= last);

  // Returns an option's marks as [first, last] pairs, as solvers/tables/spans.py reads them. The server reports bad ones.
  function spansOf(prefix, option) {
    const { local } = app.state;
    const text = local[`${prefix}.${option}`] || (option === "header_rows" && local[`${prefix}.header_row`]) || "";
    const items = text.toUpperCase().replace(/\s*([-–—:]|\bTO\b)\s*/g, "-").split(/[,;\s]/);
    const form = option === "skip_columns" ? /^(\d+|[A-Z]{1,3})(-(\d+|[A-Z]{1,3})?)?$/ : /^(\d+)(-(\d+)?)?$/;
    return items.map((item) => form.exec(item)).filter(Boolean).map(([, a, dash, b]) => [number(a), b ? number(b) : dash ? Infinity : number(a)]);
  }

  function written(spans, name) {
    const runs = [];
    for (const [first, last] of spans.sort((a, b) => a[0] - b[0])) {
      if (runs.length && first <= runs.at(-1)[1] + 1) runs.at(-1)[1] = Math.max(last, runs.at(-1)[1]);
      else runs.push([first, last]);
    }
    return runs.map(([a, b]) => (a === b ? name(a) : `${name(a)}-${b === Infinity ? "" : name(b)}`)).join(",") || null;
  }

  function toggled(spans, n, from) {
    const [low, high] = [Math.min(n, from), Math.max(n, from)];
    if (!holds(spans, n)) return [...spans, [low, high]];
    return spans.flatMap(([a, b]) => [[a, Math.min(b, low - 1)], [Math.max(a, high + 1), b]]).filter(([a, b]) => a <= b);
  }

  // Returns the run of rows after a press on row `n`.
  // A press above the run moves its start, one below its start moves its end, and one on its start clears it.
  function stretched(spans, n, open) {
    if (!spans.length) return [[n, open ? Infinity : n]];
    const [first, last] = [Math.min(...spans.map(([a]) => a)), Math.max(...spans.map(([, b]) => b))];
    return n === first ? [] : [n < first ? [n, last] : [first, n]];
  }

  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  function button(key, label, ...children) {
    const made = make("button", { type: "button" }, ...children);
    made.dataset.key = key;
    if (label) made.setAttribute("aria-label", label);
    return made;
  }

  function draw(marker, view) {
    const { rows, height, width } = JSON.parse(marker.dataset.cells);
    const shown = rows[0]?.[1].length ?? 0;
    const edge = (scope, key, label, text) => make("th", { scope }, button(key, label, make("span", {}, text), make("small")));
    const top = Array.from({ length: shown }, (_, at) => edge("col", `column ${at + 1}`, `Leave out column ${letters(at + 1)}`, letters(at + 1)));
    const lines = rows.flatMap(([n, cells], at) => {
      const before = (rows[at - 1]?.[0] ?? 0) + 1;
      const gap = make("tr", { className: "gap" }, make("td", { colSpan: shown + 1 }, `Rows ${before} to ${n - 1} are not shown. Type their numbers in the boxes.`));
      const line = make("tr", {}, edge("row", `row ${n}`, "", n), ...cells.map((text) => make("td", text.length > 20 ? { title: text } : {}, text)));
      return n > before ? [gap, line] : [line];
    });
    const head = make("thead", {}, make("tr", {}, make("th", { scope: "col" }, "Row"), ...top));
    const cells = make("div", { className: "cells" }, make("table", { ariaLabel: "The sheet as it is" }, head, make("tbody", {}, ...lines)));
    const tools = Object.entries(TOOLS).map(([option, { label }]) => button(`tool ${option}`, "", label));
    const size = `${height.toLocaleString("en-US")} rows, and columns A to ${letters(width)}${shown < width ? `, shown as far as ${letters(shown)}` : ""}.`;
    marker.replaceChildren(
      make("div", { className: "buttons", role: "group", ariaLabel: "What to mark" }, ...tools),
      make("p", { className: "hint how", role: "status" }),
      cells,
      make("p", { className: "hint" }, `${size} Arrow keys move along the numbers and letters.`),
    );
    if (view.cells !== marker.dataset.cells) Object.assign(view, { cells: marker.dataset.cells, scroll: [0, 0], row: 1, column: 1, pressed: {} });
    cells.scrollTo(...view.scroll);
    cells.onscroll = () => cells.isConnected && (view.scroll = [cells.scrollLeft, cells.scrollTop]);
    marker.drawn = marker.dataset.prefix + marker.dataset.cells;
    if (view.focus && document.activeElement === document.body) marker.querySelector(`[data-key="${view.focus}"]`)?.focus({ preventScroll: true });
  }

  function paint(marker, view) {
    const marks = Object.fromEntries([...Object.keys(TOOLS), "skip_columns"].map((option) => [option, spansOf(marker.dataset.prefix, option)]));
    const how = `${TOOLS[view.tool].help} Press a column's letter to leave it out.`;
    if (marker.querySelector(".how").textContent !== how) marker.querySelector(".how").textContent = how;
    const lines = app.all("tbody tr:not(.gap)", marker);
    for (const one of app.all("button", marker)) {
      const [kind, name] = one.dataset.key.split(" ");
      const n = Number(name);
      const pressed = kind === "tool" ? name === view.tool : holds(marks[kind === "row" ? view.tool : "skip_columns"], n);
      one.setAttribute("aria-pressed", pressed);
      if (kind === "tool") continue;
      one.tabIndex = view[kind] === n ? 0 : -1;
      if (kind === "column") {
        one.lastChild.textContent = pressed ? "Left out" : "";
        for (const line of lines) line.cells[n].classList.toggle("out", pressed);
        continue;
      }
      const mark = ["skip_rows", "header_rows", "data_rows"].find((option) => holds(marks[option], n));
      const outside = !mark && marks.data_rows.length && (marks.header_rows.length || marks.data_rows.some(([first]) => first < n));
      one.closest("tr").className = mark ?? (outside ? "outside" : "");
      one.lastChild.textContent = TOOLS[mark]?.tag ?? (outside ? "Not read" : "");
      one.setAttribute("aria-label", `Row ${n} ${one.lastChild.textContent}`.trim());
    }
  }

  app.drawSheets = () => {
    for (const marker of app.all(".marker")) {
      const view = (views[marker.dataset.prefix] ??= { tool: "header_rows" });
      if (marker.drawn !== marker.dataset.prefix + marker.dataset.cells) draw(marker, view);
      paint(marker, view);
    }
  };

  function touched({ target }) {
    const one = target.closest?.(".marker button");
    const prefix = one?.closest(".marker").dataset.prefix;
    return one ? [one, prefix, views[prefix], ...one.dataset.key.split(" ")] : [];
  }

  document.addEventListener("click", (event) => {
    const [one, prefix, view, kind, name] = touched(event);
    if (!one) return;
    if (kind === "tool") view.tool = name;
    else {
      const [n, option] = [Number(name), kind === "row" ? view.tool : "skip_columns"];
      const spans = spansOf(prefix, option);
      const next = option.startsWith("skip") ? toggled(spans, n, (event.shiftKey && view.pressed[option]) || n) : stretched(spans, n, option === "data_rows");
      view.pressed[option] = view[kind] = n;
      const older = option === "header_rows" ? { [`${prefix}.header_row`]: null } : {};
      app.change({ ...older, [`${prefix}.${option}`]: written(next, kind === "row" ? String : letters) });
    }
    app.drawSheets();
  });

  for (const type of ["focusin", "pointerdown"]) {
    document.addEventListener(type, (event) => {
      const [one, , own] = touched(event);
      for (const view of Object.values(views)) view.focus = view === own ? one.dataset.key : null;
    });
  }

  document.addEventListener("keydown", (event) => {
    const [one, , view, kind] = touched(event);
    const steps = { row: { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10 }, column: { ArrowLeft: -1, ArrowRight: 1 } }[kind];
    const step = steps && { ...steps, Home: -Infinity, End: Infinity }[event.key];
    if (!step) return;
    event.preventDefault();
    const all = app.all(`[data-key^=${kind}]`, one.closest(".marker"));
    const next = all[Math.max(0, Math.min(all.length - 1, all.indexOf(one) + step))];
    view[kind] = Number(next.dataset.key.split(" ")[1]);
    [one.tabIndex, next.tabIndex] = [-1, 0];
    next.focus();
  });
})();
