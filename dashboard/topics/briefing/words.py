"""The sentences that only a briefing needs."""

import math
from collections.abc import Callable
from dataclasses import replace

from dashboard.content import Headline, Table
from dashboard.scenario import SPECS, Scenario
from dashboard.topics.equilibrium.results import length
from dashboard.topics.equilibrium.words import METRICS, policy, price
from dashboard.topics.path.results import Score
from dashboard.topics.path.words import finding, studies
from solvers import bills
from solvers.bills.crime.results import Crime
from solvers.bills.crime.studies import CUSTODY
from solvers.equilibrium import Equilibrium, Model, Rollout, Sentencing, Uncertainty
from solvers.text import exact, listing, months

NO_DRAWS = (
    "No lasting lever of the life-cycle model moves, so no uncertainty draws were made for the long run."
)
SANCTION = (
    "The sanction moves only the deterrence model, which is an illustration, and none of these figures."
)
SOURCES = (
    "Life-cycle model: Ferraz and Soares (2018), “Socially Optimal Crime and Punishment”.",
    "Deterrence model: Bekar, Carlaw and Eaton (2023), “Enforcement Policy in a Dynamic Theory of "
    "Deterrence”, online appendix.",
    "Police and crime: Chalfin and McCrary, “Are U.S. Cities Underpoliced?”.",
    f"Prison and crime, unless you chose others: {'; '.join(study.name for study in CUSTODY)}.",
    "Panels: Beccaria's own estimates from public data on US states.",
    "Preschool: García, Bennhoff, Leaf and Heckman, “The Dynastic Benefits of Early Childhood Education”, "
    "appendix.",
)
_LEVERS = {
    "police": ("less for police", "more for police"),
    "sentence": ("shorter sentences", "longer sentences"),
    "time_served": ("less time served", "more time served"),
    "sanction": ("a lighter sanction", "a heavier sanction"),
}


def headline(model: Headline, score: Score, crime: Crime | None) -> Headline:
    """The studies' finding, and then `model`, the life-cycle model's headline for its `score`."""
    if crime is None:
        return model
    if not score.is_bill:
        said = f"{studies.finding(crime)} The bill has nothing for the life-cycle model to give a second opinion on."
        return Headline(said, [], studies.caveat(crime), model.warnings)
    caveat = price.joined(studies.caveat(crime), finding.caveat(score))
    return replace(model, finding=f"{studies.finding(crime)} {model.finding}", caveat=caveat)


def title(scenario: Scenario, before: Equilibrium, after: Equilibrium, is_bill: bool) -> str:
    moves = [_LEVERS[lever][new > old] for lever, (old, new) in _moved(scenario, before, after).items()]
    what = "A change in sentencing" if is_bill else "What crime and punishment cost"
    return f"{listing(moves).capitalize() or what} in {before.basis.place}"


def reform(scenario: Scenario, before: Equilibrium, after: Equilibrium) -> str:
    write: dict[str, tuple[str, Callable[[float], str]]] = {
        "police": ("yearly police spending", before.basis.money),
        "sentence": ("the average sentence", months),
        "time_served": ("time served", months),
        "sanction": ("the deterrence model's sanction", exact),
    }
    moves = [
        f"{'raises' if new > old else 'cuts'} {what} from {written(old)} to {written(new)}"
        for lever, (old, new) in _moved(scenario, before, after).items()
        for what, written in [write[lever]]
    ]
    others = [name for name in (*Sentencing.specs(), *Rollout.specs()) if name not in write]
    if settings := [f"“{SPECS[name].label}”" for name in others if name in scenario.changes]:
        moves.append(f"sets {listing(settings)} as listed under the changed assumptions")
    if not moves:
        return f"No reform is chosen. The baseline is {policy(before)}."
    return f"The reform {listing(moves)}." + (f" {SANCTION}" if "sanction" in scenario.changes else "")


def provisions(score: bills.Score) -> str:
    """The bill, provision by provision."""
    said = [f"{one.name}: {one.words.removesuffix('.')}." for one in score.provisions]
    return " ".join(said) or "No reform is chosen."


def _moved(scenario: Scenario, before: Equilibrium, after: Equilibrium) -> dict[str, tuple[float, float]]:
    """Each lever that moves, before and after."""
    levers = {name: (getattr(before, name), getattr(after, name)) for name in ("police", length(scenario))}
    levers["sanction"] = scenario.default("sanction"), scenario["sanction"]
    return {name: (old, new) for name, (old, new) in levers.items() if not math.isclose(old, new)}


def metric(name: str) -> str:
    label, meaning = METRICS[name]
    return f"Welfare metric: {label}. {meaning}"


def draws(spread: Uncertainty) -> str:
    text = (
        "Each draw varies the life-cycle model's assumptions within set ranges, and refits it to the "
        "baseline's crimes and prisoners."
    )
    if not spread.tornado:
        return text
    widest = spread.tornado[0]
    low, high = (spread.basis.money(end, sign=True, digits=2) for end in (widest.lowest, widest.highest))
    return (
        f"{text} The assumption that matters most is “{widest.label}”: alone, it moves the change in "
        f"the model's loss between {low} and {high} a year."
    )


def limits(model: Model) -> list[str]:
    fit = "The life-cycle model is fitted to the US in 2004, and its sums are in that year's dollars."
    if model.changes():
        fit = (
            "The life-cycle model's assumptions differ from its authors' fit to the US in 2004, through the place "
            f"or changes listed above. Its sums are for {model.basis.place}, in {model.basis.prices}."
        )
    return [
        f"{fit} {price.LEFT_OUT}",
        "The deterrence model is stylised: it shows how deterrence can collapse, not where a real place's "
        "cliff lies.",
        "Panel estimates are long-run associations, not proof of cause.",
    ]


def reproduce(version: str, further: bool) -> str:
    apart = " The further results also need their data, which no link holds." if further else ""
    return f"Made with Beccaria {version}.{apart} This link opens the same scenario:"


def left_out(table: Table) -> str:
    name = f"The table “{table.title}”" if table.title else "A table"
    return f"{name} is left out for space; the Word and Excel versions have it."
