// Lets a click on a chart set two parameters, which its layout names in `meta.picks`.
// The place comes from the pointer: Plotly's own click waits for a hover, and loses a quick one.
document.addEventListener("pointerup", ({ clientX, clientY, button }) => {
  const plot = window.beccaria.pressed?.closest?.(".js-plotly-plot");
  const [across, up] = plot?.layout.meta?.picks ?? [];
  if (!across || button) return;
  const frame = plot.querySelector(".nsewdrag").getBoundingClientRect();
  const shares = [(clientX - frame.left) / frame.width, (frame.bottom - clientY) / frame.height];
  if (shares.some((share) => share < 0 || share > 1)) return;
  const nearest = (steps, share, { range: [low, high] }, unit) => {
    const gap = (step) => Math.abs(step - low - share * (high - low));
    return String(Number((unit * steps.reduce((best, step) => (gap(step) < gap(best) ? step : best))).toPrecision(9)));
  };
  window.beccaria.change({
    [across]: nearest(plot.data[0].x, shares[0], plot.layout.xaxis, plot.layout.meta.units[0]),
    [up]: nearest(plot.data[0].y, shares[1], plot.layout.yaxis, plot.layout.meta.units[1]),
    ...(plot.layout.meta.clears && { [plot.layout.meta.clears]: null }),
  });
});
// While the button is down Plotly covers the page, so the release cannot tell what was pressed.
document.addEventListener("pointerdown", ({ target }) => (window.beccaria.pressed = target));

// A small chart opens to full size as a section of its page, so the link holds it. Escape closes it.
window.beccaria ??= { actions: {} };
window.beccaria.actions.enlarge = (button) => {
  const { section } = button.dataset;
  window.beccaria.showSection(section);
  if (section) button.closest(innerWidth > 900 ? ".long-run" : ".view").scrollIntoView();
};
document.addEventListener("keydown", ({ key, target }) => {
  if (key === "Escape" && !target.closest("[role=dialog], input")) document.querySelector(".enlarge[aria-expanded=true]")?.click();
});
