// Turns what the user does with a control into a change of the scenario.
window.beccaria ??= { actions: {} };
(() => {
  const app = window.beccaria;

  app.quoted = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

  function textOf(control, field) {
    if (control.type !== "checkbox") return control.value;
    if (!field.matches("fieldset")) return String(control.checked);
    return app.all("input:checked", field).map((box) => app.quoted(box.value)).join(",");
  }

  function edited({ type, target: control }) {
    const field = control.closest(".field[data-name]");
    if (!field) return;
    const slider = control.type === "range";
    if (slider) field.querySelector("input[type=text]").value = control.value;
    // Half-typed text is the user's: painting leaves it alone.
    control.editing = type === "input" && !(slider && field.dataset.live);
    const stale = Object.fromEntries((field.dataset.clears?.split(" ") ?? []).map((name) => [name, null]));
    if (!control.editing) app.change({ ...stale, [field.dataset.name]: textOf(control, field) });
  }
  document.addEventListener("input", edited);
  document.addEventListener("change", edited);
  document.addEventListener("focusout", ({ target }) => (target.editing = false));

  document.addEventListener("click", (event) => {
    const target = event.target.closest("[data-set], [data-action], a[data-page]");
    if (!target || (target.href && (event.ctrlKey || event.metaKey || event.shiftKey))) return;
    event.preventDefault();
    if (target.dataset.confirm && !confirm(target.dataset.confirm)) return;
    if (target.dataset.set) app.change(JSON.parse(target.dataset.set));
    if (target.dataset.action) app.actions[target.dataset.action](target);
    if (target.matches("a[data-page]")) app.visit(target);
  });
})();
