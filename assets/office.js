// Keeps the user's office in this browser, as the content of an office file. It fills in new bills, and others only on request.
window.beccaria ??= { actions: {} };
(() => {
  const app = window.beccaria;
  const [KEY, FORMAT, VERSION] = ["beccaria.office", "beccaria-office", 1];
  const BILL_PAGES = ["", "bill"];
  const PLACE = ["place", "vintage"];
  const UNREADABLE = "Your saved office cannot be read by this version of Beccaria, so it is not used. It is still kept: Download gives you a copy.";

  // A reload, Back or Forward returns to a bill that was already open, even one whose link is empty.
  let returning = performance.getEntriesByType("navigation")[0]?.type !== "navigate";
  let hadBill = false;
  addEventListener("popstate", (event) => (returning = event.isTrusted));

  function stored() {
    try {
      return localStorage.getItem(KEY);
    } catch {
      return null;
    }
  }

  const asTexts = (values) => Object.fromEntries(Object.entries(values).map(([name, value]) => [name, String(value)]));

  // Returns the saved office as a link's values, or null if there is none that this release can read.
  function saved() {
    const { format, version, parameters } = app.recall("localStorage", "office", {});
    return format === FORMAT && version === VERSION && parameters?.constructor === Object ? asTexts(parameters) : null;
  }

  // Returns the values that a page opens with: the office's for a new bill, and otherwise the link's.
  app.withOffice = ({ page, values, moved }) => {
    app.onBill = BILL_PAGES.includes(page);
    const isNew = app.onBill && !moved && !location.search && !returning && !hadBill;
    hadBill ||= app.onBill;
    app.officeNotice = isNew && stored() !== null && !saved() && page !== "bill" ? UNREADABLE : "";
    return (isNew && saved()) || values;
  };
  app.officeForReset = () => (app.onBill && saved()) || {};

  // Returns the names that the office governs. One that names no place leaves the bill's place alone.
  const namesOf = (group, office) => Object.keys(JSON.parse(group.dataset.labels)).filter((name) => office.place || !PLACE.includes(name));

  function standing(group, office) {
    if (stored() === null) return { text: "Save the place and the rules below, and each new bill starts with them." };
    if (!office) return { text: UNREADABLE, warns: true };
    const [rules, labels, refused] = ["rules", "labels", "refused"].map((key) => JSON.parse(group.dataset[key]));
    const label = (name) => (labels[name] ?? name).toLowerCase();
    const broken = Object.keys(office).filter((name) => refused[name] === office[name]);
    if (broken.length) {
      return { text: `Your saved office has a value that no longer reads: ${broken.map(label).join("; ")}. Correct it and save again. The rest is used.`, warns: true };
    }
    const open = asTexts(rules);
    const unlike = namesOf(group, office).filter((name) => open[name] !== office[name] && (name !== "vintage" || open.place));
    const lead = office.office_name ? `“${office.office_name}” is saved in this browser` : "Your office is saved in this browser";
    if (!unlike.length) return { text: `${lead}, and this bill follows it.` };
    const more = unlike.length > 4 ? `; and ${unlike.length - 3} more` : "";
    return { text: `${lead}. This bill differs in: ${unlike.slice(0, more ? 3 : 4).map(label).join("; ")}${more}.`, warns: true, differs: true };
  }

  app.showOffice = () => {
    const reset = document.querySelector(".actions [data-action=reset]");
    if (reset && app.onBill) reset.title = saved() ? "Starts a new bill with your office" : "Keeps the place";
    const group = document.querySelector(".office");
    if (!group) return;
    const { text, warns, differs } = standing(group, saved());
    const line = group.querySelector(".standing");
    if (line.textContent !== text) line.textContent = text;
    line.classList.toggle("differs", Boolean(warns));
    const shown = { use: differs, download: stored() !== null, forget: stored() !== null };
    for (const [verb, show] of Object.entries(shown)) {
      const button = group.querySelector(`[data-action=${verb}-office]`);
      if (!show && button === document.activeElement) group.querySelector("[data-action=save-office]").focus();
      button.hidden = !show;
    }
  };
  addEventListener("storage", app.showOffice);

  // Saves an office once the server has checked it, since only the server knows whether every value can be read.
  const keep = (message, path, body, done) =>
    app.post(message, path, body, "application/octet-stream", async (response) => {
      const content = JSON.parse(await response.text());
      if (![null, JSON.stringify(content)].includes(stored()) && !confirm("Replace the office that is saved in this browser?")) return;
      const kept = app.keep("localStorage", "office", content);
      message.textContent = kept ? done : "This browser refuses to store an office. Copy the link instead: it holds the same values.";
      message.classList.toggle("good", kept);
      app.showOffice();
    });

  const messageBeside = (button) => button.closest(".upload").querySelector(".message");

  Object.assign(app.actions, {
    "save-office": (button) => keep(messageBeside(button), "office-check", app.query().slice(1), ""),
    "load-office": (button) => app.pickFile(button, (file, message) => keep(message, "office-file", file.slice(0, 100001), `Loaded ${file.name}.`)),
    "use-office"(button) {
      const office = saved();
      if (!office) return;
      // What was typed for one place cannot go to another.
      const moves = office.place && office.place !== app.state.values.place;
      const stale = (moves && document.querySelector('.field[data-name="place"]').dataset.clears?.split(" ")) || [];
      const cleared = [...stale, ...namesOf(button.closest(".office"), office)].map((name) => [name, null]);
      messageBeside(button).textContent = "";
      app.change({ ...Object.fromEntries(cleared), ...office });
    },
    "download-office"() {
      const text = saved() ? JSON.stringify(JSON.parse(stored()), null, 2) : stored();
      app.download("office.json", `${text}\n`);
    },
    "forget-office"(button) {
      if (!confirm("Forget the office that is saved in this browser? The open bill stays as it is.")) return;
      localStorage.removeItem(KEY);
      messageBeside(button).textContent = "";
      app.showOffice();
    },
  });
})();
