// The table of numbers behind a chart, built when it is asked for.
(() => {
  const format = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 5 });
  const written = (cell) => (typeof cell === "number" ? format.format(cell).replace("-", "−") : (cell ?? "n/a"));

  function fill(figure) {
    const holder = figure.querySelector(".numbers");
    const open = figure.querySelector("[data-action=numbers]").getAttribute("aria-expanded") === "true";
    holder.replaceChildren();
    holder.removeAttribute("tabindex");
    if (!open || !figure.dataset.table) return;
    const { columns, rows } = JSON.parse(figure.dataset.table);
    const table = document.createElement("table");
    const head = table.createTHead().insertRow();
    for (const name of columns) head.appendChild(document.createElement("th")).textContent = name;
    const body = table.createTBody();
    for (const cells of rows) {
      const row = body.insertRow();
      for (const cell of cells) row.insertCell().textContent = written(cell);
    }
    holder.tabIndex = 0;
    holder.append(table);
  }

  window.beccaria.actions.numbers = (button) => {
    button.setAttribute("aria-expanded", button.getAttribute("aria-expanded") !== "true");
    fill(button.closest("figure"));
  };

  new MutationObserver((changes) => changes.forEach(({ target }) => fill(target))).observe(document.documentElement, {
    attributeFilter: ["data-table"],
    subtree: true,
  });
})();
