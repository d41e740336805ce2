// Asks the server for each view of the page, one request at a time. See dashboard/ui/views.py for the exchange.
window.beccaria ??= { actions: {} };
(() => {
  const app = window.beccaria;
  const PATIENCE_MS = 60000;
  const SILENT = "The server is not answering. Change a value to try again.";
  let views = null; // name -> {serial, ticket, waiting, shown, due, action, timer}; null between pages
  let tickets = 0;
  let errors = {};

  const areas = (view) => app.all(`[data-view="${view}"]`);

  function ask(name) {
    const view = views[name];
    const { values, section, serial } = app.state;
    const local = { ...app.state.local, ...(name.startsWith("compare") && app.recall("localStorage", "saved", {})) };
    if (view.waiting || (view.serial === serial && !view.due)) return;
    const first = !view.ticket;
    const { action, shown: previous } = view;
    clearTimeout(view.timer);
    if (view.serial !== serial) for (const area of areas(name)) area.setAttribute("aria-busy", "true");
    Object.assign(view, { waiting: true, serial, ticket: ++tickets, due: false, polling: false, action: null });
    view.timer = setTimeout(() => finish(name, { error: SILENT }), PATIENCE_MS);
    const data = structuredClone({ ticket: view.ticket, values, local, section, first, action, previous });
    window.dash_clientside.set_props({ kind: "request", view: name }, { data });
  }

  function again(name, action) {
    Object.assign(views[name], { due: true }, action && { action });
    ask(name);
    app.settle();
  }

  function finish(name, { error, shown, poll }) {
    const view = views[name];
    clearTimeout(view.timer);
    Object.assign(view, { waiting: false, shown, polling: poll !== undefined });
    if (view.polling) view.timer = setTimeout(() => again(name), poll);
    for (const area of areas(name)) {
      area.setAttribute("aria-busy", "false");
      area.classList.toggle("failed", Boolean(error));
      for (const slot of app.all(":scope > .view-error", area)) slot.textContent = error || "";
    }
    ask(name);
    app.settle();
  }

  app.notify = (text) => {
    const banner = document.getElementById("notice");
    if (banner.textContent !== text) banner.textContent = text;
  };

  // A refused value whose control is not in sight is reported at the top of the page.
  function reportUnplaced() {
    const placed = new Set(app.all(".field[data-name]").map((field) => field.dataset.name));
    app.notify(Object.keys(errors).filter((name) => !placed.has(name)).map((name) => errors[name]).join(" "));
  }

  app.settle = () => {
    const waiting = !views || Object.values(views).some((view) => view.waiting || view.polling);
    const state = waiting || app.posting || app.drawing() || !app.linkIsCurrent() ? "busy" : "ready";
    if (document.body.dataset.state !== state) document.body.dataset.state = state;
  };

  app.refresh = () => {
    app.state.serial += 1;
    Object.keys(views ?? {}).forEach(ask);
    app.settle();
  };

  app.leave = () => {
    for (const view of Object.values(views ?? {})) clearTimeout(view.timer);
    views = null;
    app.settle();
  };

  // Dash tells nobody when a request fails, and the view would wait until its patience ran out.
  const send = window.fetch;
  window.fetch = async (address, options) => {
    const lost = () => {
      const { id, value } = JSON.parse(options.body).inputs[0];
      if (!value?.ticket || views?.[id.view]?.ticket !== value.ticket) return;
      app.writeLink(); // so that a reload loses nothing
      finish(id.view, { error: SILENT });
    };
    if (!String(address).includes("_dash-update-component")) return send(address, options);
    const response = await send(address, options).catch((error) => (lost(), Promise.reject(error)));
    if (!response.ok) lost();
    return response;
  };

  app.actions.job = (button) => again(button.dataset.asks ?? button.closest("[data-view]").dataset.view, button.dataset.job);

  const hooks = {
    opened([page]) {
      app.leave();
      if (!page) return;
      document.title = `${page.label} | Beccaria`;
      for (const link of app.all("nav a[data-page]")) {
        link.setAttribute("aria-current", link.dataset.page === page.page ? "page" : "false");
      }
      // The page's components reach the document a moment after its data.
      const start = () => {
        if (!document.querySelector(`#page [data-opened="${page.page}"]`)) return void setTimeout(start, 10);
        views = Object.fromEntries(app.all("[data-view]").map((area) => [area.dataset.view, {}]));
        Object.assign(app.state, { values: page.values, section: location.hash.slice(1) });
        app.refresh();
      };
      start();
    },

    answered(receipts) {
      for (const receipt of receipts) {
        const view = views?.[receipt?.view];
        if (!view?.waiting || view.ticket !== receipt.ticket) continue;
        const current = view.serial === app.state.serial;
        app.paint(receipt.paint, current);
        if (current) {
          app.state.values = { ...receipt.link };
          errors = receipt.errors;
          reportUnplaced();
          app.writeLink();
        }
        finish(receipt.view, receipt);
        if (current && receipt.sets) app.change(receipt.sets);
      }
    },
  };

  const silent = ([name, hook]) => [name, (input) => (hook(input), window.dash_clientside.no_update)];
  window.dash_clientside ??= {};
  window.dash_clientside.beccaria = Object.fromEntries(Object.entries(hooks).map(silent));
})();
