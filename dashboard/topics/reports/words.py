"""The place and the bill, for a chart that will be seen away from its page."""

from dashboard.scenario import Scenario
from dashboard.topics.score import results as scoring
from solvers.equilibrium import Model
from solvers.errors import InputError
from solvers.text import counted

_SCORED = ("", "bill", "places", "briefing")
_MOST_PROVISIONS = 4


def subject(scenario: Scenario, path: str, section: str = "") -> str:
    """Returns the place and bill that a page's charts are about, or "" if they rest on neither."""
    if path == "equilibrium":
        return f"Place: {scenario.for_model.get(Model).basis.place}. {_bill(scenario)}".strip()
    if (path, section) == ("places", "every"):
        return _bill(scenario)
    return (
        f"Place: {scoring.place_of(scenario).basis.place}. {_bill(scenario)}".strip()
        if path in _SCORED
        else ""
    )


def _bill(scenario: Scenario) -> str:
    name = ", ".join(filter(None, (scenario[part] for part in ("bill_number", "bill_title", "bill_version"))))
    try:
        said = [one.words for one in scoring.score(scenario).provisions]
    except InputError:  # the models answer for some levers that a score cannot
        said = []
    if len(said) > _MOST_PROVISIONS:
        said[_MOST_PROVISIONS:] = [f"And {counted(len(said) - _MOST_PROVISIONS, 'more provision')}."]
    return " ".join(["Bill:", *([f"{name}."] if name else []), *said]) if name or said else ""
