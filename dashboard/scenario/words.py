"""What scenarios change, as tables."""

from collections.abc import Container, Mapping

from dashboard.content import Table
from dashboard.scenario import PERCENT_OF, SPECS, Scenario, as_text
from solvers.text import exact


def changed(scenario: Scenario) -> Table:
    """Returns a table of the parameters that a scenario changes, each beside its default."""
    rows = [
        (_label(name, scenario.unit(name)), value_words(value), value_words(_without(scenario, name)))
        for name, value in scenario.changes.items()
    ]
    return Table(["Parameter", "This scenario", "Default"], rows, "Changed assumptions", origin=None)


def differences(scenarios: Mapping[str, Scenario], apart_from: Container[str] = ()) -> Table:
    """Returns a table of the parameters on which the scenarios differ.

    A default may differ by place, so its value is not spelled out.
    """
    rows = []
    for name in SPECS:
        if name in apart_from or len({one.changes.get(name) for one in scenarios.values()}) < 2:
            continue
        cells = [
            value_words(one.changes[name]) if name in one.changes else "default" for one in scenarios.values()
        ]
        unit = " or ".join(dict.fromkeys(one.unit(name) for one in scenarios.values()))
        rows.append([_label(name, unit), *cells])
    columns = ["Assumption", *scenarios]
    return Table(columns, rows, "Other assumptions that differ", origin=None)


def _label(name: str, unit: str) -> str:
    return f"{SPECS[name].label} ({unit})" if unit else SPECS[name].label


def value_words(value: object) -> str:
    """Returns a parameter's value as a table shows it."""
    if isinstance(value, bool):
        return "Yes" if value else "No"
    return exact(value) if isinstance(value, float) else as_text(value) or "none"


def _without(scenario: Scenario, name: str) -> object:
    """Returns what the parameter would be if left out: a place's own figure, or the base of a percent."""
    rest = Scenario({other: value for other, value in scenario.changes.items() if other != name})
    same = name in PERCENT_OF and rest[name] is None and SPECS[name].empty == "same"
    return PERCENT_OF[name](rest) if same else rest[name]
