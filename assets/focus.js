// Puts Dash's searchable lists in the tab order. Dash leaves that to a hidden box, which controls.css removes.
document.addEventListener(
  "keydown",
  ({ key }) => {
    if (key === "Tab") for (const list of document.querySelectorAll("button.dash-dropdown")) list.tabIndex = 0;
  },
  true,
);
