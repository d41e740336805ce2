"""The next dollar as one table: the studies' rows, then the life-cycle model's, then preschool."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from dashboard.content import Table
from dashboard.topics.together.results import NextDollar
from solvers.bills.crime.next_dollar import MILLION, Avoided, Purchase, Purchases
from solvers.text import figures

_NO_EFFECT = "Studies cannot rule out no effect."


class _Row(NamedTuple):
    label: str
    estimate: float | None
    counted: str
    write: Callable[[float], str]
    low: float | None = None
    high: float | None = None


def table(result: NextDollar) -> Table:
    rows = [
        (
            row.label,
            "no figure" if row.estimate is None else row.write(row.estimate),
            "none"
            if row.low is None or row.high is None
            else f"{row.write(row.low)} to {row.write(row.high)}",
            row.counted,
        )
        for row in _rows(result)
    ]
    columns = ["More for", "Estimate", "90% range", "What is counted"]
    return Table(columns, rows, "What the next dollar buys", _note(result), None, (3,))


def numbers(result: NextDollar) -> Table:
    """Returns the same as `table` with unrounded numbers, for a workbook."""
    rows = [(row.label, row.estimate, row.low, row.high, row.counted) for row in _rows(result)]
    columns = ["More for", "Estimate", "Low", "High", "What is counted"]
    return replace(table(result), columns=columns, rows=rows, words=(4,))


def _rows(result: NextDollar) -> Iterator[_Row]:
    studies, money = result.studies, result.basis.money
    force, bed = (studies.basis.money(cost or 0) for cost in (studies.force_cost, studies.bed_cost))
    yield from _studied("Police", studies.police, studies, f"The whole force, at {force} a year.")
    yield from _studied("Prison", studies.prison, studies, f"An average bed, at {bed} a year.")
    each = f"return per {_one(result.studies)}"
    margins = {
        "Police": (
            result.police,
            f"The model's own loss from property crime ({result.metric.upper()} metric), less extra prison costs.",
        ),
        "Longer sentences": (result.sentence, "The same loss, for each extra dollar on prisons."),
    }
    for name, (value, counted) in margins.items():
        said = "There is no margin to measure." if value is None else counted
        yield _Row(f"{name}, life-cycle model: {each}", value, f"Model result. {said}", money)
    cost = f" A place costs {money(result.preschool_cost, digits=2)}." if result.preschool_cost else ""
    origin = "From published figures" if result.preschool_exact else "Approximation"
    counted = (
        f"{origin}. A lifetime's gains in earnings, health and all crime, discounted; the average "
        f"dollar in one small trial, not the next one at scale.{cost}"
    )
    yield _Row(f"Preschool: {each}", result.preschool, counted, money)


def _studied(name: str, bought: Purchase, studies: Purchases, priced: str) -> Iterator[_Row]:
    money, one = studies.basis.money, _one(studies)
    if bought.property is None:
        yield _Row(f"{name}, from studies", None, f"No figure is given: {bought.why}.", figures)
        return
    million = money(MILLION, digits=1)
    lines: list[tuple[str, Avoided | None, str, Callable[[float], str]]] = [
        (f"property crimes prevented per {million}", bought.property, f"Reported crimes. {priced}", figures),
        (f"violent crimes prevented per {million}", bought.violent, "Reported crimes.", figures),
        (f"victims' losses avoided per {one}", bought.money, "Property, medical care and lost work.", money),
        ("the same, with quality of life", bought.with_quality_of_life, "Also pain and lost life.", money),
    ]
    for what, found, counted, write in lines:
        label = f"{name}: {what}"
        if found is None:
            yield _Row(label, None, f"No figure is given: {bought.why}.", figures)
        else:
            source = _NO_EFFECT if found.holds_zero else "From studies."
            yield _Row(label, found.estimate, f"{source} {counted}", write, found.low, found.high)


def _one(studies: Purchases) -> str:
    return studies.basis.money(1).removesuffix(".00")


def _note(result: NextDollar) -> str:
    studies = result.studies
    parts = [
        "The rows count different things, so they must not be added, and rank the options only roughly. None counts "
        "the harms of enforcement, or puts a price on liberty."
    ]
    if studies.police.property or studies.prison.property:
        parts.append(
            f"The studies' rows are at present law. {studies.basis.note} Victims' losses include unreported crime, "
            f"and a minus means more crime or loss. {studies.record}"
        )
    parts.append(
        "The life-cycle model is the second opinion: the long run at your policy, if everyone notices, with no "
        f"violent crime. {result.basis.note}"
    )
    return " ".join(parts)
