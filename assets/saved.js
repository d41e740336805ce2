// Named scenarios, kept in this browser as link queries that carry their format version.
window.beccaria ??= { actions: {} };
(() => {
  const app = window.beccaria;
  const VERSION = 2;

  function save(wanted, query, message) {
    const base = wanted.trim().slice(0, 60) || "Bill";
    const taken = app.recall("localStorage", "saved", {});
    const text = [`version=${VERSION}`, ...query.split("&").filter((pair) => pair && pair !== `version=${VERSION}`)].join("&");
    let name = base;
    // Number the name until it is free, so that no other scenario is overwritten.
    for (let copy = 2; (taken[`saved.${name}`] ?? text) !== text; copy++) name = `${base} ${copy}`;
    app.change({ [`saved.${name}`]: text, "compare.add": `saved.${name}` });
    const kept = app.recall("localStorage", "saved", {})[`saved.${name}`] === text;
    message.textContent = kept ? `Saved as “${name}”.` : "This browser refuses to store scenarios. Copy the link instead.";
    message.classList.toggle("good", kept);
  }

  const messageBeside = (control) => control.closest(".upload").querySelector(".message");

  app.actions["save-scenario"] = (button) => {
    const own = app.query().slice(1).split("&").filter((pair) => !pair.startsWith("compared="));
    const [name, query, message] = [document.getElementById("scenario-name").value, own.join("&"), messageBeside(button)];
    // Only the server knows whether every value can be read.
    app.post(message, "scenario-check", query, "application/octet-stream", async () => save(name, query, message));
  };

  app.actions["keep-scenario"] = (button) => save(button.dataset.title, button.dataset.query, messageBeside(button));

  app.actions["open-scenario"] = ({ dataset }) => {
    app.remember();
    const { compared } = app.state.values;
    app.state.values = { ...Object.fromEntries(new URLSearchParams(dataset.query)), ...(compared && { compared }) };
    app.refresh();
  };

  app.actions["load-scenario"] = (button) =>
    app.pickFile(button, (file, message) =>
      app.post(message, "scenario-file", file.slice(0, 4000001), "application/octet-stream", async (response) => {
        const { name, query } = await response.json();
        save(name || file.name.replace(/\.json$/i, ""), query, message);
      }),
    );
})();
