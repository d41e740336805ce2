"""The page on which a bill is built, provision by provision, and scored in full."""

from collections.abc import Mapping
from typing import Any

from dashboard.content import Headline
from dashboard.topics.builder.page import cases, crime, effects, office
from dashboard.topics.builder.page.editor import builder
from dashboard.topics.equilibrium import controls as places
from dashboard.topics.note.controls import download
from dashboard.topics.score import controls as bill
from dashboard.topics.score import words
from dashboard.ui import controls
from dashboard.ui.page import Moved, model_page
from dashboard.ui.request import Request
from solvers.text import counted


def _panel(request: Request) -> list[Any]:
    return [
        *places.place(request),
        controls.field(request, "effective"),
        controls.folded(request, "Growth and first year", ("growth", "start_year"), sources=False),
        office.group(request),
        download(request),
    ]


def _headline(request: Request) -> list[Any]:
    score = bill.scored(request)
    if not score.provisions:
        return [
            Headline(f"Add a provision, and its score for {score.basis.place} appears here.", [], words.RANGE)
        ]
    record = f" {score.crime.record}" if score.crime.words in score.headline and not score.crime.why else ""
    # The cautions stand with the provisions, so that the controls do not jump as they come and go.
    cautions = f" See {counted(len(score.warnings), 'caution')} below." * bool(score.warnings)
    return [Headline(score.headline, [], words.RANGE + record + cautions)]


def _from_beds(values: Mapping[str, str]) -> dict[str, str]:
    """Returns the values to add to a link to the old beds page, so that it shows the same result here.

    That page projected the user's own cases, and costed a bed at the margin.
    """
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
