"""Crime and private policing in words."""

import numpy as np

from dashboard.content import Headline, Origin, Stat, Table
from solvers.copula import (
    FAMILIES,
    PUBLISHED_CAVEAT,
    TABLE_3,
    Curves,
    Effect,
    Estimate,
    Exclusions,
    Fit,
    Normality,
    Study,
    Summary,
)
from solvers.copula.workflow import best_fit
from solvers.text import exact, figures, number, p_value, percent, rough_percent

_YOURS: Origin = "Estimated from your data"
BAD_EXCLUSION = (
    "If a control that is left out does act directly, the intervals are wrong, and no test here shows it."
)
UNRELIABLE = "The fit is unreliable, so these figures are not findings."


def headline(result: Study, origin: Origin, is_security: bool = True) -> Headline:
    """Returns the verdict on private policing, with both effects.

    `is_security` is false for an example whose second outcome is not private security.
    """
    fit, family = result.fit, FAMILIES[result.fit.family].label
    subject, outcome = (
        ("private policing", "citywide crime")
        if is_security
        else (f"“{result.security}”", f"“{result.crime}”")
    )
    verb = "does not clearly change" if result.verdict == "does not change" else result.verdict
    lead = "In this simulated example, under" if origin == "Simulated example" else "Under"
    finding = f"{lead} the {family} copula, {subject} {verb} {outcome}."
    if not result.reliable:
        fault = "has no standard errors" if fit.gamma1_error is None else "fails its test of normal errors"
        finding = f"{lead} the {family} copula, the fit {fault}, so there is no verdict."
    elif result.verdict != "does not change" and len({other.gamma1 > 0 for other in result.families}) > 1:
        finding += " Other copulas give the opposite sign."

    def detail(error: float | None) -> str:
        return f"standard error {figures(error, 2)}" if result.reliable else "unreliable: do not quote"

    rows = f"in {fit.n:,} rows; " * (result.places < fit.n)
    stats = [
        Stat(
            f"Effect on {result.crime}, γ₁",
            figures(fit.gamma1),
            detail(fit.gamma1_error),
        ),
        Stat(
            f"Effect on {result.security}, γ₂",
            figures(fit.gamma2),
            detail(fit.gamma2_error),
        ),
        Stat(
            "Link between the errors, τ",
            number(fit.tau, 2),
            "at its limit" if fit.rho_on_boundary else "from −1 to 1" if result.reliable else detail(None),
        ),
        Stat("Places", f"{result.places:,}", f"{rows}{result.rows_dropped:,} rows dropped"),
    ]
    caveat = (
        f"This assumes that “{result.exclude_crime}” does not act on “{result.crime}” directly, "
        f"nor “{result.exclude_security}” on “{result.security}”. {BAD_EXCLUSION}"
    ) + _clustering(result)
    return Headline(finding, stats, caveat, result.warnings, origin)


def families(result: Study, origin: Origin = _YOURS) -> Table:
    """Returns the table that compares the fit under each copula."""

    def row(name: str, fit: Fit) -> list[str]:
        rho = (
            f"{figures(fit.rho)} (at its limit)"
            if fit.rho_on_boundary
            else _with_error(fit.rho, fit.rho_error)
        )
        effects = _with_error(fit.gamma1, fit.gamma1_error), _with_error(fit.gamma2, fit.gamma2_error)
        return [
            name,
            *effects,
            rho,
            number(fit.tau, 2),
            number(fit.loglik),
            number(fit.aic),
            "Yes" if fit.reliable else "No: not normal" if fit.normality else "No: no peak",
        ]

    rows = [row(FAMILIES[fit.family].label, fit) for fit in result.families]
    rows.append(row(f"{FAMILIES[result.logged.family].label}, in logs", result.logged))
    columns = [
        "Copula",
        "Effect γ₁",
        "Feedback γ₂",
        "Dependence ρ",
        "Kendall τ",
        "Log-likelihood",
        "AIC",
        "Reliable",
    ]
    note = "Standard errors are in brackets. A lower AIC is better; the last row, in ln(1 + x), has its own scale."
    note += _clustering(result)
    best = best_fit(result.families)
    close = any(fit is not best and abs(fit.aic - best.aic) < 2 for fit in result.families)
    title = f"The {FAMILIES[best.family].label} copula fits best{', but barely' * close}"
    if not any(fit.reliable for fit in result.families):
        title = (
            "No copula gives a reliable fit"
            if best.gamma1_error is None
            else f"{title}, but none is reliable"
        )
    return Table(columns, rows, title, note, origin)


