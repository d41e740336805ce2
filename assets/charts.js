// Draws charts with Plotly: those on screen at once, and the rest when the slider pauses.
window.beccaria ??= { actions: {} };
(() => {
  const app = window.beccaria;
  const PAUSE_MS = 250;
  // Plotly's own toolbar offers to upload the chart to a cloud service.
  const CONFIG = { displayModeBar: false, showSendToCloud: false, doubleClick: false, typesetMath: false };
  const pending = new Map(); // figure element -> {redraw, move}
  const plots = new Set();
  let timer = null;

  const resizer = new ResizeObserver((entries) => {
    for (const { target: plot } of entries) {
      const width = plot.clientWidth;
      if (width && width !== plot.layout?.width) Plotly.relayout(plot, { width });
    }
  });

  function onScreen(element) {
    const { top, bottom } = element.getBoundingClientRect();
    return top < innerHeight && bottom > 0;
  }

  // From the pointer's place, because Plotly's own point lags behind a quick hand.
  function choosePolicy(plot, { clientX, clientY }) {
    const frame = plot.querySelector(".nsewdrag").getBoundingClientRect();
    const nearest = (steps, share, { range: [low, high] }) => {
      const gap = (step) => Math.abs(step - low - share * (high - low));
      return String(steps.reduce((best, step) => (gap(step) < gap(best) ? step : best)));
    };
    app.change({
      police: nearest(plot.data[0].x, (clientX - frame.left) / frame.width, plot.layout.xaxis),
      sentence: nearest(plot.data[0].y, (frame.bottom - clientY) / frame.height, plot.layout.yaxis),
    });
  }

  function draw(figure, width) {
    const { redraw, move } = pending.get(figure);
    const plot = figure.querySelector(".plot");
    const { data, layout } = figure.chart;
    pending.delete(figure);
    if (redraw) Plotly.react(plot, data, { ...layout, width }, CONFIG);
    if (move) Plotly.relayout(plot, move);
    if (plots.has(plot)) return;
    plots.add(plot);
    resizer.observe(plot);
    plot.on("plotly_click", ({ event }) => plot.layout.meta === "policy-map" && choosePolicy(plot, event));
  }

  app.drawCharts = (everything) => {
    clearTimeout(timer);
    for (const figure of pending.keys()) if (!figure.isConnected) pending.delete(figure);
    for (const plot of [...plots].filter((plot) => !plot.isConnected)) {
      resizer.unobserve(plot);
      plots.delete(plot);
      Plotly.purge(plot);
    }
    if (window.Plotly) {
      const due = [...pending.keys()].filter((figure) => everything || onScreen(figure));
      // All widths are read before any drawing, so that the page is laid out once.
      const widths = due.map((figure) => figure.querySelector(".plot").clientWidth || undefined);
      due.forEach((figure, index) => draw(figure, widths[index]));
    }
    if (pending.size) timer = setTimeout(() => app.drawCharts(true), PAUSE_MS);
    app.settle();
  };

  app.queueChart = (figure, chart) => {
    const text = JSON.stringify(chart);
    if (text === figure.drawn) return;
    Object.assign(figure, { chart, drawn: text });
    figure.querySelector(".plot").style.height = `${chart.layout.height}px`;
    pending.set(figure, { redraw: true });
    app.showNumbers(figure);
  };

  app.queueMove = (figure, move) => {
    figure.drawn = null;
    pending.set(figure, { ...pending.get(figure), move });
  };

  app.drawing = () => pending.size > 0;
})();
