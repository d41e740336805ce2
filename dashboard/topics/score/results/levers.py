"""The levers of a link, such as time_served=-25%, as the provisions that they are short for."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from dashboard.scenario import PERCENT_OF, SPECS, Scenario
from dashboard.scenario.percent import Percent
from solvers.bills import Office, Provision
from solvers.equilibrium.sentencing import SHORTEST_STAY, SUPERVISION_SHARE
from solvers.errors import InputError
from solvers.places import Place

Fields = dict[str, Any]
# The lever that a provision stands for, and its fields.
Shorthand = Iterator[tuple[str, Fields]]

# The names that a provision can be short for.
LEVERS = (
    *("police", "sentence", "time_served", "diversion", "supervision_cost", "fine", "released"),
    *("new_months", "new_admissions"),
)
_LARGEST_CHANGE = Provision.specs()["percent"].high or 0


def provisions(scenario: Scenario, place: Place, office: Office) -> list[tuple[str, Fields]]:
    """Returns the provisions that a scenario's levers stand for, in order, as pairs of lever and fields."""
    found = list(_police(scenario))
    if scenario.changes.keys() & {"admissions", "months", "new_admissions", "new_months"}:
        return [*found, *_own_cases(scenario, place, office)]
    if scenario["reach"]:
        found += _on_offenses(scenario, place, office)
    return found


def idle(scenario: Scenario) -> list[str]:
    """Returns a sentence for each lever that is set, but has nothing to act on."""
    needy = {"fine": "A fine", "supervision_cost": "A cost of supervision"}
    return [
        f"{what} changes nothing without a diversion: it applies only to cases diverted from prison."
        for name, what in needy.items()
        if scenario.changes.get(name) and not scenario["diversion"]
    ]


def warnings(scenario: Scenario, place: Place, office: Office) -> list[str]:
    """Returns the warnings about these levers, which the score of their provisions cannot give by itself."""
    found = idle(scenario)
    if scenario["admissions"] is not None:
        kinds = [fields["kind"] for _, fields in provisions(scenario, place, office)]
        if sum(kind in ("change", "move", "new-cases") for kind in kinds) > 1:
            found.append(
                "Your caseload is scored as more than one provision. The range treats their cases as separate "
                "counts, though they are one, so it is too wide where their effects offset each other."
            )
    return found


def percent(scenario: Scenario, name: str) -> float:
    """Returns a lever's change in percent. An amount is compared with the life-cycle model's baseline."""
    typed = scenario.changes.get(name)
    if typed is None or isinstance(typed, Percent):
        return typed.points if typed else 0.0
    if not (baseline := PERCENT_OF[name](scenario)):
        raise InputError(f"{SPECS[name].label} has no baseline to be a change from. Give a percent.", name)
    return _rounded(100 * (typed / baseline - 1))


def _rounded(value: float) -> float:
    return float(f"{round(value, 9):.12g}")


def _police(scenario: Scenario) -> Shorthand:
    if change := percent(scenario, "police"):
        yield "police", {"kind": "police", "percent": change, "phase_in": scenario["phase_in"]}


def _sentencing(scenario: Scenario) -> tuple[str, float, float]:
    """Returns the lever that sets stays, their change in percent, and the change in admissions as a share.

    The paper's `sentence` is both: a share s ÷ (s + 12) of those caught go to prison, for s + 12 months.
    """
    stay = admitted = 0.0
    if "sentence" in scenario.changes:
        new, old = scenario["sentence"], scenario["baseline_sentence"]
        stay = _rounded(100 * (new - old) / (old + SHORTEST_STAY))
        admitted = _rounded(new / old / (1 + stay / 100) - 1) if old else 0.0
    if "time_served" in scenario.changes:
        return "time_served", percent(scenario, "time_served"), admitted
    return "sentence", stay, admitted


