// Puts a view's answer into the page. Text only ever becomes text nodes, never markup.
(() => {
  const OFF_SCREEN_DELAY_MS = 250;
  const pending = new Map(); // figure element -> {chart, move} not drawn yet
  let timer = null;

  // Dash's JSON for plain HTML components.
  function nodes(part) {
    if (part === null || part === undefined) return [];
    if (Array.isArray(part)) return part.flatMap(nodes);
    if (typeof part !== "object") return [document.createTextNode(part)];
    const { children, className, ...attributes } = part.props;
    const element = document.createElement(part.type);
    if (className) element.className = className;
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.append(...nodes(children));
    return [element];
  }

  function onScreen(element) {
    const { top, bottom } = element.getBoundingClientRect();
    return top < innerHeight && bottom > 0;
  }

  function choosePolicy({ points: [point] }) {
    window.beccaria.change({ police: String(point.x), sentence: String(Number(point.y.toFixed(3))) });
  }

  // Charts on screen are drawn at once, and the rest when the slider pauses.
  function draw(everything) {
    clearTimeout(timer);
    const due = [...pending.keys()].filter((figure) => everything || onScreen(figure));
    for (const figure of due) {
      const plot = figure.querySelector(".js-plotly-plot");
      if (figure.isConnected && !plot?.on) continue; // Plotly is still loading
      const { chart, move } = pending.get(figure);
      pending.delete(figure);
      if (!figure.isConnected) continue;
      if (chart) Plotly.react(plot, chart.data, chart.layout);
      if (move) Plotly.relayout(plot, move);
      if (chart?.layout.meta === "policy-map") {
        plot.removeListener("plotly_click", choosePolicy);
        plot.on("plotly_click", choosePolicy);
      }
    }
    if (pending.size) timer = setTimeout(() => draw(true), OFF_SCREEN_DELAY_MS);
    window.beccaria.settle();
  }

  function paint(content) {
    for (const [id, { children, chart, move }] of Object.entries(content)) {
      const element = document.getElementById(id);
      if (!element) continue;
      if (chart) {
        element.querySelector("h3").textContent = chart.title;
        element.querySelector(".note").textContent = chart.note;
        element.dataset.table = JSON.stringify(chart.table);
        pending.set(element, { chart });
      } else if (move) {
        pending.set(element, { ...pending.get(element), move });
      } else {
        element.replaceChildren(...nodes(children));
      }
    }
    draw(false);
  }

  window.beccaria = Object.assign(window.beccaria || {}, { paint, painting: () => pending.size > 0 });
})();
