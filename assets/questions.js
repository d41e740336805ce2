// Notes what a slider sent, so that the server asks no question about the unit of a value that nobody typed.
window.beccaria ??= { actions: {} };
document.addEventListener(
  "input",
  ({ target }) => {
    const name = target.closest(".field[data-name]")?.dataset.name;
    if (!name) return;
    if (target.type === "range") window.beccaria.state.local[`slid.${name}`] = target.value;
    else delete window.beccaria.state.local[`slid.${name}`];
  },
  true,
);
