"""Score a bill, write its fiscal note or briefing, and ask every model about it.

Parameters go by the names that a link uses, such as `place="OH"` or `time_served="-25%"`. Each is a number or
typed text.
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
    """Returns what a bill does to head counts, spending and crime in each fiscal year.

    Parameters
    ----------
    file : str or pathlib.Path, optional
        A scenario file to start from. Without one, the start is present law in the 50 states.
    **parameters
        Any names of a link, which override the file's own: `place`, `offenses`, `time_served` (months, or a
        change such as "-25%"), `effective` (a date), `years`, and so on. `provisions` is a list of dicts, or
        of their text in a link.

    Returns
    -------
    Score
        The bill less present law. `to_frame` gives it as a table.

    Raises
    ------
    InputError
        If a name is unknown, a value is out of range, or a provision cannot be scored in the place.

    Examples
    --------
    >>> from beccaria.policy import score
    >>> result = score(place="OH", time_served="-25%", offenses="drug", years=3)
    >>> result.to_frame()["prison"].round().tolist()
    [-131.0, -520.0, -802.0]
    >>> result.basis.money(result.total.state)
    '−$42.2 million'
    """
    return _score.score((scenario_file.read(Path(file))[0] if file else Scenario()).replace(**parameters))


def together(**parameters: Any) -> Together:
    """Returns the change in crime under one reform, according to the studies and to each model.

    No model's figure is added to another's.

    Parameters
    ----------
    **parameters
        Any names of a link, such as `place`, `police` ($ billion a year) and `sentence` (months). Those two
        also take a change, such as "+10%". What is left out stays as it is today.

    Returns
    -------
    Together
        What the studies suggest, and an `Answer` from each model.

    Examples
    --------
    >>> from beccaria.policy import together
    >>> answer = together(police="+10%").answers[0]
    >>> answer.model, round(answer.change, 3)
    ('Life-cycle model', -0.062)
    """
    return _models.together(Scenario.strict(parameters))


def next_dollar(**parameters: Any) -> NextDollar:
    """Returns what one more dollar buys if it is spent on police, on prison or on preschool.

    Parameters
    ----------
    **parameters
        Any names of a link, such as `place`, `police` ($ billion a year) or `metric`. They set the policy to
        which the models add the dollar. What is left out stays as it is today.

    Returns
    -------
    NextDollar
        The models' dollars of benefit for each dollar spent, and the crimes that the studies suggest it
        prevents.

    Examples
    --------
    >>> from beccaria.policy import next_dollar
    >>> result = next_dollar()
    >>> round(result.police, 2), round(result.sentence, 2), round(result.preschool, 2)
    (0.51, 0.85, 8.98)
    """
    return _models.next_dollar(Scenario.strict(parameters), _command_length)


def briefing(path: str | Path, /, *, title: str = "", author: str = "", **parameters: Any) -> None:
    """Writes a policy briefing on a bill, as a PDF, Word or Excel file.

    A bill that the life-cycle model can speak for takes longer, since that model's uncertainty draws are run.

    Parameters
    ----------
    path : str or pathlib.Path
        The file to write, ending in .pdf, .docx or .xlsx. A file that is there already is replaced.
    title : str, default ""
        The briefing's title. Left empty, a standard one is used.
    author : str, default ""
        The author's name, if it is to be shown.
    **parameters
        The bill and its place, as for `score`.

    Returns
    -------
    None
        The briefing is in the file.

    Raises
    ------
    InputError
        If a parameter is bad, the ending is none of the three, or the file cannot be written.

    Examples
    --------
    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> from beccaria.policy import briefing
    >>> with TemporaryDirectory() as folder:
    ...     file = Path(folder, "briefing.pdf")
    ...     briefing(file, title="Shorter drug terms", place="OH", time_served="-25%", offenses="drug")
    ...     file.read_bytes()[:4]
    b'%PDF'
    """
    kind = Path(path).suffix.lower().removeprefix(".")
    files.write(Path(path), _briefing.make(Scenario.strict(parameters), kind, title=title, author=author))


def fiscal_note(
    path: str | Path, /, *, title: str = "", author: str = "", paper: str = "", **parameters: Any
) -> dict[str, Any]:
    """Writes a bill's fiscal note as a PDF, Word or Excel file, and returns its figures.

    Parameters
    ----------
    path : str or pathlib.Path
        The file to write, ending in .pdf, .docx or .xlsx. A file that is there already is replaced.
    title : str, default ""
        The note's title. Left empty, it is made from the bill's number and title.
    author : str, default ""
        The author's name, if it is to be shown.
    paper : str, default ""
        "letter" or "a4". Left empty, it is Letter for sums in US dollars, and otherwise A4.
    **parameters
        The bill, its place and the office's rules, as for `score`.

    Returns
    -------
    dict
        The `Score` as JSON data, with its `headline`. `verdict` says of each of crimes, prisoners, budget and
        loss whether it "rises" or "falls", or is "unchanged" or "unclear".

    Raises
    ------
    InputError
        If a parameter is bad, the ending is none of the three, or the file cannot be written.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> from beccaria.policy import fiscal_note
    >>> with TemporaryDirectory() as folder:
    ...     note = fiscal_note(f"{folder}/note.pdf", place="OH", time_served="-25%")
    >>> note["verdict"]["budget"]
    'falls'
    """
    kind, scenario = Path(path).suffix.lower().removeprefix("."), Scenario.strict(parameters)
    files.write(Path(path), _note.make(scenario, kind, title=title, author=author, paper=paper))
    return _answer(scenario)


def read_office(path: str | Path) -> dict[str, Any]:
    """Returns the parameters in an office file: the place, rates and rules that serve for every bill.

    Parameters
    ----------
    path : str or pathlib.Path
        The office's JSON file.

    Returns
    -------
    dict
        The names and values that differ from the defaults, ready to pass to `score` or `fiscal_note`.

    Raises
    ------
    InputError
        If the file cannot be read, or holds a name that belongs to a bill.

    Examples
    --------
    >>> import json
    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> from beccaria.policy import read_office, score
    >>> content = {"format": "beccaria-office", "version": 1, "parameters": {"place": "OH", "years": 5}}
    >>> with TemporaryDirectory() as folder:
    ...     _ = Path(folder, "office.json").write_text(json.dumps(content))
    ...     office = read_office(f"{folder}/office.json")
    >>> len(score(**office, time_served="-25%").years)
    5
    """
    return _office.read(Path(path))


def read_scenario(path: str | Path) -> dict[str, Any]:
    """Returns the parameters that a scenario file changes.

    Parameters
    ----------
    path : str or pathlib.Path
        The scenario's JSON file.

    Returns
    -------
    dict
        The names and values that differ from the defaults, with any `provisions` as a list of dicts. Any
        function of this module that takes `**parameters` takes them.

    Raises
    ------
    InputError
        If the file cannot be read, or holds an unknown name or a bad value.

    Examples
    --------
    >>> import json
    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> from beccaria.policy import read_scenario
    >>> content = {"format": "beccaria-scenario", "version": 2, "parameters": {"police": 24}}
    >>> with TemporaryDirectory() as folder:
    ...     _ = Path(folder, "reform.json").write_text(json.dumps(content))
    ...     read_scenario(f"{folder}/reform.json")
    {'police': 24.0}
    """
    return scenario_file.read(Path(path))[0].data()


def validate() -> Evidence:
    """Returns each paper's published figures beside ours, and our checks against real bills and reforms.

    It runs every model at its paper's own parameters, so the first call is slow. The result is cached.

    Returns
    -------
    Evidence
        Every check, with its source and whether it reproduces.

    Examples
    --------
    >>> from beccaria.policy import validate
    >>> list(validate().counts)
    ['reproduces', 'does not reproduce', 'cannot be checked']
    """
    return _validate()
