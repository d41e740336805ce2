"""No page, preview, command or document says that a bill leaves society better or worse off."""

import json
import re
from contextlib import suppress

import pytest

from dashboard.scenario import Scenario
from dashboard.topics.briefing.document import compose
from solvers.errors import InputError
from tests.commands import run
from tests.pages import PAGES, receipts

VERDICT = re.compile(r"(better|worse) off|(to|on|costs?) society|society (is|gains|loses)", re.IGNORECASE)
DEFINITION = "The extra cost to society of"  # of a deadweight loss, which judges no bill
SAVED = {"saved.a": "place=OH&police=%2B100%25", "saved.b": "place=OH&police=-10%25", "compare.shown": "a,b"}
TABS = {
    "equilibrium": ("years", "best", "channels"),
    "briefing": ("dollar",),
    "compare": ("saved",),
    "places": ("every",),
}
COMMANDS = ("score", "path", "equilibrium", "optimum", "margins", "together", "next-dollar")


def everything(bill):
    values = {"place": "OH", **bill}
    scenario = Scenario.strict(values | {"draws": 16})
    for page in PAGES:
        if page.preview:
            with suppress(InputError):  # a page that needs other inputs has no preview of this bill
                yield page.preview(scenario)
        if page.path in ("", *TABS):
            yield repr(page.layout())
            for tab in ("", *TABS.get(page.path, ())):
                yield json.dumps(receipts(page.path, values, tab, SAVED))
    for command in COMMANDS:
        result = run(" ".join([command, *(f"--set {name}={value}" for name, value in values.items())]))
        assert result.exit_code == 0, result.stderr
        yield " ".join(result.stdout.split())
    yield repr(compose(scenario, "", "", "http://x/", (), lambda call: call.run()))


@pytest.mark.parametrize("bill", [{}, {"police": "+10%"}, {"time_served": "-25%"}])
def test_nothing_gives_a_verdict_on_society(bill):
    text = " ".join(everything(bill)).replace(DEFINITION, "")
    assert "no price on liberty" in text
    assert [text[max(0, hit.start() - 60) : hit.end() + 20] for hit in VERDICT.finditer(text)] == []
