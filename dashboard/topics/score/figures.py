"""A score's charts: beds, cash, crime and prisoners by year, and the studies of crime."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from dashboard.charts import mark, style
from dashboard.charts.intervals import Span, forest
from dashboard.charts.style import Mark
from dashboard.content import Chart, Origin
from dashboard.topics.score.results.prisoners import Prisoners
from dashboard.topics.score.words import SETTING_LABELS
from dashboard.topics.score.words import prisoners as prisoner_words
from solvers.bills import Score, Studies
from solvers.bills.crime.studies import CUSTODY, KINDS, POLICE, Kind, pooled
from solvers.bills.crime.words import per_cent
from solvers.bills.words.finding import peak_year, prices_words, year_words
from solvers.places import offense_words
from solvers.text import money_words, number, rough, symbol

HEIGHT = 260
_MOST_TICKS = 5
_SCALES = ((1e9, " billion"), (1e6, " million"), (1e3, " thousand"))


def heads(score: Score, height: int = HEIGHT, setting: str = "") -> Chart:
    """Returns the chart of the change in people in one setting by year, with its range.

    The `setting` defaults to the first that the bill changes.
    """
    setting = setting or next(iter(score.settings), "prison")
    middle, low, high = (
        [getattr(year, end)[setting] for year in score.years] for end in ("average", "low", "high")
    )
    x, label, peak = _years(score), SETTING_LABELS[setting], peak_year(score, setting)
    traces = [mark.band(x, low, high, style.REFORM), _line(x, middle, label, style.REFORM)]
    change = peak.average[setting]
    size = (
        f"{rough(abs(change))} {'more' if change > 0 else 'fewer'} in {year_words(peak)}"
        if change
        else "no change"
    )
    table = {label: middle, "Low": low, "High": high}
    note = f"The year's average, against present law. The band is the 90% range. For {score.basis.place}."
    return _yearly(f"{label}: {size}", score, "Change, people", traces, table, height, note)


def cash(score: Score, height: int = HEIGHT) -> Chart:
    """Returns the chart of the change in spending by year and payer, with the range of the two together."""
    parts = {
        part: [getattr(year.cash, part) for year in score.years] for part in ("state", "local", "low", "high")
    }
    reach = max(abs(amount) for amounts in parts.values() for amount in amounts)
    scale, word = next((pair for pair in _SCALES if reach >= 2 * pair[0]), (1.0, ""))
    x, unit = _years(score), symbol(score.basis.currency).strip() + word
    state, local, low, high = ([amount / scale for amount in amounts] for amounts in parts.values())
    # Always these three, so that a moving slider changes only their numbers.
    traces = [
        mark.band(x, low, high, style.REFORM),
        mark.upright_bars(x, state, "State", style.REFORM),
        mark.upright_bars(x, local, "Local", style.GOLD),
    ]
    total = score.total.total
    size = f"{money_words(abs(total), score.basis.currency)} {'more' if total > 0 else 'less'} in all"
    table = {
        f"{name}, {unit}": row
        for name, row in {"State": state, "Local": local, "Low": low, "High": high}.items()
    }
    note = f"Undiscounted ({prices_words(score)}). The band is the 90% range of both payers together."
    return _yearly(
        f"Spending: {size if round(total) else 'no change'}",
        score,
        f"Change, {unit}",
        traces,
        table,
        height,
        note,
    )


def crime(score: Score, height: int = HEIGHT) -> Chart:
    """Returns the chart of property and violent crime by year, with ranges.

    If the bill lies outside the evidence, the lines are gray and are called extrapolation.
    """
    found, x = score.crime, _years(score)
    traces: list[Mark] = []
    table: dict[str, Sequence[float]] = {}
    colors = (style.BASELINE, style.MUTED) if found.why else (style.REFORM, style.WORSE)
    for kind, color, dash in zip(KINDS, colors, ("solid", "dash"), strict=True):
        changes = [getattr(year, kind) for year in found.extrapolated]
        middle, low, high = ([getattr(one, end) for one in changes] for end in ("percent", "low", "high"))
        if changes:
            traces += [mark.band(x, low, high, color), _line(x, middle, kind.capitalize(), color, dash)]
            name = f"{kind.capitalize()} crime{', extrapolated' * bool(found.why)}, %"
            table |= {name: middle, f"{name}, low": low, f"{name}, high": high}
    if found.why or not (found.property and found.violent):
        title = "Crime: no figure" + "; the lines are extrapolation" * bool(traces)
    elif not (found.property.low or found.property.high):
        title = "Crime: no change"
    else:
        unsure = [change.holds_zero for change in (found.property, found.violent)]
        caveat = (
            "; may be none"
            if all(unsure)
            else f"; {KINDS[unsure.index(True)]} may be none"
            if any(unsure)
            else ""
        )
        title = f"Crime: property {per_cent(found.property.percent)}, violent {per_cent(found.violent.percent)}{caveat}"
    note = (
        found.words
        if found.why
        else f"The title gives the average year. Bands are 90% ranges. {found.record}"
    )
    return _yearly(title, score, "Change, %", traces, table, height, note, "From published figures")


def prisoners(score: Score, found: Prisoners) -> Chart:
    """Returns the chart of the place's prisoners with and without the bill, and any capacity."""
    x, baseline = _years(score), "Your forecast" if found.forecast_years else "Without the bill"
    traces = [
        mark.band(x, found.low, found.high, style.REFORM),
        _line(x, found.without, baseline, style.BASELINE, "dash"),
        _line(x, found.with_bill, "With the bill", style.REFORM),
    ]
    table: dict[str, Sequence[float]] = {
        baseline: found.without,
        "With the bill": found.with_bill,
        "Low": found.low,
        "High": found.high,
    }
    if found.capacity is not None:
        table["Capacity"] = [found.capacity] * len(x)
        traces.append(_line(x, table["Capacity"], "Capacity", style.WORSE, "dot"))
    title, note = prisoner_words.finding(score, found), prisoner_words.basis(score, found)
    chart = _yearly(title, score, "Prisoners", traces, table, HEIGHT + 60, note)
    # From zero, most bills would not part the two lines. A span of at least 2% keeps a tiny one looking tiny.
    least, most = (pick(map(pick, table.values())) for pick in (min, max))
    margin = max(0.08 * (most - least), 0.01 * most)
    chart.figure["layout"]["yaxis"] |= {"range": [least - margin, most + margin], "tickformat": ",~f"}
    return chart


