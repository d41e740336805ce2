// Turns what the user does with a control into a change of the scenario.
window.beccaria ??= { actions: {} };
(() => {
  const app = window.beccaria;

  app.quoted = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

  const setProps = (id, props) => window.dash_clientside.set_props(id, props);
  const isTicked = (tick) => tick.getAttribute("aria-checked") === "true";

  function report(field, text, slider) {
    const stale = Object.fromEntries((field.dataset.clears?.split(" ") ?? []).map((name) => [name, null]));
    const also = JSON.parse(field.dataset.sets ?? "{}");
    const { name, percent, tells } = field.dataset;
    // "+5" could be a level or a percent, so the box asks. "-5" can only be a percent.
    const signed = percent && /^\s*([+\-−])\s*[\d.,]+\s*$/.exec(text);
    if (signed?.[1] === "+") return app.change({ [`ask.${name}`]: text.trim() });
    const value = signed ? `${text.trim()}%` : app.filledIn(field, text);
    const emptied = !value.trim() && !name.includes(".") && field.querySelector("[type=text]");
    app.change({ ...stale, ...also, [`ask.${name}`]: null, [name]: emptied ? null : value }, slider && name);
    if (tells) app.tell(tells);
  }

  function edited({ type, target: control }) {
    const field = control.closest(".field[data-name]");
    // Text typed to search a list is not a value.
    if (!field || control.type === "search") return;
    const slider = control.type === "range";
    // Until it is let go, the slider is the user's: no answer may redraw it.
    app.dragging = slider && type === "input";
    const text = slider && field.dataset.percent ? `${control.value > 0 ? "+" : ""}${control.value}%` : control.value;
    // Dash hears of the box's text only at the end of a drag, since telling it holds up the request.
    if (app.dragging) field.querySelector("[type=text]").value = text;
    else if (slider) setProps(`box-${field.dataset.name}`, { value: text });
    if (type === "change" || (slider && field.dataset.live)) report(field, text, slider);
  }
  // dcc.Input puts the caret back a moment after each key, which on a busy machine scrambles the typing.
  document.addEventListener("focusin", ({ target }) => target.matches("input[type=text]") && (target.setSelectionRange = () => {}));
  document.addEventListener("input", edited);
  document.addEventListener("change", edited);
  for (const type of ["pointerup", "pointercancel"]) {
    document.addEventListener(type, () => app.dragging && setTimeout(() => app.dragging && ((app.dragging = false), app.refresh(true))));
  }

  document.addEventListener("click", ({ target }) => {
    const tick = target.closest("[role=checkbox]");
    if (!tick) return;
    const field = tick.closest(".field");
    const ticked = app.all("[role=checkbox]", field).filter((one) => isTicked(one) !== (one === tick));
    setProps(tick.id, { "aria-checked": String(ticked.includes(tick)) });
    report(field, field.matches("fieldset") ? ticked.map((one) => app.quoted(one.textContent)).join(",") : String(ticked.length > 0));
  });

  // Dash also calls this when the list is redrawn, with the value that the server chose.
  app.picked = (name, value) => {
    const field = document.querySelector(`.field[data-name="${name}"]`);
    if (field && typeof value === "string" && value !== field.dataset.chosen) report(field, value);
  };

  // Finishes newly drawn controls, setting what Dash's components have no property for.
  app.finishControls = () => {
    for (const list of app.all("select[data-chosen]")) list.value = list.dataset.chosen;
    for (const fold of app.all("details[data-open]")) fold.open = true;
    for (const control of app.all(".field[data-name] :is(input, select)")) {
      const field = control.closest(".field");
      control.setAttribute("aria-describedby", `message-${field.dataset.name}`);
      control.setAttribute("aria-invalid", field.matches(".invalid"));
    }
    app.searchFields();
    app.drawSheets();
    app.focusProvision();
    showOpenTab();
  };

  // On a phone the tabs scroll sideways. Only a newly opened one moves them, so that the user's own scrolling is kept.
  let openTab;
  function showOpenTab() {
    const tab = document.querySelector(".tabs [aria-current=true]");
    if (!tab || openTab === location.pathname + tab.hash) return;
    openTab = location.pathname + tab.hash;
    const [own, row] = [tab, tab.parentElement].map((one) => one.getBoundingClientRect());
    tab.parentElement.scrollLeft += own.x + own.width / 2 - (row.x + row.width / 2);
  }

  document.addEventListener("click", (event) => {
    const target = event.target.closest("[data-set], [data-action], a[data-page]");
    if (!target || (target.href && (event.ctrlKey || event.metaKey || event.shiftKey))) return;
    event.preventDefault();
    if (target.dataset.confirm && !confirm(target.dataset.confirm)) return;
    if (target.dataset.set) app.change(JSON.parse(target.dataset.set));
    if (target.dataset.tells) app.tell(target.dataset.tells);
    if (target.dataset.action) app.actions[target.dataset.action](target);
    if (target.matches("a[data-page]")) app.visit(target);
  });
})();
