// Holds the scenario in the browser, and keeps the controls, the link and the views in step with it.
// The server decides what a value means; see dashboard/ui/views.py for the exchange.
(() => {
  const PATIENCE_MS = 30000;
  let values = {}; // name -> text, as in the link
  let serial = 0; // counts changes, so that a late receipt cannot undo a newer edit
  let views = {}; // name -> {sent, waiting, shown, timer}
  let known = {}; // what each control was last seen or set to hold, to tell an edit from its echo
  let linkTimer = null;
  let linkWritten = 0;

  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const setProps = (id, props) => window.dash_clientside.set_props(id, props);
  const areas = (view) => all(`[data-view="${view}"]`);

  function query() {
    const text = new URLSearchParams(values).toString().replaceAll("%2C", ",");
    return text && `?${text}`;
  }

  function writeLink() {
    clearTimeout(linkTimer);
    // Safari refuses more than about three of these a second.
    const wait = linkWritten + 350 - Date.now();
    if (location.search === query()) return settle();
    if (wait > 0) return void (linkTimer = setTimeout(writeLink, wait));
    linkWritten = Date.now();
    history.replaceState(null, "", location.pathname + query());
    for (const link of all("a[data-page]")) link.search = query();
    settle();
  }

  function settle() {
    const waiting = Object.values(views).some((view) => view.waiting);
    const busy = waiting || window.beccaria.painting() || location.search !== query();
    const state = busy ? "busy" : "ready";
    if (document.body.dataset.state !== state) document.body.dataset.state = state;
  }

  function ask(name) {
    const view = views[name];
    if (view.waiting || view.sent === serial) return;
    Object.assign(view, { waiting: true, sent: serial });
    view.timer = setTimeout(() => finish(name, "The server is not answering. Change a value to try again."), PATIENCE_MS);
    for (const area of areas(name)) area.setAttribute("aria-busy", "true");
    setProps({ kind: "request", view: name }, { data: { serial, values, previous: view.shown } });
  }

  function finish(name, error, shown) {
    const view = views[name];
    clearTimeout(view.timer);
    Object.assign(view, { waiting: false, shown: error ? null : shown });
    for (const area of areas(name)) {
      area.setAttribute("aria-busy", "false");
      area.classList.toggle("failed", Boolean(error));
      for (const slot of all(":scope > .view-error", area)) slot.textContent = error || "";
    }
    ask(name);
    settle();
  }

  function change(changes) {
    const merged = Object.entries({ ...values, ...changes });
    values = Object.fromEntries(merged.filter(([, text]) => text !== null));
    serial += 1;
    Object.keys(views).forEach(ask);
    settle();
  }

  function show(role, name, props) {
    const key = `${role}:${name}`;
    if (!(key in known)) return;
    const sameTrack = role !== "slider" || known[`max:${name}`] === props.max;
    if (known[key] === props.value && sameTrack) return;
    known[key] = props.value;
    if (role === "slider") known[`max:${name}`] = props.max;
    setProps({ kind: "control", role, name }, props);
  }

  function showReceipt(receipt) {
    values = receipt.link;
    const unplaced = { ...receipt.errors };
    for (const field of all(".field[data-name]")) {
      const name = field.dataset.name;
      const message = field.querySelector(".message");
      const error = receipt.errors[name];
      if (name in receipt.texts) {
        for (const role of ["box", "choice"]) show(role, name, { value: receipt.texts[name] });
      }
      if (name in receipt.sliders) show("slider", name, receipt.sliders[name]);
      const text = error || receipt.notes[name] || "";
      if (message.textContent !== text) message.textContent = text;
      field.classList.toggle("invalid", Boolean(error));
      field.querySelector("input")?.setAttribute("aria-invalid", Boolean(error));
      if (error) field.closest("details")?.setAttribute("open", "");
      delete unplaced[name];
    }
    const notice = Object.values(unplaced).filter((text) => text !== receipt.error).join(" ");
    const banner = document.getElementById("notice");
    if (banner.textContent !== notice) banner.textContent = notice;
    for (const button of all("#presets [data-set]")) {
      const wanted = Object.entries(JSON.parse(button.dataset.set));
      button.setAttribute("aria-pressed", wanted.every(([name, text]) => (values[name] ?? null) === text));
    }
    writeLink();
  }

  const hooks = {
    opened([page]) {
      for (const view of Object.values(views)) clearTimeout(view.timer);
      views = {};
      if (!page) return;
      document.title = `${page.label} | Beccaria`;
      for (const link of all("nav a[data-page]")) {
        link.setAttribute("aria-current", link.dataset.page === page.page ? "page" : "false");
      }
      // The page's components reach the document a moment after its data.
      const start = () => {
        if (!document.querySelector(`#page [data-opened="${page.page}"]`)) return void requestAnimationFrame(start);
        for (const area of all("[data-view]")) views[area.dataset.view] = {};
        values = {};
        change(page.values);
      };
      start();
    },

    edited() {
      const present = {};
      const changes = {};
      for (const { id, value } of window.dash_clientside.callback_context.inputs_list[0]) {
        const key = `${id.role}:${id.name}`;
        if (key in known && known[key] !== value) changes[id.name] = String(value ?? "");
        present[key] = value;
        present[`max:${id.name}`] = known[`max:${id.name}`];
      }
      known = present;
      for (const [name, text] of Object.entries(changes)) show("box", name, { value: text });
      if (Object.keys(changes).length) change(changes);
    },

    answered(receipts) {
      for (const receipt of receipts) {
        const view = views[receipt?.view];
        if (!view || view.sent !== receipt.serial || view.seen === receipt.serial) continue;
        view.seen = receipt.serial;
        window.beccaria.paint(receipt.paint);
        if (receipt.serial === serial) showReceipt(receipt);
        finish(receipt.view, receipt.error, receipt.link);
      }
    },
  };

  const actions = {
    reset: () => change(Object.fromEntries(Object.keys(values).map((name) => [name, null]))),

    async "copy-link"(button) {
      const link = location.origin + location.pathname + query();
      try {
        await navigator.clipboard.writeText(link);
        button.textContent = "Link copied";
        setTimeout(() => (button.textContent = "Copy link"), 2000);
      } catch {
        prompt("Copy this link:", link); // the clipboard needs HTTPS or localhost
      }
    },
  };

  document.addEventListener("click", (event) => {
    const target = event.target.closest("[data-set], [data-action], a[data-page]");
    if (!target) return;
    if (target.dataset.set) return change(JSON.parse(target.dataset.set));
    if (target.dataset.action) return actions[target.dataset.action]?.(target);
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (target.pathname === location.pathname) return;
    clearTimeout(linkTimer);
    document.body.dataset.state = "busy";
    history.pushState(null, "", target.pathname + query());
    dispatchEvent(new PopStateEvent("popstate"));
    scrollTo(0, 0);
  });

  // Dash's sliders take no accessible name, and its boxes no description.
  new MutationObserver(() => {
    for (const control of all(".field :is([role=slider], input):not([aria-describedby])")) {
      const field = control.closest(".field");
      control.setAttribute("aria-describedby", `message-${field.dataset.name}`);
      if (control.matches("[role=slider]")) control.setAttribute("aria-label", field.dataset.label);
    }
  }).observe(document.documentElement, { childList: true, subtree: true });

  const silent = ([name, hook]) => [name, (input) => (hook(input), window.dash_clientside.no_update)];
  window.dash_clientside = window.dash_clientside || {};
  window.dash_clientside.beccaria = Object.fromEntries(Object.entries(hooks).map(silent));
  window.beccaria = Object.assign(window.beccaria || {}, { change, query, settle, actions });
})();
