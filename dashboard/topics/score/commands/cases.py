"""Puts a tally of the user's cases into a bill, or shows it by itself."""

from dataclasses import replace

from dashboard.content import Table
from dashboard.scenario import SPECS, Scenario, as_text, provisions
from dashboard.scenario.percent import Percent
from dashboard.topics.score.parameters import Scope
from dashboard.topics.score.results import cases, levers
from dashboard.topics.score.results.place import place_of
from dashboard.topics.score.words.cases import by_stay
from solvers.beds import Caseload
from solvers.bills import MAX_PROVISIONS, Office, Provision
from solvers.bills.cases import CaseColumns, Tally, tally
from solvers.equilibrium import Sentencing
from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.tables import Dataset
from solvers.text import listing

_LEVERS = ("sentence", "retroactive", "released", *Sentencing.specs(), *Caseload.specs(), *Scope.specs())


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
    """Returns the scenario with the table's cases in one provision, and their tally.

    If no provision acts on cases, the scenario's levers are applied to them instead.
    """
    listed = {name: provisions.from_text(text) for name, text in scenario.provisions.items()}
    name = _chosen(scenario, listed, target.cases_for)
    found = tally(data, columns)
    if not name:
        return _under_levers(scenario, found), found
    if had := cases.displaced(listed[name]):
        warning = f"{provisions.title(name)} has the file's cases in place of {had}."
        found = replace(found, warnings=(*found.warnings, warning))
    return scenario.replace(**{name: cases.with_tally(name, listed[name], found)}), found


def tables(found: Tally) -> list[Table]:
    """Returns the table of cases by length of stay, with a note of the fields to paste into a provision."""
    table = by_stay(found)
    stays = "/".join(f"{as_text(stay)}x{as_text(weight)}" for stay, weight in found.stays)
    fields = f"cases:{as_text(found.cases)},stays:{stays}"
    return [
        replace(
            table, note=f"{table.note} To score these cases, add this to a provision after a comma:\n{fields}"
        )
    ]


def _chosen(scenario: Scenario, listed: dict[str, Provision], wanted: int | None) -> str:
    """Returns the name of the provision that takes the cases, or "" if none acts on cases."""
    if wanted:
        name = provisions.NAMES[wanted - 1]
        if name not in listed:
            raise InputError(f"The bill has no provision {wanted}. Check --cases-for.", "cases_for")
        if not (listed[name].on_cases and listed[name].enabled):
            why = "is switched off" if listed[name].on_cases else f"({listed[name].kind}) has no cases"
            raise InputError(f"{provisions.title(name)} {why}. Check --cases-for.", "cases_for")
        return name
    if len(able := cases.likeliest(cases.eligible_provisions(scenario))) > 1:
        choices = listing(f"{name[1:]} ({listed[name].label or listed[name].kind})" for name in able)
        raise InputError(
            f"Which provision are the cases for? Give its number with --cases-for. These could take them: {choices}.",
            "cases_for",
        )
    return able[0] if able else ""


def _under_levers(scenario: Scenario, found: Tally) -> Scenario:
    """Returns the scenario with its sentence levers rewritten as provisions on these cases, placed first."""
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
        cases.with_stays(fields, found, fields["months"] / found.mean) if "months" in fields else fields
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
