"""The life-cycle equilibrium model in words."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

from dashboard.content import Headline, Stat, Table, compared
from dashboard.topics.equilibrium.words import long_run, price
from solvers.equilibrium import Equilibrium, Goal, Model, Optimum
from solvers.equilibrium.search.level import NO_LEVEL
from solvers.prices import Basis
from solvers.text import count, listing, months, percent, rough_percent

CAVEAT = "Long-run steady states for property crime and robbery, reached after decades."
_COUNTED = {
    "nrs": "Losses to taxpayers, victims and offenders. Theft itself is a transfer.",
    "srs": "Losses to taxpayers and victims only, stolen property included.",
    "rs": "Losses to taxpayers and victims, plus ex-prisoners' lost earnings.",
}
METRICS = {
    name: (label, _COUNTED[name])
    for name, label in zip(Goal.specs()["metric"].choices, Goal.specs()["metric"].shown, strict=True)
}
CHANNELS = {
    "deterrence": "Deterrence: fewer people choose crime.",
    "incapacitation": "Incapacitation: more offenders are inside.",
    "rehabilitation": "Rehabilitation: the remainder, chiefly what prison does to later earnings.",
    "load": "Load: less crime frees the police to catch more of it.",
}
MONTHS = {"sentence": "Average sentence, months", "time_served": "Time served, months"}


def axis(lever: str, basis: Basis, reach: float) -> tuple[str, float]:
    """Returns a lever's axis title, and the factor to multiply its values by.

    Police spending comes in billions, and `reach` is its largest value.
    """
    if lever in MONTHS:
        return MONTHS[lever], 1.0
    scale, unit = basis.scale(1e9 * reach)
    return f"Police spending, {unit} a year", 1e9 / scale


def components(metric: str) -> dict[str, str]:
    """Returns the parts of the loss that a welfare metric counts, with their plain names."""
    parts = {"police": "Police", "prison": "Prisons"}
    if metric == "nrs":
        return parts | {"crime": "Harm from crime", "freedom": "Lost freedom", "human_capital": "Lost skills"}
    parts["crime"] = "Victims' losses"
    return parts | ({"human_capital": "Lost skills"} if metric == "rs" else {})


def baseline_name(model: Model) -> str:
    """Returns what to call the baseline. Only the paper's own calibration is called the US in 2004."""
    if not model.changes():
        return "US 2004 policy"
    return f"present policy of {model.place_name}" if model.place_name else "baseline"


def policy(result: Equilibrium, along: str) -> str:
    """Returns a policy in words, with its sentences given by the lever `along`."""
    police, served = result.basis.money(result.police, digits=2), rough_months(result.time_served)
    if along == "time_served":
        return f"{police} a year on police and {served} served by those imprisoned"
    return (
        f"{police} a year on police and an average sentence of {rough_months(result.sentence)} "
        f"({served} served by those imprisoned)"
    )


def rough_months(value: float) -> str:
    return months(float(f"{value:.2g}"))


def headline(
    before: Equilibrium, after: Equilibrium, model: Model, check: long_run.Check | None = None
) -> Headline:
    """Returns the long run's headline.

    A steady state is only one end of the range, so without `check` the headline claims no direction.
    """
    moved = differs(before, after)
    caveat = price.joined(
        before.basis.note,
        CAVEAT,
        "" if check and moved else price.LEFT_OUT,
        long_run.ranges(check) if check and moved else "",
        "The four figures are if everyone notices, with beds at their average cost." if moved else "",
        price.paper_prisoners(before),
    )
    warnings = [*after.warnings, *before.warnings]
    warnings += check.spread.warnings if check and check.spread else ()
    sentence = finding(before, after, baseline_name(model), check)
    return Headline(sentence, stats(before, after), caveat, warnings)


def differs(before: Equilibrium, after: Equilibrium) -> bool:
    """Whether a policy's crimes or spending differ from the baseline's."""
    return (before.crimes, before.spending) != (after.crimes, after.spending)


def advice(today: Equilibrium, best: Optimum | str) -> str:
    """Returns the recommendation and its terms, or why there is none, as every page and document words it."""
    if isinstance(best, str):
        return best
    if best.untrusted:
        return price.joined(best.untrusted, _terms(best))
    chosen = best.recommended
    gain = today.loss.total - chosen.loss.total
    if not differs(today, chosen):
        return price.joined(
            "The recommended policy is the baseline, which is practically as good as any if everyone notices.",
            _terms(best),
        )
    return price.joined(
        f"The recommended policy is {policy(chosen, best.along)}: if everyone notices, that means "
        f"{price.crime(today, chosen)}, with the model's own property-crime loss "
        f"{today.basis.money(abs(gain), digits=2)} a year {'lower' if gain >= 0 else 'higher'}.",
        _terms(best),
        "Present law has the lower loss, but those terms rule it out." if gain < 0 else "",
        price.LEFT_OUT,
        "It is the policy nearest the baseline among those practically as good as the minimum, the policy with "
        "the least loss. It rests on the central assumptions alone, and is not advice.",
    )


