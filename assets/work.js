// Keeps the user's work together: the scenario, the uploads with the choices about them, and the steps that Undo takes back.
// Back and Forward change the page and keep the work. Another link opened in this tab starts work of its own.
window.beccaria ??= { actions: {} };
(() => {
  const app = window.beccaria;
  const MOST_STEPS = 200;
  const MOST_STORED = { works: 5, steps: 50 }; // the browser's storage holds about 5 MB
  const RUN_MS = 700;
  let [past, future] = [[], []];
  let last = {};

  // Whether a name is left out of Undo: one that only holds a passing state of the screen, or a saved scenario.
  app.isPassing = (name) => /^(search|slid|ask|saved|received)\./.test(name);
  const only = (values, wanted) => Object.fromEntries(Object.entries(values).filter(([name]) => wanted(name)));
  const snapshot = () => ({ values: { ...app.state.values }, local: only(app.state.local, (name) => !app.isPassing(name)) });

  function restore({ values, local }) {
    const passing = only(app.state.local, (name) => app.isPassing(name) && !name.startsWith("ask."));
    Object.assign(app.state, { values: { ...values }, local: { ...passing, ...local } });
    app.keep("sessionStorage", "local", app.state.local);
  }

  // Removes stored work and returns it, so that a copy can never be older than the link.
  function takeStored(id) {
    const { [id]: work, ...rest } = app.recall("sessionStorage", "works", {});
    app.keep("sessionStorage", "works", rest);
    return work;
  }

  // Resumes this history entry's work, or starts new work from the link's `values`. Call it as a page opens.
  app.openWork = (values) => {
    const id = history.state?.work ?? app.work;
    if (id === undefined || id !== app.work) {
      const stored = id && takeStored(id);
      // A link that was made from an upload says so, and the page then checks that this is that upload.
      const keepsUploads = id || Object.keys(values).some((name) => name.endsWith("_upload"));
      const others = Object.entries(app.uploadMarks()).filter(([name, mark]) => !id && values[name] !== mark);
      const isOther = (name) => others.some(([other]) => other === `${name.split(".")[0]}_upload`);
      app.state.local = only(app.state.local, (name) => (keepsUploads && !isOther(name)) || name.startsWith("note."));
      restore(stored?.now ?? { values, local: app.state.local });
      [past, future] = [stored?.past ?? [], stored?.future ?? []];
      app.work = id ?? `w${Date.now()}`;
    }
    history.replaceState({ work: app.work }, "");
    app.showUndo();
  };

  addEventListener("pagehide", () => {
    if (app.work === undefined) return;
    const older = Object.entries(app.recall("sessionStorage", "works", {})).slice(1 - MOST_STORED.works);
    const [undone, redone] = [past, future].map((steps) => steps.slice(-MOST_STORED.steps));
    const whole = { ...Object.fromEntries(older), [app.work]: { now: snapshot(), past: undone, future: redone } };
    if (!app.keep("sessionStorage", "works", whole)) app.keep("sessionStorage", "works", { [app.work]: { now: snapshot() } });
  });
  addEventListener("pageshow", ({ persisted }) => {
    if (!persisted) return;
    takeStored(app.work);
    app.keep("sessionStorage", "local", app.state.local);
  });

  app.showUndo = () => {
    for (const [name, steps] of [["undo", past], ["redo", future]]) {
      for (const button of app.all(`[data-action=${name}]`)) button.setAttribute("aria-disabled", !steps.length);
    }
  };

  // Tells the user of something that the last step did and that is easy to miss. The next step clears it.
  app.tell = (text = "", undoable = true) => {
    const line = document.getElementById("told");
    line?.parentElement.querySelector("[data-action=undo]").toggleAttribute("hidden", !undoable);
    if (line && line.textContent !== text) line.textContent = text;
  };

  // Records a step for Undo. Call it before the work changes. A run of moves of the same `slider` is one step.
  app.remember = (slider) => {
    const sameRun = slider && slider === last.slider && (last.held || Date.now() - last.at < RUN_MS);
    last = { slider, held: app.dragging, at: Date.now() };
    if (sameRun) return;
    past.push(snapshot());
    if (past.length > MOST_STEPS) past.shift();
    future.length = 0;
    app.tell();
    app.showUndo();
  };
  document.addEventListener("change", () => (last.held = false));

  function step(from, to) {
    if (!from.length) return;
    to.push(snapshot());
    restore(from.pop());
    last = {};
    app.tell();
    app.showUndo();
    app.refresh();
  }
  Object.assign(app.actions, { undo: () => step(past, future), redo: () => step(future, past), dismiss: () => app.tell() });

  document.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    // A text box has an undo of its own.
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || event.target.matches("[type=text], [type=search]")) return;
    event.preventDefault();
    app.actions[key === "y" || event.shiftKey ? "redo" : "undo"]();
  });
})();
