"""Translates a bill into the life-cycle model's levers: changes in police, in stays and in prison cases."""

from dataclasses import replace
from typing import Any

from dashboard.scenario import Scenario, provisions
from dashboard.topics.score import results
from solvers.bills import Score
from solvers.equilibrium.sentencing import SHORTEST_STAY
from solvers.errors import InputError
from solvers.places import PROPERTY_AND_ROBBERY
from solvers.text import listing, rough_percent

_LEVERS = ("police", "sentence", "time_served", "diversion", "reach", "released", "retroactive")
_NOTHING = (
    "This bill has nothing for the life-cycle model, which knows only police spending and the state's own prison "
    "cases for property crime and robbery. Its results are those of present law."
)


def for_model(scenario: Scenario) -> Scenario:
    """Returns the scenario with its provisions translated into levers, and a note that says how."""
    if not scenario.provisions and "offenses" not in scenario.changes:
        return scenario
    score = results.score(scenario)
    police, (cases, stay) = score.lasting_police or 0.0, _cases_and_stay(score)
    rest = scenario.without([*provisions.NAMES, "offenses", *_LEVERS])
    levers: dict[str, Any] = {"police": _percent(police), "time_served": _percent(stay)}
    if cases < 0:
        levers["diversion"] = -cases
        if not scenario["diversion"]:  # whatever the moved cases cost is in the score
            levers["supervision_cost"] = 0
    elif cases > 0:
        levers |= _more_cases(rest, cases, stay)
    levers["retroactive"] = stay < 0 and any(
        one.provision.for_new and one.provision.for_inside and one.bed_years for one in score.provisions
    )
    changes = {"police spending": police, "the mean stay": stay, "prison cases": cases}
    given = [f"{name} {rough_percent(share, sign=True)}" for name, share in changes.items() if share]
    note = (
        f"The life-cycle model is given this bill's lasting changes for property crime and robbery: "
        f"{listing(given)}. Other cases, releases and dates are left out."
    )
    return replace(rest.replace(**levers), notes=(note if given else _NOTHING,))


def _cases_and_stay(score: Score) -> tuple[float, float]:
    """Returns the lasting relative changes in admissions and mean stay, for property crime and robbery."""
    admitted, served, admitted_now, served_now = 0.0, 0.0, 0.0, 0.0
    for name, now in score.place.offenses.items():
        if {name, *now.groups} & set(PROPERTY_AND_ROBBERY):
            change = score.lasting.get(name)
            cases = now.admissions * (1 + change.cases if change else 1)
            admitted, served = (
                admitted + cases,
                served + cases * now.months * (1 + change.months if change else 1),
            )
            admitted_now, served_now = admitted_now + now.admissions, served_now + now.admissions * now.months
    if not served_now:
        return 0.0, 0.0
    share = admitted / admitted_now
    return round(share - 1, 8), round(served / served_now / share - 1, 8) if share > 1e-8 else 0.0


def _more_cases(scenario: Scenario, cases: float, stay: float) -> dict[str, float]:
    """Returns the levers that raise admissions by the share `cases` and stays by the share `stay`.

    The model admits more only through `sentence`: a share s ÷ (s + 12) of those caught go to prison.
    """
    months = scenario["baseline_sentence"] + SHORTEST_STAY
    jailed = (1 + cases) * scenario["baseline_sentence"] / months
    if jailed > 0.99:
        raise InputError(
            f"With {rough_percent(cases)} more prison cases for property crime and robbery, the life-cycle model "
            "would imprison more people than are caught. It has no result for this bill."
        )
    return {"sentence": SHORTEST_STAY * jailed / (1 - jailed), "time_served": months * (1 + stay)}


def _percent(share: float) -> str:
    return f"{100 * share:+.6f}%"
