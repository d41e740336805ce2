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

  // A new file, or none, clears the choices that were made for the last.
  const cleared = (prefix) =>
    Object.fromEntries(Object.keys(app.state.local).filter((name) => name.startsWith(`${prefix}.`)).map((name) => [name, null]));
  app.actions.forget = ({ dataset }) => app.change(cleared(dataset.prefix));

  async function upload(input) {
    const [file] = input.files;
    const { upload: prefix, most, tooLarge } = input.dataset;
    const message = input.closest(".upload").querySelector(".message");
    if (!file) return;
    if (file.size > Number(most)) return void (message.textContent = tooLarge);
    message.textContent = "Uploading…";
    document.body.dataset.state = "busy";
    try {
      const options = { method: "POST", body: file, headers: { "Content-Type": "application/octet-stream" } };
      const response = await fetch(app.url(`upload?name=${encodeURIComponent(file.name)}`), options);
      const { key, error } = response.status === 413 ? { error: tooLarge } : await response.json();
      message.textContent = error ?? "";
      if (key) app.change({ ...cleared(prefix), [`${prefix}.file`]: key, [`${prefix}.name`]: file.name });
    } catch {
      message.textContent = "The upload did not get through. Try again.";
    }
    input.value = "";
    app.settle();
  }
  document.addEventListener("change", ({ target }) => target.dataset.upload && upload(target));
})();
