// Puts a view's answer into the page, changing only what differs, so that focus and drawn charts survive.
// Text only ever becomes text nodes, never markup.
window.beccaria ??= { actions: {} };
(() => {
  const app = window.beccaria;
  const RENAMED = { className: "class", htmlFor: "for", tabIndex: "tabindex" };

  const flat = (parts) => [parts].flat(Infinity).filter((part) => part !== null && part !== undefined);

  function fits(node, part) {
    if (typeof part !== "object") return node?.nodeType === Node.TEXT_NODE;
    return node?.localName === part.type.toLowerCase() && node.key === (part.props.key ?? part.props.className);
  }

  // `parts` is Dash's JSON for HTML components. An answer that is not `current` leaves controls' values alone.
  function fill(parent, parts, current) {
    const wanted = flat(parts);
    wanted.forEach((part, index) => {
      let node = parent.childNodes[index];
      const fresh = !fits(node, part);
      if (fresh) {
        const made = typeof part === "object" ? document.createElement(part.type) : document.createTextNode("");
        node ? node.replaceWith(made) : parent.append(made);
        node = made;
      }
      if (typeof part === "object") update(node, part.props, current || fresh);
      else if (node.data !== String(part)) node.data = part;
    });
    while (parent.childNodes.length > wanted.length) parent.lastChild.remove();
  }

  function update(element, props, current) {
    const { children, key, value, checked, "data-chart": chart, ...attributes } = props;
    element.key = key ?? props.className;
    // Compared with what was last painted, so that a section that the user opened stays open.
    const painted = element.painted ?? {};
    for (const name of new Set([...Object.keys(painted), ...Object.keys(attributes)])) {
      const text = attributes[name];
      if (text === painted[name]) continue;
      if ((text ?? false) !== false) element.setAttribute(RENAMED[name] ?? name, text === true ? "" : text);
      else if (name !== "open") element.removeAttribute(RENAMED[name] ?? name);
    }
    element.painted = attributes;
    if (!element.matches(".plot, .numbers, .kept")) fill(element, children, current); // other scripts fill those
    // An option's or a tick's value is its name, not the user's choice.
    const settable = (current && !element.editing) || element.matches("option, [type=checkbox]");
    if (settable && value !== undefined && (element.value !== value || element.localName === "option")) element.value = value;
    if (current && checked !== undefined) element.checked = checked;
    if (chart) app.queueChart(element, chart);
  }

  app.paint = (content, current) => {
    for (const [id, { children, move }] of Object.entries(content)) {
      const slot = document.getElementById(id);
      if (move) app.queueMove(slot.querySelector(".chart"), move);
      else fill(slot, children, current);
    }
    app.drawCharts();
  };
})();
