import pytest

from tests.pages import PAGES, slow_among

QUERIES = {
    "compare": "?time_served=20",
    "briefing": "?police=20&draws=16",
    "places": "?place=OH",
    "bill": "?admissions=340&months=28&new_months=21",
}  # for pages that start empty
SLOW = ("evidence", "copula", "trial", "perry", "equilibrium", "deterrence", "briefing")


@pytest.mark.parametrize("path", slow_among([page.path for page in PAGES], SLOW))
def test_a_page_is_accessible_wide_and_on_a_phone(visitor, path):
    visitor.open(f"/{path}{QUERIES.get(path, '')}").page.wait_for_selector(".js-plotly-plot, table, .figures")
    assert visitor.page.locator(".view.failed").count() == 0
    assert visitor.serious_findings() == []
    visitor.page.set_viewport_size({"width": 390, "height": 844})
    visitor.page.wait_for_function(
        "document.documentElement.scrollWidth <= innerWidth"
    )  # as the charts resize


def test_the_open_tab_is_in_sight_on_a_phone(visitor):
    visitor.page.set_viewport_size({"width": 390, "height": 844})
    tab = visitor.open("/cointegration#data").page.locator(".tabs [aria-current=true]").bounding_box()
    assert 0 <= tab["x"] < tab["x"] + tab["width"] <= 390
    assert visitor.page.evaluate("scrollY") == 0
