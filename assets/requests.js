// Decides when each view's callback runs: one request at a time. See dashboard/ui/views.py for the exchange.
window.beccaria ??= { actions: {} };
(() => {
  const app = window.beccaria;
  const PATIENCE_MS = 60000;
  const PAUSE_MS = 250;
  const HELD_PAUSE_MS = 700; // a held slider is likely to move again
  const UNSEEN_PAUSE_MS = 1200; // for the long run while it is out of sight
  const SILENT = "The server is not answering. Change a value to try again.";
  let views = null; // name -> {serial, ticket, waiting, shown, held, controls, due, action, timer}; null between pages
  let tickets = 0;
  let errors = {};
  let pause = null; // set while changes keep coming
  let lull = null; // like `pause`, but it lasts longer after the last change
  let settling = null;

  const areas = (view) => app.all(`[data-view="${view}"]`);
  const setProps = (id, props) => window.dash_clientside.set_props(id, props);
  const afterRender = (work) => requestAnimationFrame(() => setTimeout(work));

  function onScreen(element) {
    const { top, bottom } = element.getBoundingClientRect();
    return top < innerHeight && bottom > 0;
  }

  // Whether a view's request can be put off.
  // While changes keep coming, and until the page's first view has answered, only what the user watches is drawn.
  function canWait(name) {
    const [lead] = Object.keys(views);
    const watched = (view) => areas(view).some(onScreen);
    if (lull && views[name].ticket && areas(name)[0].matches(".patient") && !watched(name)) return true;
    if (!pause && views[lead].shown !== undefined) return false;
    if (name === lead) return Boolean(pause && views[lead].ticket) && !watched(lead);
    const patient = areas(name)[0].matches(".patient") && watched(lead);
    return pause ? patient || !watched(name) : patient && !views[lead].failed;
  }

  function ask(name) {
    const view = views[name];
    const { values, section, serial } = app.state;
    if (view.waiting || (view.serial === serial && !view.due)) return;
    if (canWait(name)) return;
    const local = { ...app.state.local, ...(name.startsWith("compare") && app.recall("localStorage", "saved", {})) };
    const first = !view.ticket;
    const { action, held, kept, shown: previous } = view;
    const turned = view.section !== section;
    // Asking after work in the background changes no control.
    const bare = Boolean(app.dragging || (view.behind && view.serial === serial && !action));
    clearTimeout(view.timer);
    if (view.serial !== serial || action) view.behind = false;
    if (view.serial !== serial) for (const area of areas(name)) area.setAttribute("aria-busy", "true");
    Object.assign(view, { waiting: true, serial, section, ticket: ++tickets, acted: action, due: false, polling: false, action: null });
    view.timer = setTimeout(() => finish(name, { error: SILENT }), PATIENCE_MS);
    const data = structuredClone({ ticket: view.ticket, values, local, section, first, action, previous, held, kept, turned, bare });
    setProps({ kind: "request", view: name }, { data });
  }

  function again(name, action) {
    Object.assign(views[name], { due: true }, action && { action });
    ask(name);
    app.settle();
  }

  function finish(name, { error, shown, held, poll, behind }) {
    const view = views[name];
    clearTimeout(view.timer);
    Object.assign(view, { waiting: false, shown, held, behind, failed: Boolean(error), polling: poll !== undefined });
    if (view.polling) view.timer = setTimeout(() => again(name), poll);
    for (const area of areas(name)) {
      area.setAttribute("aria-busy", "false");
      area.classList.toggle("failed", Boolean(error));
      for (const slot of app.all(":scope > .view-error", area)) slot.textContent = error || "";
    }
    // A job that was started or canceled here may be on show in other views too.
    const job = view.acted && `[data-job$=":${view.acted.split(":").pop()}"]`;
    for (const other of job ? Object.keys(views) : []) {
      if (other !== name && areas(other).some((area) => area.querySelector(job))) views[other].due = true;
    }
    Object.keys(views).forEach(ask);
    app.settle();
  }

  // Reports, at the top of the page, any refused value whose control is not on the page.
  function reportUnplaced() {
    const placed = new Set(app.all(".field[data-name]").map((field) => field.dataset.name));
    const text = Object.keys(errors).filter((name) => !placed.has(name)).map((name) => errors[name]).join(" ") || app.officeNotice;
    const banner = document.getElementById("notice");
    if (banner.textContent !== text) banner.textContent = text;
  }

  // Redraws the controls, but only from an answer to the latest edit, and never during a drag.
  app.showControls = () => {
    for (const view of Object.values(views ?? {}).filter((view) => view.controls)) {
      const drawing = view.serial + JSON.stringify(view.controls); // a poll seldom changes them
      if (view.serial === app.state.serial && !app.dragging && drawing !== view.drawn) {
        for (const [id, children] of Object.entries(view.controls)) setProps(id, { children });
        Object.assign(view, { drawn: drawing, kept: view.keeps });
      }
      view.controls = null;
    }
    const { serial } = app.state;
    afterRender(() => serial === app.state.serial && (app.finishControls(), app.showOffice(), reportUnplaced()));
    app.settle();
  };

  // Marks the page as busy at once, and as ready once Dash and Plotly have drawn the last answer.
  app.settle = () => {
    const unfinished = (view) => (!view.behind && (view.waiting || view.polling)) || view.controls || view.serial !== app.state.serial;
    const busy = () => !views || Object.values(views).some(unfinished) || app.posting || !app.linkIsCurrent();
    const look = () => {
      if (busy()) return;
      if (document.querySelector(".dash-graph--pending")) settling = setTimeout(look, 30);
      else document.body.dataset.state = "ready";
    };
    clearTimeout(settling);
    if (!busy() && document.body.dataset.state === "ready" && !document.querySelector(".dash-graph--pending")) return;
    if (document.body.dataset.state !== "busy") document.body.dataset.state = "busy";
    if (!busy()) settling = setTimeout(() => afterRender(look), 30);
  };

  const askAll = () => Object.keys(views ?? {}).forEach(ask);
  addEventListener("scroll", () => lull && askAll(), { passive: true });

  function startPause() {
    clearTimeout(pause);
    const slow = () => app.dragging && Object.values(views ?? {})[0]?.waiting;
    pause = setTimeout(() => (slow() ? startPause() : ((pause = null), askAll())), app.dragging ? HELD_PAUSE_MS : PAUSE_MS);
  }

  // Asks the views for new answers after a change.
  // After a slider's move only the controls that differ are sent. Any other edit may have left one to put right.
  app.refresh = (slid) => {
    if (!slid) for (const view of Object.values(views ?? {})) view.kept = undefined;
    app.state.serial += 1;
    clearTimeout(lull);
    lull = setTimeout(() => ((lull = null), askAll()), UNSEEN_PAUSE_MS);
    startPause();
    askAll();
    app.settle();
  };

  app.leave = () => {
    for (const view of Object.values(views ?? {})) clearTimeout(view.timer);
    views = null;
    app.settle();
  };

  // Dash calls this when any callback ends. It reports a failure at once, or the view would wait for its timeout.
  app.resolved = ({ inputs: [{ id }] }, { error }) => {
    if (!error || !views?.[id.view]?.waiting) return;
    app.writeLink(); // so that a reload loses nothing
    finish(id.view, { error: SILENT });
  };

  app.actions.job = (button) => again(button.dataset.asks ?? button.closest("[data-view]").dataset.view, button.dataset.job);

  const hooks = {
    opened([page]) {
      app.leave();
      if (!page) return;
      document.querySelector("main.first")?.remove();
      if (page.moved) app.moveTo(page.moved);
      document.title = `${page.label} | Beccaria`;
      for (const link of app.all("nav a[data-page]")) {
        link.setAttribute("aria-current", link.dataset.page === page.page ? "page" : "false");
      }
      // The page's components reach the document a moment after its data.
      const start = () => {
        if (!document.querySelector(`#page [data-opened="${page.page}"]`)) return void setTimeout(start, 10);
        views = Object.fromEntries(app.all("[data-view]").map((area) => [area.dataset.view, {}]));
        app.openWork(app.withOffice(page));
        app.state.section = location.hash.slice(1);
        app.refresh();
      };
      start();
    },

    picked() {
      for (const { id, value } of window.dash_clientside.callback_context.inputs_list[0]) app.picked(id.name, value);
    },

    answered(receipts) {
      for (const receipt of receipts) {
        const view = views?.[receipt?.view];
        if (!view?.waiting || view.ticket !== receipt.ticket) continue;
        const current = view.serial === app.state.serial;
        if (current) {
          app.state.values = { ...receipt.link };
          errors = receipt.errors;
          if (Object.keys(receipt.controls).length) Object.assign(view, { controls: receipt.controls, keeps: receipt.kept });
          if (!app.dragging) afterRender(app.showControls); // after the answer itself
          app.writeLink();
        }
        afterRender(() => app.all("figure [aria-expanded=true]").forEach((button) => app.showNumbers(button.closest("figure"))));
        if (pause && app.dragging) afterRender(startPause); // drawing the answer does not count as part of the user's pause
        finish(receipt.view, receipt);
        if (current && receipt.sets) app.amend(receipt.sets);
      }
    },
  };

  const silent = ([name, hook]) => [name, (input) => (hook(input), window.dash_clientside.no_update)];
  window.dash_clientside ??= {};
  window.dash_clientside.beccaria = Object.fromEntries(Object.entries(hooks).map(silent));
})();
