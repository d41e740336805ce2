// The table of numbers behind a chart, built from the figure's `meta` when it is asked for.
(() => {
  const format = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 5 });
  const written = (cell) => (typeof cell === "number" ? format.format(cell).replace("-", "−") : (cell ?? "n/a"));

  function fill(figure) {
    const holder = figure.querySelector(".numbers");
    const meta = figure.querySelector(".js-plotly-plot")?.layout?.meta;
    const open = figure.querySelector("[data-action=numbers]").getAttribute("aria-expanded") === "true";
    holder.replaceChildren();
    holder.removeAttribute("tabindex");
    if (!open || !meta) return;
    const table = document.createElement("table");
    const head = table.createTHead().insertRow();
    for (const name of meta.columns) head.appendChild(document.createElement("th")).textContent = name;
    const body = table.createTBody();
    for (const cells of meta.rows) {
      const row = body.insertRow();
      for (const cell of cells) row.insertCell().textContent = written(cell);
    }
    holder.tabIndex = 0;
    holder.append(table);
  }

  window.beccaria.actions.numbers = (button) => {
    const figure = button.closest("figure");
    const plot = figure.querySelector(".js-plotly-plot");
    if (!plot) return;
    button.setAttribute("aria-expanded", button.getAttribute("aria-expanded") !== "true");
    if (!plot.dataset.watched) plot.on("plotly_afterplot", () => fill(figure));
    plot.dataset.watched = "true";
    fill(figure);
  };
})();
