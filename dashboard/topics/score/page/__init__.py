"""The page on which a bill is built, provision by provision, and scored in full."""

from collections.abc import Mapping
from typing import Any

from dashboard.content import Headline
from dashboard.topics.equilibrium import controls as places
from dashboard.topics.note.controls import download
from dashboard.topics.score import controls as bill
from dashboard.topics.score import words
from dashboard.topics.score.page import cases, crime, effects
from dashboard.topics.score.page.builder import builder
from dashboard.ui import controls
from dashboard.ui.page import Moved, model_page
from dashboard.ui.request import Request
from solvers.bills import SETTINGS
from solvers.text import counted

_RATES = (*(f"{setting}_rate" for setting in SETTINGS), "costing", "marginal_bed_share", "closure_threshold")
_PAYERS = tuple(f"{setting}_payer" for setting in SETTINGS)
_COUNTING = ("years", "fiscal_year_start", "cohorts", "growth", "start_year")


def _panel(request: Request) -> list[Any]:
    return [
        *places.place(request),
        controls.field(request, "effective"),
        controls.folded(request, "Years and cases", _COUNTING, sources=False),
        controls.folded(request, "Rates and who pays", (*_RATES, *_PAYERS), sources=False),
        download(request),
    ]


def _headline(request: Request) -> list[Any]:
    score = bill.scored(request)
    if not score.provisions:
        return [
            Headline(f"Add a provision, and its score for {score.basis.place} appears here.", [], words.RANGE)
        ]
    record = f" {score.crime.record}" if score.crime.words in score.headline and not score.crime.why else ""
    # The cautions stand with the provisions, so that nothing moves under her hand as they come and go.
    cautions = f" See {counted(len(score.warnings), 'caution')} below." * bool(score.warnings)
    return [Headline(score.headline, [], words.RANGE + record + cautions)]


def _from_beds(values: Mapping[str, str]) -> dict[str, str]:
    """That page projected the user's own cases, and costed a bed at the margin."""
    if values.keys() & {"admissions", "months", "new_admissions", "new_months"}:
        return {"costing": "marginal"}
    return {} if "p1" in values else {"p1": "change,cases:100,months:24,spread:1,shape:gamma,percent:0"}


PAGE = model_page(
    "bill",
    "Build a bill",
    "Build a bill",
    panel=_panel,
    headline=_headline,
    editor=builder,
    sections=[
        effects.YEARS,
        effects.PAYERS,
        effects.PRISONERS,
        crime.EFFECT,
        crime.STUDIES,
        cases.SECTION,
    ],
    recipe=bill.reproduce,
    preview=bill.preview,
    replaces=[Moved("beds", adds=_from_beds)],
)