def equations(result: Study, origin: Origin = _YOURS) -> list[Table]:
    """Returns a table of coefficients for each of the two equations."""

    def table(name: str, terms: tuple[Estimate, ...], spread: float) -> Table:
        rows = [
            (
                t.name,
                _with_error(t.estimate, t.std_error),
                _with_error(t.scaled, t.scaled_error),
                p_value(t.p_value),
            )
            for t in terms
        ]
        note = (
            "Standard errors are in brackets. Scaled as in the paper: "
            f"over the error's spread ({figures(spread)}), with controls standardized."
        ) + ("" if result.reliable else f" {UNRELIABLE}")
        return Table(
            ["Term", "In the data's units", "Scaled", "p"], rows, f"The equation for {name}", note, origin
        )

    fit = result.fit
    return [
        table(result.crime, fit.crime_equation, fit.sd_crime),
        table(result.security, fit.security_equation, fit.sd_security),
    ]


def reduced(result: Study, origin: Origin) -> Table:
    """Returns the table of the reduced form, titled with the exclusions that it suggests."""
    pairs = zip(result.reduced.crime_equation, result.reduced.security_equation, strict=True)
    rows = [
        (a.name, number(a.scaled, 2), p_value(a.p_value), number(b.scaled, 2), p_value(b.p_value))
        for a, b in pairs
    ]
    first, second = result.suggested
    title = f"The data suggest leaving “{first}” out of the crime equation, and “{second}” out of the other"
    note = "In this reduced form, a control that barely moves an outcome may be left out, if theory agrees."
    return Table(
        ["Control", f"{result.crime}, scaled", "p", f"{result.security}, scaled", "p"],
        rows,
        title,
        note,
        origin,
    )


def exclusions(result: Exclusions) -> Table:
    """Returns the table of how many pairs of exclusions give each verdict."""
    rows = [(verdict.capitalize(), f"{pairs:,}") for verdict, pairs in result.verdicts.items()]
    return Table(
        ["Verdict on crime", "Pairs of exclusions"], rows, note="" if result.reliable else UNRELIABLE
    )


def scaled_pairs(result: Exclusions, origin: Origin = _YOURS) -> Table:
    """Returns the table of both scaled effects for each pair of exclusions."""
    grids = np.dstack([np.asarray(grid, float) for grid in (result.scaled_gamma1, result.scaled_gamma2)])
    rows = [
        [name, *("" if np.isnan(a) else f"{figures(a)};\u00a0{figures(b)}" for a, b in line)]
        for name, line in zip(result.controls, grids, strict=True)
    ]
    note = (
        "As in the paper's Table A1: γ₁; γ₂, each over its error's spread. The row's control is left out of the "
        "crime equation, and the column's out of the other."
    )
    title = (
        f"Both scaled effects for each pair of exclusions, under the {FAMILIES[result.family].label} copula"
    )
    return Table(
        ["Left out", *result.controls], rows, title, note + f" {UNRELIABLE}" * (not result.reliable), origin
    )


def cell_names(crime: str, security: str) -> list[str]:
    """Returns names for the four groups of places, by which outcomes are above zero."""
    return ["Both zero", f"Only {crime}", f"Only {security}", "Both positive"]


def summary(result: Summary, origin: Origin = _YOURS) -> Table:
    """Returns the table of each column's mean, by which outcomes are above zero."""

    def cell(mean: float, deviation: float) -> str:
        if np.isnan(mean) or mean == deviation == 0:
            return "0" if mean == 0 else ""
        return figures(mean) if np.isnan(deviation) else f"{figures(mean)} ({figures(deviation)})"

    rows = [
        [name, *map(cell, means, deviations)]
        for name, means, deviations in zip(result.columns, result.means, result.deviations, strict=True)
    ]
    return Table(
        ["Column", *cell_names(*result.columns[:2])],
        [
            [
                "Rows" if result.places < sum(result.cells.values()) else "Places",
                *(f"{count:,}" for count in result.cells.values()),
            ],
            *rows,
        ],
        "The average place, by which outcomes are above zero",
        "As in the paper's Table 2. Standard deviations are in brackets. The mean of a 0/1 column is a share.",
        origin,
    )


def histograms(result: Summary) -> Table:
    """Returns the smoothed histograms as a table, with a tenth of the points that the charts draw."""
    columns = [part for name in result.columns[:2] for part in (name, "Density")]
    points = np.column_stack([part[side] for side in (0, 1) for part in (result.levels, result.densities)])
    return Table(
        columns, [list(map(figures, row)) for row in points[::10]], "Smoothed histograms, without zeros"
    )


