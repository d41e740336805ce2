"""The models together. Parameters go by their plain names, as in a link.

from beccaria import policy

policy.together(police=17.6, sentence=28).answers
policy.briefing("reform.pdf", title="A smaller police budget", police=17.6, sentence=28)
"""

from pathlib import Path
from typing import Any

from beccaria import _hidden

_hidden.check("dashboard")

from dashboard.runtime import files
from dashboard.scenario import Scenario
from dashboard.scenario import file as scenario_file
from dashboard.scenario import office as _office
from dashboard.topics.briefing import document as _briefing
from dashboard.topics.equilibrium.results import command_length as _command_length
from dashboard.topics.evidence.results import Evidence
from dashboard.topics.evidence.results import validate as _validate
from dashboard.topics.note import document as _note
from dashboard.topics.note.results import answer as _answer
from dashboard.topics.score import results as _score
from dashboard.topics.together import results as _models
from dashboard.topics.together.results import Answer, NextDollar, Together
from solvers.bills import Score

__all__ = [
    "Answer",
    "Evidence",
    "NextDollar",
    "Together",
    "briefing",
    "fiscal_note",
    "next_dollar",
    "read_office",
    "read_scenario",
    "score",
    "together",
    "validate",
]


def score(file: str | Path | None = None, /, **parameters: Any) -> Score:
    """A bill's heads and cash in each fiscal year, from a scenario file or the names of a link.

    Args:
        file: A scenario file. The parameters override its own.
        **parameters: Any names of a link, and `provisions`: a list of dicts, or of their text in a link.

    Example:
        policy.score(place="OH", time_served="-25%", offenses="drug").to_frame()
    """
    return _score.score((scenario_file.read(Path(file))[0] if file else Scenario()).replace(**parameters))


def together(**parameters: Any) -> Together:
    """The change in crime according to the studies, and to each model."""
    return _models.together(Scenario.strict(parameters))


def next_dollar(**parameters: Any) -> NextDollar:
    """What one more dollar buys in police, prison and preschool."""
    return _models.next_dollar(Scenario.strict(parameters), _command_length)


def briefing(path: str | Path, /, *, title: str = "", author: str = "", **parameters: Any) -> None:
    """Writes a briefing. The path's ending chooses PDF, Word or Excel."""
    kind = Path(path).suffix.lower().removeprefix(".")
    files.write(Path(path), _briefing.make(Scenario.strict(parameters), kind, title=title, author=author))


def fiscal_note(
    path: str | Path, /, *, title: str = "", author: str = "", paper: str = "", **parameters: Any
) -> dict[str, Any]:
    """Writes a fiscal note, and gives its `headline` and `verdict`. The path's ending chooses PDF, Word or Excel.

    `paper` is "letter" or "a4". Left empty, it is Letter for sums in US dollars, and otherwise A4.
    """
    kind, scenario = Path(path).suffix.lower().removeprefix("."), Scenario.strict(parameters)
    files.write(Path(path), _note.make(scenario, kind, title=title, author=author, paper=paper))
    return _answer(scenario)


def read_office(path: str | Path) -> dict[str, Any]:
    """The parameters in an office file.

    Example:
        policy.score(**policy.read_office("office.json"), time_served="-25%")
    """
    return _office.read(Path(path))


def read_scenario(path: str | Path) -> dict[str, Any]:
    """The parameters that a scenario file changes, with any `provisions` as a list of dicts."""
    return scenario_file.read(Path(path))[0].data()


def validate() -> Evidence:
    """Each paper's published figures beside ours."""
    return _validate()
