import pytest
from playwright.sync_api import expect

from tests import panels


def test_a_gap_offers_the_largest_balanced_panel(visitor):
    visitor.open("/cointegration").upload(
        "gap.csv", panels.frame().drop(index=40).to_csv(index=False).encode()
    )
    expect(visitor.page.locator("#headline .problem")).to_contain_text("Region B")
    visitor.press("Use the largest balanced panel")
    expect(visitor.page.locator("#headline")).to_contain_text("11 units")
    assert "panel_balance=true" in visitor.page.url
    expect(visitor.press("Remove").page.locator("#headline")).to_contain_text("Estimated from public data")


def test_a_second_file_joins_by_postal_code(visitor):
    rows = "".join(f"{code},{year},{year % 7 + 1}\n" for code in ("OH", "ZZ") for year in range(1980, 2011))
    page = visitor.open("/cointegration#data").page
    visitor.upload("more.csv", f'state,year,"guards, private"\n{rows}'.encode(), "Upload a second file")
    expect(page.locator("#section")).to_contain_text("ZZ")
    page.get_by_role("checkbox", name="guards, private").check()
    expect(page.locator("#headline .problem")).to_contain_text("guards, private")


@pytest.mark.slow
def test_the_examples_columns_travel_in_the_link(visitor):
    page = visitor.open("/cointegration").choose("panel_y", "violent").page
    page.get_by_role("checkbox", name="unemployment").uncheck()
    expect(page).to_have_url(visitor.site + "/cointegration?panel_y=violent&panel_x=prisoners")
    visitor.choose("panel_example", "states-police")
    expect(page).to_have_url(visitor.site + "/cointegration?panel_example=states-police")
