"""A real bill in one click, and cases from a file."""

from urllib.parse import urlsplit

from playwright.sync_api import expect

from dashboard.scenario import read_query

CASES = b"case,offense,days\nCR-101,theft,180\nCR-102,weapons,487\nCR-103,theft,540\nCR-104,weapons,974\n"
MINIMUM = "minimum,offenses:weapons,term_months:36"


def link(visitor):
    return read_query(urlsplit(visitor.page.url).query)


def test_cases_from_a_file_then_a_real_bill_then_undo(visitor):
    visitor.open(f"/bill?place=OH&capacity=50000&p1={MINIMUM}#cases").upload("cases.csv", CASES)
    visitor.choose("cases.stay_column", "days").choose("cases.rows", "offense")
    visitor.choose("cases.where", "offense=weapons").type("cases.share_served", "50%")
    results = visitor.page.locator("#section")
    expect(results).to_contain_text("2 cases a year, who stay 12 months on average")
    visitor.press("Put these cases into provision 1")
    expect(results).to_contain_text("Provision 1 has these cases.")
    hers = link(visitor.settle())
    assert "cases:2,stays:8x1/16x1" in hers["p1"] and "CR-" not in visitor.page.url
    assert link(visitor.press("Undo"))["p1"] == MINIMUM
    assert link(visitor.press("Redo")) == hers

    visitor.go("By year").page.get_by_text("Open a real bill").click()
    visitor.page.once("dialog", lambda dialog: dialog.dismiss())
    assert link(visitor.press("Utah SB 138 (2021)")) == hers
    visitor.page.once("dialog", lambda dialog: dialog.accept())
    utah = link(visitor.press("Utah SB 138 (2021)"))
    assert utah["place"] == "UT" and "capacity" not in utah
    expect(results).to_contain_text("what was published, beside ours")
    assert link(visitor.press("Undo")) == hers
    visitor.press("Redo").page.reload()
    expect(results).to_contain_text("+35,900")
