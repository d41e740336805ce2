"""An office is set once, fills new bills, and leaves every other bill alone."""

import json
from urllib.parse import urlsplit

from playwright.sync_api import expect

from dashboard.scenario import office, read_query
from tests.browser.driver import Visitor

MINE = {"place": "OH", "vintage": "2022", "prison_rate": "30000", "years": "5"}


def link(visitor):
    return read_query(urlsplit(visitor.page.url).query)


def standing(visitor):
    return expect(visitor.page.locator(".office .standing"))


def test_an_office_fills_new_bills_only_and_moves_as_a_file(visitor):
    visitor.open("/bill?place=OH&prison_rate=30000&years=5&growth=0.01").press("Save as my office")
    standing(visitor).to_contain_text("this bill follows it")
    tab = Visitor(visitor.page.context.new_page(), visitor.site)
    tab.page.on("dialog", lambda dialog: dialog.accept())
    assert link(tab.open("/")) == MINE
    assert link(tab.open("/bill")) == MINE

    theirs = link(tab.open("/bill?place=UT&jail_rate=100&growth=0.02"))
    assert theirs == {"place": "UT", "vintage": "2022", "jail_rate": "100", "growth": "0.02"}
    standing(tab).to_contain_text("differs in")
    assert link(tab.press("Use my office")) == MINE | {"growth": "0.02"}
    assert link(tab.press("Undo")) == theirs
    assert link(tab.press("Reset")) == MINE

    assert link(tab.open("/bill?version=2")) == {}
    tab.page.reload()
    assert link(tab.settle()) == {}
    tab.go("Compare").page.go_back()
    standing(tab).to_contain_text("differs in")
    assert link(tab.settle()) == {}

    saved = tab.download("Download")
    assert office.loads(saved) == office.checked(MINE)
    standing(tab.press("Forget")).to_contain_text("Save the place")
    tab.upload("bill.json", b'{"format": "beccaria-scenario"}', "Load a file")
    expect(tab.page.locator(".office .upload .message")).to_contain_text("not an office file")
    assert link(tab.upload("office.json", saved, "Load a file")) == {}
    assert link(tab.press("Use my office")) == MINE
    assert [problem for problem in tab.problems if "400" not in problem] == []


def test_a_saved_value_that_no_longer_reads_is_named_and_kept(visitor):
    content = {"format": office.FORMAT, "version": 1, "parameters": {"years": 5, "cohorts": "weekly"}}
    visitor.open("/bill?years=4")
    visitor.page.evaluate("text => localStorage.setItem('beccaria.office', text)", json.dumps(content))
    assert link(visitor.open("/bill")) == {"years": "5", "cohorts": "weekly"}
    standing(visitor).to_contain_text("no longer reads: cases arrive")
    assert json.loads(visitor.download("Download")) == content