def _years(score: Score) -> list[int]:
    first = score.office.calendar(score.place.fiscal_year_start).first or 1
    return list(range(first, first + len(score.years)))


def _line(x: Sequence[int], y: Sequence[float], name: str, color: str, dash: str = "solid") -> Mark:
    return mark.line(
        x, y, name, color, dash, mode="lines" if len(x) > 1 else "markers", marker={"color": color}
    )


def _yearly(
    title: str,
    score: Score,
    unit: str,
    traces: list[Mark],
    table: Mapping[str, Sequence[float]],
    height: int,
    note: str,
    origin: Origin = "Model result",
) -> Chart:
    """Returns a chart of these traces over the score's years, on an axis that includes zero."""
    x = _years(score)
    step = -(-len(x) // _MOST_TICKS)
    across = style.axis(
        "Fiscal year" if score.office.effective else "Year",
        range=[x[0] - 0.6, x[-1] + 0.6],
        showgrid=False,
        ticks="outside",
        separatethousands=False,
        tickvals=x[step - 1 :: step],
    )
    flat = not any(map(any, table.values()))
    up = style.axis(
        unit, zerolinewidth=2, **({"range": [-1, 1], "tickvals": [0]} if flat else {"rangemode": "tozero"})
    )
    named = sum(trace.get("showlegend", True) for trace in traces) > 1
    margin = {"l": 66, "r": 8, "t": 24, "b": 38}
    figure = style.figure(
        traces, x=across, y=up, height=height, margin=margin, showlegend=named, barmode="relative"
    )
    columns: dict[str, Any] = {"Year": np.array([year.label for year in score.years]), **table}
    return Chart(title, figure, style.columns(columns), note, origin)


def custody_studies(studies: Studies, kind: Kind) -> Chart:
    """Returns a forest plot of the studies of prison and their pooled estimate. Any left out are gray."""
    dropped = [study for study in CUSTODY if study.key in studies.without_studies]
    rows = [
        Span(
            study.name + " (left out)" * (study in dropped),
            value,
            color=style.BASELINE if study in dropped else style.REFORM,
        )
        for study in (*studies.chosen, *dropped)
        if (value := getattr(study, kind)) is not None
    ]
    title = f"Prison and {kind} crime: too few studies to pool"
    if pool := pooled(studies, kind):
        rows.append(Span("Pooled, for a new reform", pool.estimate, pool.low, pool.high, style.WORSE))
        caveat = ", but it may be zero" if pool.low <= 0 <= pool.high else ""
        title = f"Prison and {kind} crime: {number(pool.estimate, 2)}{caveat}"
    note = (
        "The studies weigh equally, since their standard errors are not to hand. The line is the range that should "
        "hold nine new reforms in ten."
    )
    return forest(
        title, "% change in crime for 1% more prisoners", rows, note=note, origin="From published figures"
    )


def police_studies() -> Chart:
    """Returns a forest plot of the elasticities of crime to police."""
    rows = [
        Span(
            f"All {name} crime" if name in KINDS else offense_words(name).capitalize(),
            one.estimate,
            one.low,
            one.high,
            style.WORSE if name in KINDS else style.REFORM,
        )
        for name, one in POLICE.items()
    ]
    sizes = ", ".join(f"{number(POLICE[kind].estimate, 2)} for {kind} crime" for kind in KINDS)
    note = "Chalfin and McCrary's estimates, with 90% intervals. A score uses the first two."
    return forest(
        f"Police and crime: {sizes}",
        "% change in crime for 1% more police",
        rows,
        note=note,
        origin="From published figures",
    )
