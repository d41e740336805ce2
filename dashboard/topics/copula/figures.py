"""Charts of crime against private policing."""

import numpy as np

from dashboard.charts import mark, plots, style
from dashboard.charts.intervals import Span, forest
from dashboard.content import Chart, Origin, Table
from dashboard.topics.copula.words import cell_names
from solvers.copula import FAMILIES, Curves, Exclusions, Study, Summary, copula_density
from solvers.text import counted, figures, number, percent

_MOST_POINTS = 3000


def scatter(result: Study, origin: Origin) -> Chart:
    """Returns the scatter plot of crime against security, colored by which of them is zero."""
    crime, security = result.sample.crime, result.sample.security
    step = -(-len(crime) // _MOST_POINTS)
    c, s = crime[::step], security[::step]
    masks = ((c == 0) & (s == 0), (c > 0) & (s == 0), (c == 0) & (s > 0), (c > 0) & (s > 0))
    names = dict(zip(result.cells, cell_names(result.crime, result.security), strict=True))
    traces = []
    for (key, name), mask, color in zip(
        names.items(), masks, (style.INK, style.WORSE, style.BETTER, style.REFORM), strict=True
    ):
        spots = np.unique(np.column_stack([s[mask], c[mask]]), axis=0).T
        traces.append(
            mark.points(
                spots[0], spots[1], f"{style.escape(name)}: {result.cells[key]:,}", color, size=6, opacity=0.6
            )
        )
    figure = style.figure(
        traces,
        x=style.axis(style.escape(result.security)),
        y=style.axis(style.escape(result.crime), automargin=True),
        showlegend=True,
    )
    share = percent(1 - result.cells["both"] / len(crime), 0)
    noun = "rows" if result.places < result.n else "places"
    title = f"{share} of {noun} have zero {result.crime} or zero {result.security}"
    note = "The model keeps them all." + (f" One place in {step} is drawn." if step > 1 else "")
    return Chart(
        title,
        figure,
        Table(["Cell", noun.capitalize()], [(n, result.cells[k]) for k, n in names.items()]),
        note,
        origin,
    )


def histograms(result: Summary, origin: Origin) -> list[Chart]:
    """Returns smoothed histograms of crime and of security, where each is above zero."""

    def chart(side: int, color: str) -> Chart:
        name, levels, heights = result.columns[side], result.levels[side], result.densities[side]
        figure = style.figure(
            [mark.band(levels, 0 * heights, heights, color), mark.line(levels, heights, "Density", color)],
            x=style.axis(style.escape(name)),
            y=style.axis("Density", rangemode="tozero", automargin=True),
        )
        return Chart(
            f"Where {name} is above zero, its median is {figures(result.medians[side], 2)}",
            figure,
            Table([name, "Density"], np.column_stack([levels, heights]).tolist()),
            "A smoothed histogram, as in the paper's Figure 2(b). The highest 1% lie beyond it.",
            origin,
        )

    return [chart(0, style.WORSE), chart(1, style.BETTER)]


def curves(
    found: Curves, subject: str, origin: Origin, names: tuple[str, str] = ("Private security", "Crime")
) -> Chart:
    """Returns the chart of the two reaction curves and their crossings. `subject` starts its title."""
    crossed = np.array(found.equilibria, dtype=float).reshape(-1, 2).T
    traces = [
        mark.line(found.security, found.crime, "Crime's reaction", style.WORSE),
        mark.line(found.demand, found.crime_grid, "Security's reaction", style.REFORM, "dash"),
        mark.points(crossed[0], crossed[1], "Equilibrium", style.INK),
    ]
    figure = style.figure(
        traces,
        x=style.axis(style.escape(names[0]), range=[0, float(np.nanmax(found.security))]),
        y=style.axis(style.escape(names[1]), range=[0, float(np.nanmax(found.crime_grid))], automargin=True),
        showlegend=True,
    )
    table = style.columns(
        {
            "Curve": [trace["name"] for trace in traces for _ in trace["x"]],
            "Security": np.concatenate([found.security, found.demand, crossed[0]]),
            "Crime": np.concatenate([found.crime, found.crime_grid, crossed[1]]),
        }
    )
    title = f"{subject} {found.verdict} {names[1].lower()}"
    if found.verdict == "cannot tell":
        title = "The fit is unreliable, so its reaction curves are not a finding"
    return Chart(title, figure, table, found.note, origin)


def by_family(result: Study, origin: Origin) -> Chart:
    """Returns the forest plot of the effect on crime under each copula."""
    rows = []
    for fit in result.families:
        reach = 1.96 * (fit.gamma1_error or np.nan)
        color = style.REFORM if fit.family == result.fit.family else style.BASELINE
        label = FAMILIES[fit.family].label + ("" if fit.reliable else " (unreliable)")
        rows.append(Span(label, fit.gamma1, fit.gamma1 - reach, fit.gamma1 + reach, color))
    signs = [fit.gamma1 < 0 for fit in result.families if fit.reliable]
    title = f"No copula gives a reliable effect on {result.crime}"
    if signs:
        copulas = counted(len(signs), "reliable copula")
        title = f"The effect on {result.crime} is negative under {sum(signs)} of {copulas}"
    return forest(
        title,
        f"Effect of one more unit of {result.security}",
        rows,
        note="Lines are 95% intervals.",
        origin=origin,
    )


def density(result: Study, origin: Origin) -> Chart:
    """Returns the heat map of the two errors' joint density under the fitted copula."""
    found, fit = copula_density(result.fit), result.fit
    scores = found.scores.round(3).tolist()
    return plots.heat_map(
        f"The two errors have a rank correlation of {number(fit.tau, 2)}"
        if fit.reliable
        else "The two errors, as this unreliable fit has them",
        (f"Error in {result.security}, standard deviations", scores),
        (f"Error in {result.crime}, standard deviations", scores),
        ("Density", found.density.T),
        note=f"Darker pairs of errors are more likely, under the fitted {FAMILIES[fit.family].label} copula.",
        origin=origin,
        height=340,
    )


def exclusions(result: Exclusions, origin: Origin) -> Chart:
    """Returns the heat map of the effect on crime for every pair of excluded controls."""
    known = result.gamma1[np.isfinite(result.gamma1)]
    title = f"The effect on crime is negative for {(known < 0).sum()} of {known.size} pairs of exclusions"
    return plots.heat_map(
        title if result.reliable else "Even the best-fitting pair of exclusions gives an unreliable fit",
        ("Left out of the security equation", result.controls),
        ("Left out of the crime equation", result.controls),
        ("Effect on crime, γ₁", result.gamma1),
        note=" ".join(["Green is less crime, and orange more.", *result.warnings]),
        origin=origin,
        good="down",
        height=260 + 20 * len(result.controls),
    )
