"""How scenarios compare, in words."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from dashboard.content import Headline, Table
from dashboard.scenario import SPECS, Scenario
from dashboard.scenario.words import differences
from dashboard.topics.compare.results import MONEY, Comparison, Footing
from dashboard.topics.equilibrium.words import price
from dashboard.topics.path.words import finding
from dashboard.topics.path.words.tables import LABELS
from solvers.equilibrium import Equilibrium
from solvers.text import change, count, exact, figures, listed, listing, number

NO_BILL = "Move a slider to set a bill. Save it, and add another."
_NO_DRAWS = "No draws of the assumptions were run here, so the ranges understate the uncertainty."
_RANGES = "Ranges run from nobody changing behaviour to everyone doing so."


def headline(found: Comparison) -> Headline:
    scores = found.scores
    warnings = [f"“{name}”: {line}" for name, score in scores.items() for line in score.path.warnings]
    caveat = (
        f"{basis(found.footing)} Property crime and robbery only. {_RANGES * (len(scores) > 1)}".strip()
        if scores
        else ""
    )
    return Headline(_finding(found), [], caveat, [*withheld(found.footing), *warnings])


def _finding(found: Comparison) -> str:
    scores = found.scores
    if not scores:
        return NO_BILL
    if len(scores) == 1:
        name, score = next(iter(scores.items()))
        return f"“{name}”: {finding.finding(score, _NO_DRAWS)}"
    if found.footing.per_resident:
        lead = "These bills are for different places, so each is shown per resident, and none is ranked."
    elif not found.alike:
        lead = "These bills rest on different assumptions, so none is ranked."
    else:
        lead = "The life-cycle model has no violent crime and no price on liberty, so no bill is ranked."
    return f"{lead} {_NO_DRAWS}"


def basis(footing: Footing) -> str:
    places = listing(dict.fromkeys(one.place for one in footing.bases.values()))
    if not footing.money:
        return f"For {places}."
    converted = len({footing.bases[name].price_year for name in footing.sums}) > 1
    return f"For {places}, in {footing.money.prices}{', converted by consumer prices' * converted}."


def withheld(footing: Footing) -> list[str]:
    lines = []
    if unknown := [name for name in footing.bases if name not in footing.counts]:
        lines.append(
            f"Residents are unknown for {listed(unknown)}, so there are no figures per resident to show. "
            "Open the scenario, give its residents among the place's figures, and save it again."
        )
    if footing.counts and not footing.money:
        prices = listing(dict.fromkeys(footing.bases[name].prices for name in footing.counts))
        lines.append(f"Money is left out: the sums are in {prices}, which cannot be put in the same prices.")
    return lines


def label(footing: Footing, outcome: str, words: str = "") -> str:
    per = " per resident" if outcome in MONEY else " per 100,000 residents"
    return (words or LABELS[outcome]) + per * footing.per_resident


def amount(footing: Footing, outcome: str, value: float, *, sign: bool = True) -> str:
    if outcome in MONEY and footing.money:
        return footing.money.money(value, sign=sign)
    return figures(value, sign=sign) if footing.per_resident and abs(value) < 100 else count(value, sign=sign)


def paths(found: Comparison) -> Table:
    """The first, fifth and last years, and all of them together."""
    footing, accounts = found.footing, next(iter(found.scores.values())).path.accounts
    years = sorted({1, min(5, accounts.years), accounts.years})
    rows = []
    for outcome in LABELS:
        ends = found.ends(outcome)
        whole = "bed-years" if outcome == "prisoners" else "present value" if outcome in MONEY else "total"
        spans = {f"year {year}": year - 1 for year in years if outcome != "loss"} | {whole: -1}
        for span, at in spans.items() if ends else ():
            cells = {
                name: finding.between(low[at], high[at], partial(amount, footing, outcome))
                for name, (low, high) in ends.items()
            }
            rows.append([f"{label(footing, outcome)}, {span}", *cells.values()])
    note = (
        f"{basis(footing)} Present values are over {accounts.years} years, at "
        f"{exact(100 * accounts.discount_rate)}%. {_RANGES} {price.LEFT_OUT}"
    )
    if len({score.path.metric for score in found.scores.values()}) > 1:
        note += " These use different welfare metrics, so their losses cannot be compared."
    return Table(["Outcome", *footing.counts], rows, "Each bill's change from its own present law", note)


def side_by_side(
    footing: Footing,
    results: Mapping[str, Equilibrium],
    violations: Mapping[str, float],
    ratios: Mapping[str, float],
) -> Table:
    """The first scenario is the baseline. Per cents are given only within one place."""
    lines = {
        ("crimes", "Crimes a year"): [r.crimes for r in results.values()],
        ("prisoners", "Prisoners"): [r.prisoners for r in results.values()],
        ("budget", "Public spending a year"): [r.spending for r in results.values()],
        ("loss", "Total social loss a year"): [r.loss.total for r in results.values()],
    }
    mixed = len({result.metric for result in results.values()}) > 1
    rows = []
    for (outcome, words), values in lines.items():
        by = footing.factors(outcome)
        if outcome in MONEY and not by:
            continue
        level = {name: value * by[name] for name, value in zip(results, values, strict=True) if name in by}
        cells = {name: amount(footing, outcome, value, sign=False) for name, value in level.items()}
        if not (footing.per_resident or (mixed and outcome == "loss")):
            first, *others = level
            cells |= {name: f"{cells[name]} ({change(level[name], level[first])})" for name in others}
        rows.append([label(footing, outcome, words), *(cells.get(n, "residents unknown") for n in results)])
    rows.append(["Deterrence model (stylised): violations", *map(number, violations.values())])
    rows.append(["Preschool: benefit-cost ratio", *(number(ratio, 2) for ratio in ratios.values())])
    note = f"{basis(footing)} Once everyone has changed behaviour, with no allowance for uncertainty."
    note += " These use different welfare metrics, so their losses cannot be compared." * mixed
    title = "The long run, per resident" if footing.per_resident else f"Against “{next(iter(results))}”"
    return Table(["Outcome", *results], rows, title, " ".join([note, *withheld(footing)]))


def differing(footing: Footing, scenarios: Mapping[str, Scenario]) -> Table | None:
    """Typed sums are not converted, so they are left out unless all are in the same prices."""
    table = differences(scenarios)
    if len({one.prices for one in footing.bases.values()}) > 1:
        sums = tuple(spec.label for spec in SPECS.values() if "$" in spec.unit)
        rows = [row for row in table.rows if not row[0].startswith(sums)]
        note = "Sums of money are not listed, because their currencies or price years differ."
        table = replace(table, rows=rows, title="Parameters that differ", note=note)
    return table if table.rows else None
