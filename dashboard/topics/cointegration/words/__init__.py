"""Panel cointegration in words."""

from collections.abc import Iterable, Mapping

from dashboard.content import Headline, Origin, Stat, Table
from solvers.cointegration import (
    ESTIMATORS,
    PUBLISHED,
    PUBLISHED_CAVEAT,
    Analysis,
    Change,
    Coefficient,
    GridResult,
)
from solvers.cointegration.verdicts import FEEDBACK_LIMIT, NOISE_LIMIT, REVERSAL_LIMIT, clearest
from solvers.text import figures, number, p_value, percent, slope

_INEQUALITY = {"top10": "top 10% income share", "top5": "top 5% income share", "gini": "Gini coefficient"}


def noun(log: bool) -> str:
    """Returns what a coefficient is called: an elasticity if the data are in logs, and otherwise a slope."""
    return "Elasticity" if log else "Slope"


def interval_limit(estimator: str) -> str:
    """Returns the caveat on this estimator's intervals."""
    narrow = (
        "" if estimator == "cs-dl" else " This estimator's intervals can be too narrow even without that."
    )
    return FEEDBACK_LIMIT + narrow


def headline(result: Analysis, origin: Origin) -> Headline:
    name = clearest(result.coefficients, result.doubts)
    best = result.coefficients[name]
    size, side = slope(abs(best.estimate), result.log), "rise" if best.estimate > 0 else "fall"
    link = f"1% rise in “{name}” goes with a {size}% {side} in “{result.y}”"
    if not result.log:
        link = f"rise of 1 in “{name}” goes with a {side} of {size} in “{result.y}”"
    if name in result.doubts:
        finding = result.verdicts["estimate"]
    elif best.p_value > 0.05:
        which = "these series" if result.reliable else "the series that pass the checks"
        finding = f"None of {which} has a clear long-run link with “{result.y}”."
    else:
        apart = ", apart from a trend that all places may share" * result.dh_panel.common_trend
        finding = f"In the long run, a {link}{apart}."
    stats = [_stat(result, x) for x in list(result.coefficients)[:4]]
    caveat = (
        f"{len(result.units):,} units, {result.periods[0]} to {result.periods[-1]}. "
        f"Estimator: {ESTIMATORS[result.estimator]}. "
        f"An association, not a cause. {interval_limit(result.estimator)}"
    )
    return Headline(finding, stats, caveat, result.warnings, origin)


def _stat(result: Analysis, name: str) -> Stat:
    label, c = f"{noun(result.log)}: {name}", result.coefficients[name]
    if name in result.doubts:
        return Stat(label, "Not established", "the estimate is in step 4")
    return Stat(label, slope(c.estimate, result.log), f"95% interval {_span(c, result.log)}")


def steps(result: Analysis, origin: Origin = "Estimated from your data") -> list[Table]:
    """Returns a table for each of the analysis's four steps, titled with that step's verdict."""
    dependence = [
        (
            name,
            number(cd.mean_correlation, 2),
            number(cd.statistic),
            number(cd.differences_correlation, 2),
            number(cd.differences_statistic),
        )
        for name, cd in result.cd.items()
    ]
    roots = [
        (
            name,
            str(test.factors),
            figures(test.trends, 1),
            p_value(test.chosen_factor_p_value),
            p_value(test.chosen_pooled_p_value),
            "Cannot tell" if test.unit_root else "No",
        )
        for name, test in result.panic.items()
    ]
    links = [
        (name, number(test.statistic, 2), p_value(test.p_value), p_value(test.bootstrap_p_value))
        for name, test in (
            ("In every unit (panel)", result.dh_panel),
            ("In some units (group)", result.dh_group),
        )
    ]
    slopes = [
        (
            name,
            slope(c.estimate, result.log),
            figures(c.std_error, 2),
            _span(c, result.log),
            p_value(c.p_value),
            percent(result.placebo.get(name), 0),
            "No" if name in result.doubts else "Yes",
        )
        for name, c in result.coefficients.items()
    ]
    verdict = result.verdicts
    return [
        Table(
            ["Series", "Mean correlation", "CD test", "Correlation of changes", "CD test of changes"],
            dependence,
            f"1. {verdict['dependence']}",
            "Pesaran's CD test. Beyond about 2, units move together more than chance allows.",
            origin,
        ),
        Table(
            ["Series", "Common factors", "Common trends", "p, common part", "p, own parts", "Wanders"],
            roots,
            f"2. {verdict['unit_roots']}",
            "Bai and Ng's PANIC tests. A small p means that the part returns to its mean; a large one settles "
            f"nothing. {REVERSAL_LIMIT}",
            origin,
        ),
        Table(
            ["A lasting link", "Statistic", "p", "Bootstrap p"],
            links,
            f"3. {verdict['cointegration']}",
            "Westerlund's Durbin-Hausman tests. In short panels the plain p is too small, above all the group "
            f"test's. {NOISE_LIMIT}",
            origin,
        ),
        Table(
            ["Series", noun(result.log), "Standard error", "95% interval", "p", "Placebo", "Fit to quote"],
            slopes,
            f"4. {verdict['estimate']}",
            f"{verdict['placebo']} {interval_limit(result.estimator)}",
            origin,
        ),
    ]


