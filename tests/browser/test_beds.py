from urllib.parse import urlsplit

import pytest

from dashboard.scenario import read_query
from tests.commands import answer


def test_a_released_link_opens_the_builder_with_the_commands_beds(visitor):
    page = visitor.open("/beds?admissions=340&months=28&new_months=21").page
    page.wait_for_url("**costing=marginal**")
    address = urlsplit(page.url)
    assert address.path == "/bill"
    cases = {"admissions": "340", "months": "28", "new_months": "21", "costing": "marginal"}
    assert cases.items() <= read_query(address.query).items()
    cells = page.locator("#section table").first.locator("tbody td:nth-child(2)").all_text_contents()
    years = answer("beds --admissions 340 --months 28 --new-months 21")["years"]
    shown = [float(cell.replace("−", "-")) for cell in cells if cell]
    assert shown == pytest.approx([year["average_change"] for year in years], abs=0.5)
