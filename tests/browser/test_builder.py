"""Real bills built on the page alone: with a pointer, on a phone, and by keyboard."""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from dashboard.scenario import Scenario, read_query
from dashboard.topics.score import results

FOUR_PROVISIONS = [
    "move,offenses:drug-possession,term_months:18,to:probation,share:0.6,under_months:24,lag_months:6,ramp_months:6",
    "credit,offenses:drug/property,days_now:1,days_new:5,applies_to:both,parole_months:rest",
    "minimum,offenses:weapons,term_months:36,share:0.25,lag_months:9",
    "move,offenses:theft,term_months:3,to:jail,under_months:12",
]


class Hand:
    """Fills in the page with a pointer."""

    def __init__(self, visitor):
        self.visitor, self.page = visitor, visitor.page

    def control(self, name, part=None):
        blank = f'[data-part="{part}"]' if part else ":not([data-part])"
        return self.page.locator(f'.field[data-name="{name}"]{blank}').locator("input, select, button")

    def press(self, control):
        control.click()
        self.visitor.settle()

    def enter(self, control, text):
        if control.evaluate("control => control.matches('select')"):
            control.select_option(label=text)
        else:
            control.fill(text)
            control.press("Enter")
        self.visitor.settle()

    def add(self, name):
        self.press(self.page.get_by_role("button", name=name, exact=True))

    def fill(self, name, part, text, index=0):
        control = self.control(name, part).nth(index)
        if not control.is_visible():
            self.press(control.locator("xpath=ancestor::details[1]/summary"))
        self.enter(control, text)

    def scenario(self):
        return Scenario.strict(read_query(urlsplit(self.page.url).query))


class Keyboard(Hand):
    """Reaches each control with Tab alone."""

    def reach(self, control):
        target = control.element_handle()
        where = (
            "to => to.matches(':focus') ? 0 : document.activeElement.compareDocumentPosition(to) & 2 ? -1 : 1"
        )
        for _ in range(120):
            if not (side := target.evaluate(where)):
                return
            self.page.keyboard.press("Tab" if side > 0 else "Shift+Tab")
        pytest.fail(f"Tab never reaches {control}")

    def press(self, control):
        self.reach(control)
        self.page.keyboard.press("Enter")
        self.visitor.settle()

    def enter(self, control, text):
        self.reach(control)
        if control.evaluate("control => control.matches('select')"):
            self.page.keyboard.press("Alt+ArrowDown")
            self.page.keyboard.type(text)
        else:
            self.page.keyboard.press("Control+a")
            self.page.keyboard.type(text)
        self.page.keyboard.press("Enter")
        self.visitor.settle()


def build_utahs(hand):
    for name, text in {"effective": "July 1, 2021", "years": "5", "cohorts": "All on the first day"}.items():
        hand.fill(name, None, text)
    hand.fill("prison_rate", None, "$32,000")
    hand.fill("parole_rate", None, "4500")
    hand.add("New offense")
    for part, text in {"cases": "1", "months": "2 years", "parole_months": "24"}.items():
        hand.fill("p1", part, text)
    for name, label, amounts in (
        ("p2", "Courts", "3,200"),
        ("p3", "Board of Pardons", "700, 1,400, 2,100, 2,800"),
    ):
        hand.add("Cost or revenue")
        hand.fill(name, "label", label)
        hand.fill(name, "amounts", amounts)


def build_ohios(hand):
    hand.fill("effective", None, "2028-01-01")
    hand.add("Diversion")
    for part, text in {"share": "60%", "lag_months": "6", "ramp_months": "6"}.items():
        hand.fill("p1", part, text)
    hand.add("Earned time")
    hand.fill("p2", "offenses", "drug")
    hand.fill("p2", "offenses", "property", index=1)
    for part, text in {"days_now": "1", "applies_to": "Both", "parole_months": "rest"}.items():
        hand.fill("p2", part, text)
    hand.add("Mandatory minimum")
    hand.fill("p3", "share", "a quarter")
    hand.fill("p3", "lag_months", "9")
    hand.add("Felony threshold")


@pytest.mark.parametrize(
    ("kind", "width"),
    [(Keyboard, 1440), *(pytest.param(Hand, width, marks=pytest.mark.slow) for width in (390, 1440))],
)
def test_utahs_bill_and_one_of_four_provisions(visitor, kind, width):
    visitor.page.set_viewport_size({"width": width, "height": 900})
    hand = kind(visitor.open("/bill?place=UT"))
    build_utahs(hand)
    published = [35_900, 68_600, 73_800, 79_000]
    assert [year.cash.state for year in results.score(hand.scenario()).years[:4]] == pytest.approx(published)
    expect(visitor.page.locator("[data-provision=p2] .part")).to_contain_text("+$16,000 state")

    build_ohios(kind(visitor.open("/bill?place=OH")))
    assert list(hand.scenario().provisions.values()) == FOUR_PROVISIONS
    expect(visitor.finding()).to_contain_text("About 2,000 fewer prison beds in Ohio in FY 2030")
    assert not visitor.overflows() and visitor.serious_findings() == []


def test_copy_reorder_switch_off_remove_and_undo(visitor):
    first, second = FOUR_PROVISIONS[2:]
    hand = Hand(visitor.open(f"/bill?place=OH&time_served=-10%25&p1={first}&p2={second}"))
    steps = [
        ("Up: provision 2", [second, first]),
        ("Copy: provision 2", [second, first, first]),
        ("Remove: provision 1", [first, first]),
    ]
    for label, expected in steps:
        visitor.press(label)
        assert list(hand.scenario().provisions.values()) == expected
    hand.press(hand.control("p2", "enabled"))
    expect(visitor.page.locator("[data-provision=p2] .part")).to_have_text("Switched off")
    visitor.press("Add dates or filters")
    assert hand.scenario().provisions["p1"] == "change,offenses:property/robbery,percent:-10"
    for _ in range(5):
        visitor.press("Undo")
    visitor.page.reload()
    visitor.settle()
    assert list(hand.scenario().provisions.values()) == [first, second]
    expect(visitor.box("time_served")).to_have_value("-10%")


def test_a_bad_blank_is_kept_and_named_while_the_rest_is_scored(visitor):
    hand = Hand(visitor.open(f"/bill?place=OH&p1={FOUR_PROVISIONS[2]}&p2={FOUR_PROVISIONS[3]}"))
    hand.fill("p1", "term_months", "<b>long")
    expect(visitor.page.locator("#message-p1")).to_contain_text("Term must be a number")
    expect(visitor.finding()).to_contain_text("fewer prison beds")
    visitor.page.reload()
    expect(hand.control("p1", "term_months")).to_have_value("<b>long")
    hand.fill("p1", "term_months", "5 years")
    expect(visitor.finding()).to_contain_text("more prison beds")


def test_typing_goes_on_while_an_answer_redraws_the_list(visitor):
    hand = Hand(visitor.open("/bill?place=OH"))
    hand.add("Truth in sentencing")
    expect(hand.control("p1", "served_now")).to_be_focused()
    keys = visitor.page.keyboard
    keys.type("50%"), keys.press("Tab"), keys.type("9")
    visitor.settle()
    keys.type("0%"), keys.press("Tab")
    visitor.settle()
    assert hand.scenario().provisions["p1"] == "share-served,offenses:violent,served_now:0.5,served_new:0.9"