def criteria(result: Analysis, origin: Origin) -> Table:
    """Returns the table of how many common factors each criterion finds in each series."""
    names = list(next(iter(result.panic.values())).criteria)
    rows = [[series, *(str(test.criteria[name]) for name in names)] for series, test in result.panic.items()]
    return Table(
        ["Series", *map(str.upper, names)],
        rows,
        "Common factors, by each of Bai and Ng's criteria",
        origin=origin,
    )


def changes(found: Mapping[str, Change]) -> Table:
    """Returns the table of the what-if's changes in crime."""
    rows = [(name, c.estimate, c.low, c.high, "Yes" if c.reliable else "No") for name, c in found.items()]
    warnings = dict.fromkeys(warning for c in found.values() for warning in c.warnings)
    note = " ".join(["In logs, 0.1 means 10%.", *warnings, FEEDBACK_LIMIT])
    return Table(["Series", "Change in crime", "95% low", "95% high", "Fit to quote"], rows, note=note)


def grid(result: GridResult, origin: Origin = "Estimated from your data") -> list[Table]:
    """Returns the table of every specification, and that of any tests between deterrence measures."""
    rows = [
        (
            row.crime,
            "; ".join(
                f"{name} {slope(c.estimate, result.log)} ({figures(c.std_error, 2)})"
                + "*" * (name in row.doubts)
                for name, c in row.coefficients.items()
            ),
            p_value(row.dh_panel.p_value),
            p_value(row.dh_panel.bootstrap_p_value),
            percent(max(row.placebo.values(), default=None), 0),
        )
        for row in result.rows
    ]
    columns = ["Crime", "Estimates (standard errors)", "p, lasting link", "Bootstrap p", "Placebo, at worst"]
    note = starred(doubt for row in result.rows for doubt in row.doubts.values())
    note += f"{interval_limit(result.estimator)} {NOISE_LIMIT}"
    tables = [Table(columns, rows, "Every specification", note, origin, (1,))]
    if contrasts := [
        (
            one.crime,
            one.inequality or "",
            f"{one.first} and {one.second}" + "*" * (not one.reliable),
            number(one.statistic, 2),
            p_value(one.p_value),
        )
        for one in result.contrasts
    ]:
        note = "Paternoster's test. It treats the two estimates as independent, so it is only approximate."
        note += " *One of the two is not fit to quote." * any(not one.reliable for one in result.contrasts)
        title = "Do the deterrence measures differ?"
        tables.append(
            Table(["Crime", "Inequality", "Measures", "Z", "p"], contrasts, title, note, origin, (1, 2))
        )
    return tables


def starred(doubts: Iterable[str]) -> str:
    """Returns the footnote to starred estimates with a space after it, or "" if there are none."""
    reasons = "; or ".join(dict.fromkeys(doubts))
    return reasons and f"*Not fit to quote: {reasons}. "


def published() -> list[Table]:
    """Returns the paper's tables of elasticities."""
    tables = []
    for measure, name in _INEQUALITY.items():
        fits = [fit for fit in PUBLISHED if fit.inequality == measure]
        rows = [
            [
                f"{fit.crime.replace('_', ' ').capitalize()}, with {fit.deterrence}",
                *(
                    f"{number(estimate, 3)} ({number(error, 3)})"
                    for estimate, error in fit.coefficients.values()
                ),
            ]
            for fit in fits
        ]
        columns = ["Crime", *(key.capitalize() for key in fits[0].coefficients)]
        title = f"Table {fits[0].table}: elasticities (standard errors), with the {name}"
        tables.append(Table(columns, rows, title, PUBLISHED_CAVEAT, "Published"))
    return tables


def _span(coefficient: Coefficient, log: bool) -> str:
    return f"{slope(coefficient.low, log)} to {slope(coefficient.high, log)}"
