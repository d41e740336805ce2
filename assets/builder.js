// Edits a bill's provisions, which are the link's p1, p2 and so on. See dashboard/scenario/provisions.py for their text.
window.beccaria ??= { actions: {} };
(() => {
  const app = window.beccaria;
  let wanted = null; // what should have the focus once the list is redrawn

  const isProvision = (name) => /^p[1-9]\d?$/.test(name);
  const names = () => Object.keys(app.state.values).filter(isProvision).sort((a, b) => a.slice(1) - b.slice(1));

  // Returns the provision's text with these fields replaced. An empty one goes back to its default.
  function withFields(text, fields) {
    const [kind, ...parts] = text.split(/,\s*(?=[A-Za-z_-]+\s*[:=])/);
    const kept = parts.filter((part) => !(part.split(/[:=]/)[0].trim().replaceAll("-", "_") in fields));
    const written = ([name, value]) => `${name}:${name === "label" ? value.replace(/[%,]/g, encodeURIComponent) : value}`;
    return [kind, ...kept, ...Object.entries(fields).filter(([, value]) => value.trim()).map(written)].join(",");
  }

  // Returns the value to store for a field, given the `text` that one of its controls holds.
  app.filledIn = (field, text) => {
    const { name, part, choices } = field.dataset;
    const picked = choices === undefined ? text : app.all("select", field).map((list) => list.value).filter(Boolean).join("/");
    if (!part) return picked;
    const switches = JSON.parse(choices || "{}");
    return withFields(app.state.values[name] ?? "", switches[text] ?? { ...switches["*"], [part]: picked });
  };

  app.actions.provision = ({ dataset }) => {
    const before = names();
    const texts = before.map((name) => app.state.values[name]);
    let at = before.indexOf(dataset.of);
    if (dataset.does === "add") at = texts.push(dataset.text) - 1;
    else if (at < 0) return; // a second press, before the list was redrawn
    if (dataset.does === "copy") texts.splice(at, 0, texts[at++]);
    if (dataset.does === "remove") texts.splice(at, 1);
    if (["up", "down"].includes(dataset.does)) {
      const to = Math.max(0, Math.min(texts.length - 1, at + (dataset.does === "up" ? -1 : 1)));
      texts.splice(to, 0, ...texts.splice(at, 1));
      at = to;
    }
    const card = `[data-provision=p${Math.min(at + 1, texts.length)}]`;
    const first = ["add", "copy", "remove"].includes(dataset.does);
    wanted = texts.length ? `${card} ${first ? ".sentence :is(input, select)" : `[data-does=${dataset.does}]`}` : "[data-does=add]";
    app.change(Object.fromEntries([...before.map((name) => [name, null]), ...texts.map((text, index) => [`p${index + 1}`, text])]));
  };

  app.focusProvision = () => {
    const control = wanted && document.querySelector(wanted);
    if (!control) return;
    wanted = null;
    control.focus();
    control.select?.();
  };
})();