def normality(result: Normality, origin: Origin = _YOURS) -> Table:
    rows = [
        (m.name, number(m.statistic), number(m.critical_value), p_value(m.p_value)) for m in result.margins
    ]
    failed = sum(margin.p_value <= 0.05 for margin in result.margins)
    which = ("neither outcome", "one outcome", "both outcomes")[failed]
    title = f"Normal errors, which the model assumes, are rejected for {which}"
    method = "The fit's own test, of both equations together. It governs the verdict."
    if result.draws:
        title = f"Taken one at a time, as in the paper, normal errors are rejected for {which}"
        method = (
            f"Skeels and Vella's test, with {result.draws} bootstrap draws. The verdict does not rest on it."
        )
    note = " ".join([method, *result.warnings])
    return Table(["Outcome", "Statistic", "5% critical value", "p"], rows, title, note, origin)


def own_test(result: Study, origin: Origin = _YOURS) -> list[Table]:
    """Returns the table of the fit's own normality test, or nothing if the fit found no peak to test."""
    return [normality(result.fit.normality, origin)] if result.fit.normality else []


def effect(result: Effect, origin: Origin = _YOURS) -> Table:
    """Returns the table of the what-if under each copula."""

    def row(one: Effect) -> list[str]:
        ends = [percent(end, sign=True) for end in one.share_interval or ()]
        return [
            FAMILIES[one.family].label,
            figures(one.before),
            figures(one.after),
            percent(one.share, sign=True),
            " to ".join(ends) or "none",
            "Yes" if one.reliable else "No",
        ]

    others = [one for one in result.families if one.family != result.family]
    return Table(
        ["Copula", "Crime before", "Crime after", "Change", "95% interval", "Reliable"],
        [row(one) for one in (result, *others)],
        effect_finding(result),
        " ".join([result.note, BAD_EXCLUSION, *result.warnings]),
        origin,
    )


def effect_finding(result: Effect) -> str:
    """Returns the what-if in one sentence.

    It gives a figure only from a reliable fit, and a direction only if every reliable copula agrees.
    """
    family, rise = FAMILIES[result.family].label, f"{exact(result.rise)} more security"
    if not result.reliable or result.share_interval is None:
        return f"Expected crime with {rise} cannot be told: the {family} fit is unreliable"
    low, high = result.share_interval
    span = f"{rough_percent(low, sign=True)} to {rough_percent(high, sign=True)}"
    if low <= 0 <= high:
        return f"Expected crime does not clearly change with {rise} ({span}, {family} copula)"
    if any(one.reliable and one.share * result.share < 0 for one in result.families):
        return f"Expected crime with {rise} is too close to call: the copulas disagree on the sign"
    verb = "falls" if result.share < 0 else "rises"
    return f"Expected crime {verb} {rough_percent(abs(result.share))} with {rise} ({span}, {family} copula)"


def crossings(curves: Curves) -> Table:
    """Returns the table of equilibria, where the reaction curves cross."""
    rows = [
        (str(i), figures(security), figures(crime))
        for i, (security, crime) in enumerate(curves.equilibria, 1)
    ]
    return Table(
        ["Equilibrium", "Security", "Crime"], rows, f"Private policing {curves.verdict} crime", curves.note
    )


def published() -> list[Table]:
    """Returns the paper's Table 3, as a table for each equation."""

    def cell(pair: tuple[float, float] | None) -> str:
        return f"{number(pair[0], 2)} ({number(pair[1], 2)})" if pair else ""

    labels = list(dict.fromkeys(label for block in reversed(TABLE_3) for label in block.rows))
    columns = ["Term", *(block.name for block in TABLE_3)]
    tables = []
    for side, name in enumerate(("crime", "private security")):
        rows = [
            [label, *(cell(block.rows.get(label, (None, None))[side]) for block in TABLE_3)]
            for label in labels
        ]
        rows = [row for row in rows if any(row[1:])]
        rows.append(["Dependence ρ", *(cell((block.rho, block.rho_error)) for block in TABLE_3)])
        rows += [
            ["Log-likelihood", *(number(b.loglik) for b in TABLE_3)],
            ["AIC", *(number(b.aic) for b in TABLE_3)],
        ]
        tables.append(
            Table(
                columns,
                rows,
                f"Table 3: scaled coefficients (standard errors) for {name}",
                PUBLISHED_CAVEAT,
                "Published",
            )
        )
    return tables


def _clustering(result: Study) -> str:
    return f" Standard errors are clustered by place ({result.places:,} places)." * result.clustered


def _with_error(estimate: float, error: float | None) -> str:
    return figures(estimate) if error is None else f"{figures(estimate)} ({figures(error, 2)})"
