// Sends a chosen file to the server, and hands files to the user.
window.beccaria ??= { actions: {} };
(() => {
  const app = window.beccaria;

  app.url = (path) => document.querySelector("a.brand").pathname + path;

  app.download = (name, content) => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([content]));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  };
  app.actions.save = ({ dataset }) => app.download(dataset.filename, dataset.text);

  const under = (prefix) => Object.keys(app.state.local).filter((name) => name.startsWith(`${prefix}.`));
  const cleared = (names) => Object.fromEntries(names.map((name) => [name, null]));
  const sourceOf = (prefix) => prefix.split(".")[0]; // a file to join is `source.second`

  // Returns the changes plus a new random mark, which ties the link to the uploads. With no file left, the mark is cleared.
  function marked({ prefix, mark: name }, changes) {
    if (!name) return changes;
    const [source, local] = [sourceOf(prefix), { ...app.state.local, ...changes }];
    const random = crypto.getRandomValues(new Uint32Array(1))[0].toString(36);
    const mark = local[`${source}.file`] ? random : local[`${source}.second.file`] ? `joined-${random}` : null;
    return { ...changes, [name]: mark, [`${source}.mark`]: mark };
  }

  // Returns the link's values that stand for the files uploaded in this tab.
  app.uploadMarks = () =>
    Object.fromEntries(Object.entries(app.state.local).filter(([name]) => /^\w+\.mark$/.test(name)).map(([name, mark]) => [`${sourceOf(name)}_upload`, mark]));

  app.actions.forget = ({ dataset }) => {
    const names = [dataset.prefix, `${dataset.prefix}.second`].map((file) => app.state.local[`${file}.name`]).filter(Boolean);
    app.change(marked(dataset, cleared(under(dataset.prefix))));
    app.tell(`Removed ${names.join(" and ")}, with the choices made for ${names.length > 1 ? "them" : "it"}.`);
  };

  // Posts to the server. The element `message` says that the request is under way, and then why it failed, if it did.
  app.post = async (message, path, body, type, succeeded) => {
    message.textContent = "Working…";
    message.classList.add("good");
    app.posting = (app.posting ?? 0) + 1;
    app.settle();
    try {
      const response = await fetch(app.url(path), { method: "POST", body, headers: { "Content-Type": type } });
      message.classList.remove("good");
      // A proxy's refusal is not JSON.
      const refusal = async () => (await response.json().catch(() => null))?.error ?? `The server refused this (error ${response.status}).`;
      message.textContent = response.ok ? "" : await refusal();
      if (response.ok) await succeeded(response);
    } catch {
      message.classList.remove("good");
      message.textContent = "The server could not be reached. Try again.";
    }
    app.posting -= 1;
    app.settle();
  };

  // Asks the user for a file.
  // dcc.Upload would send the file through a callback, a third larger, and say nothing if it were refused.
  app.pickFile = (button, picked) => {
    const input = Object.assign(document.createElement("input"), { type: "file", accept: button.dataset.accept });
    input.onchange = () => input.files.length && picked(input.files[0], button.closest(".upload").querySelector(".message"));
    input.click();
  };

  // Returns a message that says which of the user's choices were kept when a new file replaced `old`.
  function carried(old, joined, { kept, dropped }) {
    const lost = Object.values(dropped);
    const stay = ["the columns you chose, where this file has them", ...(joined ? [`the join to ${joined}`] : []), ...kept];
    return `Replaced ${old}. Kept: ${stay.join("; ")}.${lost.length ? ` Not kept for this file: ${lost.join("; ")}.` : ""}`;
  }

  app.actions.upload = (button) =>
    app.pickFile(button, (file, message) => {
      const { prefix, mark, most, tooLarge } = button.dataset;
      if (file.size > Number(most)) return void (message.textContent = tooLarge);
      const { local } = app.state;
      const [old, joined] = [local[`${prefix}.name`], local[`${prefix}.second.name`]];
      // Only a page that names the choices which no longer fit may keep them.
      const keeps = mark && (old || joined);
      const held = (keeps ? under(prefix) : []).map((name) => [name.slice(prefix.length + 1), local[name]]);
      const options = held.filter(([name]) => button.dataset.options.split(" ").includes(name));
      const query = new URLSearchParams([["name", file.name], ["check", "true"], ...options]);
      app.post(message, `upload?${query}`, file, "application/octet-stream", async (response) => {
        const answer = await response.json();
        const stale = keeps ? Object.keys(answer.dropped).map((name) => `${prefix}.${name}`) : under(prefix);
        app.change(marked({ prefix, mark }, { ...cleared(stale), [`${prefix}.file`]: answer.key, [`${prefix}.name`]: file.name }));
        if (keeps) app.tell(carried(old ?? "the example", joined, answer));
        else if (old) app.tell(`Replaced ${old}, and cleared the choices made for it.`);
      });
    });
})();
