"""The life-cycle model along one lever, by age, and at the margin."""

import numpy as np

from dashboard.charts import mark, plots, style
from dashboard.charts.plots import Series
from dashboard.content import Chart
from dashboard.topics.equilibrium.words import CHANNELS, axis, components, price, rough_months
from solvers.equilibrium import Equilibrium, Model, SplitSweep, Sweep, Technology, trust
from solvers.equilibrium.parameters import US_2004
from solvers.equilibrium.sentencing import SHORTEST_STAY
from solvers.text import count, rough_percent


def loss_sweep(sweep: Sweep, chosen: Equilibrium, model: Model = US_2004) -> Chart:
    """Returns the chart of the social loss and its parts as one lever moves."""
    scale, unit = chosen.basis.scale(chosen.loss.total)
    series = [
        Series(name, sweep.loss[part] / scale, width=1.6) for part, name in components(chosen.metric).items()
    ]
    series.append(Series("Total", sweep.loss["total"] / scale, style.INK, width=3))
    at = sweep.loss["total"].argmin()
    best, crime = (
        float(sweep.values[at]),
        price.more_or_less(sweep.crimes[at], chosen.crimes, "property crime"),
    )
    police = sweep.lever == "police"
    near = price.more_or_less(best * 1e9, chosen.police, "police spending") if police else rough_months(best)
    title = f"If everyone notices, the loss is least near {near}, with {crime}"
    stay = best + SHORTEST_STAY * (sweep.lever == "sentence")
    far = trust.beyond(model, *((best * 1e9, chosen.time_served) if police else (chosen.police, stay)))
    if far or at in (0, sweep.values.size - 1):
        title = f"Along this lever, the model finds no least loss in {trust.RANGE}"
    note = price.joined(
        f"{chosen.basis.note} Changes are from your policy, and its other lever is held.",
        f"The curve is lowest at {far}. {trust.WHY}" if far else "",
        "Violent crime is not counted." if police else "",
        price.negative_freedom(chosen),
        *sweep.warnings,
    )
    x, rules = _along(sweep, chosen)
    return plots.lines(title, x, f"Loss, {unit} a year", series, rules=rules, note=note)


def outcome_sweep(sweep: Sweep, before: Equilibrium, chosen: Equilibrium) -> Chart:
    """Returns the chart of crimes and prisoners, in percent of the baseline, as one lever moves."""
    outcomes = {"Crimes": (sweep.crimes, before.crimes), "Prisoners": (sweep.prisoners, before.prisoners)}
    series = [Series(name, 100 * path / base) for name, (path, base) in outcomes.items() if base > 0]
    first, last = (count(sweep.crimes[end], digits=2) for end in (0, -1))
    title = f"If everyone notices, crimes go from {first} to {last} a year over this range"
    x, rules = _along(sweep, chosen)
    return plots.lines(
        title, x, "Percent of the baseline", series or [Series("Crimes", sweep.crimes)], rules=rules
    )


def channel_sweep(sweep: SplitSweep, chosen: Equilibrium) -> Chart:
    """Returns the chart of each channel's part in the elasticity of crime as one lever moves."""
    series = [Series(name.capitalize(), getattr(sweep, name), width=1.6) for name in CHANNELS]
    x, rules = _along(sweep, chosen)
    here = np.abs(x[1] - rules["Your policy"]).argmin()
    largest = max(CHANNELS, key=lambda name: abs(getattr(sweep, name)[here]))
    lever = "more police" if sweep.lever == "police" else "longer sentences"
    title = f"At your policy, {lever} work most through {largest}"
    return plots.lines(
        title if abs(sweep.total[here]) > 0 else f"The effect of {lever}, channel by channel",
        x,
        "Percent change in crime for 1% more",
        [*series, Series("Total", sweep.total, style.INK, width=3)],
        rules=rules,
    )


