import pytest

from tests.browser.test_every_page import QUERIES, SLOW
from tests.pages import PAGES, slow_among

# Of a group of radio buttons Tab stops at one, and the arrows reach the rest.
WATCH = """() => {
  const all = document.querySelectorAll("a[href], button, input, select, textarea, summary, [role=slider]");
  const shown = [...all].filter((one) => one.checkVisibility({ visibilityProperty: true }) && !one.disabled);
  window.unreached = new Set(shown.filter((one) => one.type !== "radio" || one.checked));
  document.addEventListener("focusin", ({ target }) => unreached.delete(target));
  return unreached.size;
}"""
LEFT = "[...unreached].filter((one) => one.isConnected).map((one) => one.outerHTML.slice(0, 120))"


@pytest.mark.parametrize("path", slow_among([page.path for page in PAGES], SLOW))
def test_tab_reaches_every_visible_control(visitor, path):
    page = visitor.open(f"/{path}{QUERIES.get(path, '')}").page
    controls = page.evaluate(WATCH)
    assert controls > 5
    for _ in range(2 * controls):  # tables that scroll, and the parts of a date, are stops too
        page.keyboard.press("Tab")
        if not page.evaluate("unreached.size"):
            break
    assert page.evaluate(LEFT) == []
    assert visitor.serious_findings() == []
