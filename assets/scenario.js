// Holds the scenario in the browser and keeps the link in step with it. The server decides what a value means.
window.beccaria ??= { actions: {} };
(() => {
  const app = window.beccaria;
  let linkTimer = null;
  let linkWritten = 0;
  let path = location.pathname;

  app.all = (selector, root = document) => [...root.querySelectorAll(selector)];

  // Private windows may refuse storage; the page then works without it.
  app.recall = (storage, key, fallback) => {
    try {
      return JSON.parse(window[storage].getItem(`beccaria.${key}`)) ?? fallback;
    } catch {
      return fallback;
    }
  };
  app.keep = (storage, key, value) => {
    try {
      window[storage].setItem(`beccaria.${key}`, JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  };

  app.state = {
    values: {}, // name -> text, as in the link
    local: app.recall("sessionStorage", "local", {}), // names with a dot: forms and uploads, never in a link
    section: "",
    serial: 0, // counts changes, so that a late answer cannot undo a newer edit
  };

  app.query = () => {
    const text = new URLSearchParams(app.state.values).toString().replace(/%2C|%3A|%2F/g, decodeURIComponent);
    return text && `?${text}`;
  };
  app.address = () => location.pathname + app.query() + (app.state.section && `#${app.state.section}`);
  app.linkIsCurrent = () => location.pathname + location.search + location.hash === app.address();

  // Applies changes as a step that can be undone. null puts a name back to its default. `slider` names any slider that moved.
  app.change = (changes, slider) => {
    const differs = ([name, text]) => !app.isPassing(name) && ((name.includes(".") ? app.state.local : app.state.values)[name] ?? null) !== text;
    if (Object.entries(changes).some(differs)) app.remember(slider);
    app.amend(changes, slider);
  };

  // Applies changes as part of the last step, such as values that the server added to it.
  app.amend = (changes, slider) => {
    // Read afresh, because another tab may have saved a scenario meanwhile.
    const saved = app.recall("localStorage", "saved", {});
    for (const [name, text] of Object.entries(changes)) {
      const holder = name.startsWith("saved.") ? saved : name.includes(".") ? app.state.local : app.state.values;
      if (text === null) delete holder[name];
      else holder[name] = text;
    }
    Object.assign(app.state.values, app.uploadMarks()); // Reset keeps the uploads, so the link must go on saying so
    if (Object.keys(changes).some((name) => name.startsWith("saved."))) app.keep("localStorage", "saved", saved);
    app.keep("sessionStorage", "local", app.state.local);
    app.refresh(slider);
  };

  app.writeLink = () => {
    clearTimeout(linkTimer);
    for (const link of app.all("a[data-page]")) link.search = app.query();
    // Safari refuses more than about three of these a second.
    const wait = linkWritten + 350 - Date.now();
    if (!app.linkIsCurrent()) {
      if (wait > 0) return void (linkTimer = setTimeout(app.writeLink, wait));
      linkWritten = Date.now();
      history.replaceState({ work: app.work }, "", app.address());
    }
    app.settle();
  };

  app.visit = (link) => {
    if (link.pathname === location.pathname) return app.showSection(link.hash.slice(1));
    history.pushState({ work: app.work }, "", link.pathname + app.query() + link.hash);
    dispatchEvent(new PopStateEvent("popstate"));
    scrollTo(0, 0);
  };

  // After Back the old page is still drawn, and a late answer must not write its link over the new address.
  addEventListener("popstate", () => {
    if (location.pathname === path) return;
    path = location.pathname;
    clearTimeout(linkTimer);
    app.leave();
  });

  // Replaces a page's old address with its current one.
  app.moveTo = (moved) => {
    path = moved.path;
    history.replaceState({ work: app.work }, "", path + location.search + (moved.section ? `#${moved.section}` : location.hash));
  };

  app.showSection = (key) => {
    app.state.section = key;
    app.refresh();
  };
  addEventListener("hashchange", () => app.showSection(location.hash.slice(1)));

  Object.assign(app.actions, {
    reset({ dataset }) {
      // A button that also sets values opens a bill that is already made, which the saved office must not fill.
      const office = dataset.set ? {} : app.officeForReset();
      const moves = office.place && office.place !== app.state.values.place;
      const kept = moves ? ["compared"] : dataset.keeps.split(" ");
      const cleared = Object.keys(app.state.values).filter((name) => !kept.includes(name)).map((name) => [name, null]);
      app.change({ ...Object.fromEntries(cleared), ...office });
    },
    section: (link) => app.showSection(link.hash.slice(1)),
    skip: () => document.getElementById("page").focus(),
    async "copy-link"(button) {
      // With no query, a colleague's browser would take it for a new bill and fill in their office.
      const address = app.onBill && !app.query() ? app.address().replace(/#|$/, "?version=2$&") : app.address();
      const link = location.origin + address;
      if (Object.keys(app.state.values).some((name) => name.endsWith("_upload"))) {
        app.tell("Your uploaded file is not in the link, nor are the columns you chose. Send the file too: without it, the link shows no result from it.", false);
      }
      try {
        await navigator.clipboard.writeText(link);
        button.textContent = "Link copied";
        setTimeout(() => (button.textContent = "Copy link"), 2000);
      } catch {
        prompt("Copy this link:", link); // the clipboard needs HTTPS or localhost
      }
    },
  });
})();