def ages(before: Equilibrium, after: Equilibrium) -> list[Chart]:
    """Returns charts by age of offenders, prisoners, admissions and the income below which crime pays.

    The last age stands for everyone older, so the counts stop short of it and a note gives its figure.
    """
    charts = []
    for name, unit in (
        ("offenders", "Offenders"),
        ("prisoners", "Prisoners"),
        ("admissions", "Admissions a year"),
    ):
        old, new = getattr(before.ages, name), getattr(after.ages, name)
        peak = after.ages.age[new[:-1].argmax()]
        title = f"{name.capitalize()} peak at age {peak}" if new.any() else f"There are no {name}"
        was = f" (baseline {count(old[-1])})" if count(old[-1]) != count(new[-1]) else ""
        note = f"A further {count(new[-1])} are aged {after.ages.age[-1]} or over{was}."
        charts.append(
            plots.lines(title, ("Age", after.ages.age[:-1]), unit, _pair(old[:-1], new[:-1]), note=note)
        )
    first = after.ages.cutoff[0]
    title = f"At 18, crime pays for those who would earn under {after.basis.money(first, digits=2)}"
    if not 0 < first < np.inf:
        title = f"At 18, crime pays {'at any' if first else 'at no'} income"
    note = "People offend when their legal income is below the line. A gap means that everyone offends."
    series = _pair(before.ages.cutoff, after.ages.cutoff)
    return [
        *charts,
        plots.lines(
            title, ("Age", after.ages.age), f"Cut-off income, {after.basis.prices} a year", series, note=note
        ),
    ]


def apprehension(technology: Technology, chosen: Equilibrium) -> Chart:
    """Returns the chart of the chance that a crime is caught against police spending."""
    chance = chosen.apprehension_probability
    title, factor = axis("police", chosen.basis, technology.police[-1])
    return plots.lines(
        f"{chosen.basis.money(chosen.police, digits=2)} a year catches {rough_percent(chance)} of crimes",
        (title, factor * technology.police),
        "Chance that a crime is caught, percent",
        [Series("Chance", 100 * technology.probability)],
        marks=[mark.points([factor * chosen.police / 1e9], [100 * chance], "Your policy")],
        note=f"With crimes held at {count(technology.crimes)} a year.",
    )


def crossings(technology: Technology, chosen: Equilibrium) -> Chart:
    """Returns the chart of crimes committed and police capacity, which cross at each equilibrium."""
    found, most = [chosen, *chosen.others], np.nanmax(technology.response)
    scale, y_title = (1e6, "Crimes a year, millions") if most >= 2e6 else (1, "Crimes a year")
    marks = [
        mark.points(
            [100 * one.apprehension_probability],
            [one.crimes / scale],
            "Stable equilibrium" if one.stable else "Unstable equilibrium",
            style.INK if one.stable else style.GOLD,
            "circle" if one.stable else "x",
        )
        for one in found
    ]
    title = f"The curves cross {len(found)} times: {len(found)} equilibria"
    if len(found) == 1:
        title = (
            f"There is one equilibrium, at {rough_percent(chosen.apprehension_probability)} of crimes caught"
        )
    return plots.lines(
        title,
        ("Chance that a crime is caught, percent", 100 * technology.chance),
        y_title,
        [
            Series("Crimes committed", technology.response / scale),
            Series("Police capacity", technology.capacity / scale),
        ],
        marks=marks,
        y_range=[0, 1.1 * max(1, most) / scale],
        note="Capacity is the number of crimes at which the budget delivers that chance. "
        + " ".join(technology.warnings),
    )


def _pair(old: np.ndarray, new: np.ndarray) -> list[Series]:
    if np.array_equal(old, new, equal_nan=True):
        return [Series("Your policy", new, style.REFORM)]
    return [Series("Baseline", old, style.BASELINE, "dash"), Series("Your policy", new, style.REFORM)]


def _along(sweep: Sweep | SplitSweep, chosen: Equilibrium) -> tuple[tuple[str, np.ndarray], dict[str, float]]:
    """Returns a sweep's x axis, and the vertical line that marks the chosen policy on it."""
    title, factor = axis(sweep.lever, chosen.basis, sweep.values[-1])
    here = chosen.police / 1e9 if sweep.lever == "police" else getattr(chosen, sweep.lever)
    return (title, factor * sweep.values), {"Your policy": factor * here}