def _terms(best: Optimum) -> str:
    """Returns sentences on what the search covers, moves, holds fixed and stays within."""
    held, money = best.held, best.baseline.basis.money
    served = best.along == "time_served"
    fixed = ["the share of those caught who face prison"] if served else []
    if held.diversion:
        fixed.append(f"the diversion of {rough_percent(held.diversion)} of prison cases")
        fixed += [f"a fine of {money(held.fine)}"] if held.fine else []
    if held.reach < 1:
        fixed.append(f"the bill's reach of {rough_percent(held.reach)} of cases")
    limits = [] if best.max_crimes is None else [f"{count(best.max_crimes)} crimes"]
    limits += [] if best.max_budget is None else [f"{money(1e9 * best.max_budget)} of public spending"]
    moved = "time served" if served else "the paper's average sentence, which also changes who goes to prison"
    return price.joined(
        f"The search is for property crime alone, robbery included. It moves police spending and {moved}.",
        f"Held fixed: {listing([*fixed, 'every other assumption'])}.",
        f"It allows at most {listing(limits)} a year." if limits else "",
    )


def no_level(result: Equilibrium) -> str:
    """Returns the warning that no usable sentence keeps crime level, or "" if the result has none."""
    return next((warning for warning in result.warnings if warning.startswith(NO_LEVEL)), "")


def ceiling(level: float) -> float:
    """Returns a level rounded up at six significant figures, so that it serves as a ceiling on that level."""
    if level <= 0:
        return 0
    unit = 10.0 ** (math.floor(math.log10(level)) - 5)
    return float(f"{math.ceil(level / unit) * unit:.6g}")


def finding(before: Equilibrium, after: Equilibrium, name: str, check: long_run.Check | None = None) -> str:
    if not differs(before, after):
        return (
            f"Under the {name}, the model's own loss from property crime and the fight against it is "
            f"{before.basis.money(before.loss.total, digits=2)} a year."
        )
    if check:
        return long_run.finding(before, after, check)
    return f"These figures set your policy against the {name}. {price.ONE_END}"


def stats(before: Equilibrium, after: Equilibrium) -> list[Stat]:
    """Returns the four headline figures.

    They are not colored, since a steady state alone does not say whether a change is for the better.
    """
    figures = [
        compared("Crimes a year", after.crimes, before.crimes, count),
        compared("Prisoners", after.prisoners, before.prisoners, count),
        compared("Public spending a year", after.spending, before.spending, before.basis.money),
        compared("Model's loss a year", after.loss.total, before.loss.total, before.basis.money),
    ]
    return [replace(one, tone="") for one in figures]


def outcomes(columns: Mapping[str, Equilibrium]) -> Table:
    """Returns a table of equilibria side by side, under the first one's welfare metric."""
    lines: dict[str, Callable[[Equilibrium], str]] = {
        "Police spending a year": lambda e: e.basis.money(e.police),
        "Average sentence": lambda e: months(e.sentence),
        "Time served by those imprisoned": lambda e: months(e.time_served),
        "Chance that a crime is caught": lambda e: percent(e.apprehension_probability, 2),
        "Crimes a year": lambda e: count(e.crimes),
        "Prisoners": lambda e: count(e.prisoners),
        "Public spending a year": lambda e: e.basis.money(e.spending),
    }
    results = list(columns.values())
    rows = [[label, *map(write, results)] for label, write in lines.items()]
    for part, label in components(results[0].metric).items():
        rows.append([f"Loss: {label.lower()}", *(e.basis.money(getattr(e.loss, part)) for e in results)])
    rows.append(["Total social loss a year", *(e.basis.money(e.loss.total) for e in results)])
    note = price.joined(
        results[0].basis.note,
        "The long run, if everyone notices, with beds at their average cost.",
        price.negative_freedom(*results),
        price.paper_prisoners(*results),
    )
    return Table(["Outcome", *columns], rows, note=note)


def every_equilibrium(result: Equilibrium) -> Table:
    found = enumerate([result, *result.others], 1)
    table = outcomes({f"{i}: {'stable' if one.stable else 'unstable'}": one for i, one in found})
    return replace(
        table, title=f"This policy has {len(result.others) + 1} equilibria; the first is used elsewhere"
    )


def gains(today: Equilibrium, columns: Mapping[str, Equilibrium]) -> Table:
    """Returns a table of what each policy saves over the baseline, by part of the loss."""
    rows = [
        [
            label,
            *(
                today.basis.money(getattr(today.loss, part) - getattr(e.loss, part), sign=True)
                for e in columns.values()
            ),
        ]
        for part, label in (components(today.metric) | {"total": "All sources"}).items()
    ]
    crimes = [count(e.crimes - today.crimes, sign=True) for e in columns.values()]
    rows.append(["The change in crimes a year", *crimes])
    return Table(
        ["Gain a year", *columns],
        rows,
        "Where the gain comes from, if everyone notices",
        f"{today.basis.note} A negative gain is a new cost.",
    )
