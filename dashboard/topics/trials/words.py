"""A trial's benefits and costs in words."""

from collections.abc import Callable, Sequence
from math import isnan
from typing import Any

from dashboard.content import Headline, Origin, Stat, Table
from solvers.text import MISSING, exact, figures, money, number, p_value, percent
from solvers.trials import Comparison, Forecast, Inference, Trial
from solvers.trials.inference.concentration import FEW_CARRY

ESTIMATORS = {"md": "Mean difference", "ols": "Regression (OLS)", "aipw": "Doubly robust (AIPW)"}
_YOURS: Origin = "Estimated from your data"


def headline(result: Trial, cost: float | None, origin: Origin) -> Headline:
    """Returns the trial's present value and returns. `cost` is as given, before any deadweight loss."""
    low, high = result.interval
    lead = "In this simulated example, treatment" if origin == "Simulated example" else "Treatment"
    qualifier = ", but the interval includes zero" if low <= 0 <= high else ""
    finding = f"{lead} is worth {money(result.present_value)} a person{qualifier}."
    if result.total.carried_by:
        where = "In this simulated example, a" if origin == "Simulated example" else "A"
        finding = (
            f"{where} few people carry the estimate of {money(result.present_value)} a person, so it "
            "cannot be relied on."
        )
    ratio = _span(result.ratio_interval, lambda v: number(v, 2))
    stats = [
        Stat("Present value", money(result.present_value), _span(result.interval, money)),
        Stat(
            "Benefit-cost ratio",
            number(result.benefit_cost_ratio, 2),
            ratio if cost else "give a cost to see this",
        ),
        Stat(
            f"Rate of return {_each(result)}",
            percent(result.rate_of_return),
            _span(result.return_interval, percent),
        ),
        Stat("People", f"{result.people:,}", f"{result.treated:,} treated"),
    ]
    priced = f" The cost is {money(result.cost)} a person" if result.cost else ""
    if cost and result.cost and result.cost != cost:
        priced += f": {money(cost)}, and {money(result.cost - cost)} of deadweight loss"
    priced += "." * bool(priced)
    caveat = f"{ESTIMATORS[result.estimator]}, with 95% bootstrap intervals clustered by household.{priced}"
    return Headline(finding, stats, caveat, result.warnings, origin)


def caveat(*parts: Inference) -> str:
    """Returns the warning that a few people carry these figures, or "" if they do not.

    Charts repeat it, since they may be saved without the page's warnings.
    """
    return FEW_CARRY if any(part.carried_by for part in parts) else ""


def tables(result: Trial, origin: Origin = _YOURS) -> list[Table]:
    parts = [*result.domains.items(), ("Total", result.total)]
    checks = [
        (
            name,
            *map(money, (one.std_error, one.trimmed_std_error, one.analytic_std_error)),
            *map(p_value, (one.simple_p_value, one.trimmed_p_value, one.studentized_p_value)),
        )
        for name, one in parts
    ]
    columns = ["Benefit", "Bootstrap error", "Trimmed", "Analytic", "Simple p", "Trimmed p", "Studentized p"]
    note = ""
    if result.benefit_cost_ratio is not None:
        ratio, rate = number(result.benefit_cost_ratio, 2), percent(result.rate_of_return)
        test = f"p = {p_value(result.ratio_p_value)}".replace("= <", "< ")
        against = "" if result.ratio_p_value is None else f" ({test} against a ratio of at most 1)"
        each = "" if result.rate_of_return is None else f" {_each(result)}"
        note = f"Benefit-cost ratio {ratio}{against}, on a cost of {money(result.cost)}; rate of return {rate}{each}."
    return [
        _values("Benefit", parts, "Present value a person", note, origin),
        Table(columns, checks, "Other standard errors and p-values", " ".join(result.notes), origin),
    ]


def comparison(result: Comparison) -> Table:
    return _values(
        "Estimator", [(ESTIMATORS[name], one) for name, one in result.totals.items()], "", "", _YOURS
    )


def forecast(result: Forecast) -> Table:
    rows = [
        ("Mean forecast, children of the treated", figures(result.treated)),
        ("Mean forecast, children of controls", figures(result.control)),
        ("Difference", figures(result.effect)),
        ("Value a child", money(result.present_value)),
        ("Standard error", money(result.std_error)),
        ("95% interval", _span(result.interval, money)),
        *((f"Coefficient: {name}", exact(value)) for name, value in result.coefficients.items()),
    ]
    note = "This assumes that the mediators lead to the outcome for children as they did for the adults."
    title = "What the program is forecast to do for children"
    if not result.converged:
        title = "The fit did not converge, so these figures are not a forecast"
    return Table(["Forecast", "Value"], rows, title, note, _YOURS)


def _values(
    kind: str, parts: Sequence[tuple[str, Inference]], title: str, note: str, origin: Origin
) -> Table:
    if any(part.carried_by for _, part in parts):
        note = f"{note} † A few people carry this figure, so its interval is too narrow.".strip()
    rows = [
        (
            name + " †" * bool(p.carried_by),
            money(p.estimate),
            money(p.std_error),
            _span(p.interval, money),
            p_value(p.p_value),
        )
        for name, p in parts
    ]
    columns = [kind, "Present value", "Standard error", "95% interval (BCa)", "p (one-sided)"]
    return Table(columns, rows, title, note, origin)


def _each(result: Trial) -> str:
    """Returns the span that the rate of return covers.

    It says "a year" only if the user gave the periods in a year, since the default of one may not be true.
    """
    return "a year" if result.periods_per_year > 1 else "a period"


def enrollment_rows(rows: Sequence[Sequence[Any]]) -> list[list[Any]]:
    """Returns the rows with an empty cell where the years are unknown."""
    return [["" if isinstance(cell, float) and isnan(cell) else cell for cell in row] for row in rows]


def _span(ends: Sequence[float] | None, write: Callable[[float], str]) -> str:
    text = MISSING if ends is None else f"{write(ends[0])} to {write(ends[1])}"
    return "no interval" if text in (MISSING, f"{MISSING} to {MISSING}") else text
