"""Puts a tally of the user's cases into her bill, or shows it by itself."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

from dashboard.content import Table
from dashboard.scenario import SPECS, Scenario, as_text, provisions
from dashboard.scenario.percent import Percent
from dashboard.topics.score.parameters import Scope
from dashboard.topics.score.results import levers
from dashboard.topics.score.results.place import place_of
from solvers.beds import Caseload
from solvers.bills import MAX_PROVISIONS, Office, Provision, read_provision
from solvers.bills.cases import CaseColumns, Tally, tally
from solvers.equilibrium import Sentencing
from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.tables import Dataset
from solvers.text import counted, exact, listing, months, number, percent, quoted

_LEVERS = ("sentence", "retroactive", "released", *Sentencing.specs(), *Caseload.specs(), *Scope.specs())
_SHAPE = ("months", "spread", "shape")
_EDGES = (0, 6, 12, 24, 36, 60, 120, 240, float("inf"))  # months


class Target(Parameters):
    """Where in a bill a file's cases go."""

    cases_for: int | None = parameter(
        None,
        "Provision that the cases are for",
        low=1,
        high=MAX_PROVISIONS,
        help="Needed only if several could take them.",
        empty="auto",
    )


def with_cases(
    scenario: Scenario, data: Dataset, columns: CaseColumns, target: Target
) -> tuple[Scenario, Tally]:
    """The scenario with the table's cases in one provision, or under its levers if no provision is on cases."""
    listed = {name: provisions.from_text(text) for name, text in scenario.provisions.items()}
    name = _chosen(listed, target.cases_for)
    found = tally(data, columns)
    if not name:
        return _under_levers(scenario, found), found
    old, title = listed[name], provisions.title(name)
    new = read_provision(_with_stays(old.changes(), found) | {"cases": found.cases}, title)
    if old.has_own_cases or old.offenses:
        had = "the figures that it had" if old.has_own_cases else f"the place's for {listing(old.offenses)}"
        found = replace(found, warnings=(*found.warnings, f"{title} has the file's cases in place of {had}."))
    return scenario.replace(**{name: provisions.as_text(new)}), found


def tables(found: Tally) -> list[Table]:
    """The cases by length of stay, and then the fields to paste into a provision."""
    everyone, rows = sum(weight for _, weight in found.stays), []
    for low, high in pairwise(_EDGES):
        if share := sum(weight for stay, weight in found.stays if low <= stay < high) / everyone:
            band = f"{low} to under {high}" if high < _EDGES[-1] else f"{low} or more"
            rows.append((band, number(share * found.cases, 1), percent(share)))
    used = found.columns
    unit = f", in {used.stay_unit}" * (used.stay_unit != "auto")
    left = f", and left out {found.rows_left_out:,}" * bool(found.rows_left_out)
    stays = "/".join(f"{as_text(stay)}x{as_text(weight)}" for stay, weight in found.stays)
    note = (
        f"Used {counted(found.rows_used, 'row')} of {quoted(used.stay_column)}{unit}{left}. "
        f"To score these cases, add this to a provision after a comma:\ncases:{as_text(found.cases)},stays:{stays}"
    )
    title = f"{exact(round(found.cases, 1))} cases a year, who stay {months(found.mean)} on average."
    return [Table(["Months served", "Cases a year", "Share"], rows, title, note)]


def _chosen(listed: dict[str, Provision], wanted: int | None) -> str:
    """The name of the provision that takes the cases; empty if none is on cases."""
    if wanted:
        name = provisions.NAMES[wanted - 1]
        if name not in listed:
            raise InputError(f"The bill has no provision {wanted}. Check --cases-for.", "cases_for")
        if not (listed[name].on_cases and listed[name].enabled):
            why = "is switched off" if listed[name].on_cases else f"({listed[name].kind}) has no cases"
            raise InputError(f"{provisions.title(name)} {why}. Check --cases-for.", "cases_for")
        return name
    on_cases = [name for name, one in listed.items() if one.on_cases and one.enabled]
    empty = [name for name in on_cases if not (listed[name].offenses or listed[name].has_own_cases)]
    if len(able := empty or on_cases) > 1:
        choices = listing(f"{name[1:]} ({listed[name].label or listed[name].kind})" for name in able)
        raise InputError(
            f"Which provision are the cases for? Give its number with --cases-for. These could take them: {choices}.",
            "cases_for",
        )
    return able[0] if able else ""


def _with_stays(fields: dict[str, Any], found: Tally, scale: float = 1) -> dict[str, Any]:
    stays = [(round(stay * scale, 9), weight) for stay, weight in found.stays]
    return {name: value for name, value in fields.items() if name not in _SHAPE} | {"stays": stays}


def _under_levers(scenario: Scenario, found: Tally) -> Scenario:
    """The scenario with its levers on sentences written out as provisions on these cases, before any others."""
    for name in ("admissions", "months", "stay_spread"):
        if name in scenario.changes:
            raise InputError(f"The file gives the cases and their stays, so leave out “{name}”.", name)
    if not isinstance(scenario.changes.get("time_served", Percent()), Percent):
        raise InputError(
            f"With your own cases, give {SPECS['time_served'].label.lower()} as a change, such as -25%, or their "
            "new average as “new_months”.",
            "time_served",
        )
    if not found.mean:
        raise InputError("Every stay in the file is 0, so a lever has nothing to change.", "stay_column")
    loaded = scenario.replace(admissions=found.cases, months=found.mean)
    written = [
        _with_stays(fields, found, fields["months"] / found.mean) if "months" in fields else fields
        for lever, fields in levers.provisions(loaded, place_of(scenario), scenario.get(Office))
        if lever != "police"
    ]
    if not written:
        raise InputError(
            "Nothing in the bill acts on these cases. Add a provision, as in --provision minimum,term_months:36, "
            "or a lever, as in --time-served=-25%.",
            "cases",
        )
    return scenario.without(_LEVERS).replace(provisions=[*written, *scenario.provisions.values()])