def _on_offenses(scenario: Scenario, place: Place, office: Office) -> Shorthand:
    reach, who = scenario["reach"], {"offenses": scenario["offenses"]}
    lever, stay, admitted = _sentencing(scenario)
    if stay:
        applies_to = "both" if scenario["retroactive"] else "new"
        yield lever, {"kind": "change", **who, "percent": stay, "share": reach, "applies_to": applies_to}
    if admitted < 0:
        yield "sentence", {"kind": "move", **who, "to": "none", "share": _rounded(-reach * admitted)}
    left: float = 1 + max(reach * admitted, 0)
    while left > 1:  # one provision can at most double the cases
        yield "sentence", {"kind": "new-cases", **who, "share": _rounded(min(left - 1, 1))}
        left /= 2
    if diverted := _rounded(reach * scenario["diversion"]):
        yield "diversion", {"kind": "move", **who, "to": "none", "share": diverted}
        cases = sum(place.offenses[name].admissions for name in place.covered(who["offenses"]))
        yield from _diversion_cash(scenario, place, office, cases * (1 + reach * admitted) * diverted)
    if released := _rounded(reach * scenario["released"]):
        yield "released", {"kind": "release", **who, "share": released}


def _own_cases(scenario: Scenario, place: Place, office: Office) -> Shorthand:
    """Yields the provisions for the user's own caseload: cases still admitted, dropped, and new."""
    for name in ("admissions", "months"):
        if scenario[name] is None:
            raise InputError(f"{SPECS[name].label} is needed too: set “{name}” ({SPECS[name].unit}).", name)
    cases, months, reach = scenario["admissions"], scenario["months"], scenario["reach"]
    lever, stay, admitted = _sentencing(scenario)
    if (new_months := scenario["new_months"]) is None:
        new_months = months * (1 + stay / 100)
    elif stay:
        raise InputError(f"Give the new stay once: as “new_months” or as “{lever}”.", lever)
    else:
        lever = "new_months"
    new_cases = cases * (1 + admitted) if scenario["new_admissions"] is None else scenario["new_admissions"]
    diverted = new_cases * scenario["diversion"]
    new_cases -= diverted

    label = scenario.changes.get("offenses", ())
    who = {"offenses": label, "months": months, "spread": scenario["stay_spread"], "shape": "gamma"}
    change = _rounded(100 * (new_months / months - 1)) if months else np.inf
    kept = min(cases, new_cases) if change <= _LARGEST_CHANGE else 0.0
    inside = {"applies_to": "both", "people_inside": cases * months / 12} if scenario["retroactive"] else {}
    if change and kept:
        yield lever, {"kind": "change", **who, "cases": kept, "percent": change, "share": reach, **inside}
    number = "diversion" if diverted else "new_admissions"
    if cases > kept and months:
        yield number, {"kind": "move", **who, "cases": _rounded(cases - kept), "to": "none", "share": reach}
    if new_cases > kept and new_months:
        added = {"cases": _rounded(new_cases - kept), "months": new_months}
        yield number, {"kind": "new-cases", **who, **added, "share": reach}
    yield from _diversion_cash(scenario, place, office, reach * diverted)
    if released := _rounded(reach * scenario["released"]):
        # Own cases stand alone, so the two would free the same people twice.
        if inside and change < 0:
            raise InputError(
                "With your own cases, choose a release or a retroactive cut, not both.", "released"
            )
        yield "released", {"kind": "release", **who, "cases": cases, "share": released}


def _diversion_cash(scenario: Scenario, place: Place, office: Office, cases: float) -> Shorthand:
    """Yields cost provisions for the supervision and fines of so many diverted `cases` a year."""
    if not cases:
        return
    edges = office.calendar(place.fiscal_year_start).edges
    cohorts = np.arange(office.years)
    since = edges[:, None] - 12 * cohorts
    arrived = since > 0 if office.cohorts == "first-day" else np.clip(since / 12, 0, 1)
    by_year = cases * np.diff(arrived @ (1 + office.growth) ** cohorts)
    if (supervision := scenario["supervision_cost"]) is None:
        average = place.rates["prison"].amount if "prison" in place.rates else office.prison_rate or 0.0
        supervision = SUPERVISION_SHARE * average
    lines = {
        "supervision_cost": ("Supervision of diverted cases", supervision),
        "fine": ("Fines", -scenario["fine"]),
    }
    for lever, (label, each) in lines.items():
        if each:
            amounts = [round(each * count, 2) for count in by_year.tolist()]
            while len(amounts) > 1 and amounts[-1] == amounts[-2]:
                amounts.pop()
            yield lever, {"kind": "cost", "label": label, "amounts": amounts, "recurring": True}
