"""Charts of a trial."""

import numpy as np

from dashboard.charts import plots, style
from dashboard.charts.intervals import Span, forest
from dashboard.charts.plots import Series
from dashboard.content import Chart, Origin
from dashboard.topics.trials.words import ESTIMATORS, caveat
from solvers.text import money, percent
from solvers.trials import Comparison, Inference, Trial, Window

_VALUE = "Present value, $ a person"


def _span(label: str, found: Inference) -> Span:
    return Span(label, found.estimate, *(found.interval or (None, None)))


def life_cycle(result: Trial, origin: Origin) -> list[Chart]:
    """Returns charts for each domain, by period: the two arms' means, and the effect with its interval."""
    charts = []
    for d, name in enumerate(result.names):
        control, treated = result.means[:, :, d]
        effect, x = result.effects[:, d], ("Age or period", result.periods)
        arms = [Series("Control", control, style.BASELINE, "dash"), Series("Treated", treated, style.REFORM)]
        ahead = f"{name}: the treated are ahead in {int(np.sum(treated > control))} of {len(effect)} periods"
        if len(effect) == 1:
            series = [Series("Mean", [control[0], treated[0]])]
            title = f"{name}: {money(treated[0])} for the treated, against {money(control[0])}"
            charts.append(plots.bars(title, "$ a person", ["Control", "Treated"], series, origin=origin))
            continue
        peak = int(np.nan_to_num(np.abs(effect)).argmax())
        largest = f"{name}: the effect is largest, {money(effect[peak])}, at {result.periods[peak]:g}"
        note = f"The band is a 95% interval. {caveat(result.domains[name])}".strip()
        band = Series("Effect", effect, band=(result.effects_low[:, d], result.effects_high[:, d]))
        charts += [
            plots.lines(
                ahead,
                x,
                "Mean, $ a person",
                arms,
                note="The observed stand for all the living, and the dead count as zero.",
                origin=origin,
            ),
            plots.lines(largest, x, "Effect, $ a person", [band], note=note, origin=origin),
        ]
    return charts


def domains(result: Trial, origin: Origin) -> Chart:
    """Returns the forest plot of each domain's present value, and the total."""
    rows = [_span(name, one) for name, one in result.domains.items()]
    top = max(rows, key=lambda row: abs(row.estimate))
    rows.append(Span("Total", result.present_value, *result.interval, style.INK))
    title = f"The largest part is {top.label}, at {money(top.estimate)}"
    if result.domains[top.label].carried_by:
        title = f"A few people carry the largest part, {top.label}"
    note = f"Lines are 95% intervals. {caveat(result.total, *result.domains.values())}".strip()
    return forest(title, _VALUE, rows, note=note, origin=origin)


def draws(result: Trial, origin: Origin) -> Chart:
    """Returns the histogram of the present value over the bootstrap's draws."""
    title = (
        f"The present value is positive in {percent(float(np.mean(result.draws > 0)), 0)} of bootstrap draws"
    )
    if result.total.carried_by:
        title = "The draws depend on a few people, so they understate the doubt"
    return plots.histogram(
        title, _VALUE, result.draws, rules={"Estimate": result.present_value}, origin=origin
    )


def estimators(result: Comparison, origin: Origin) -> Chart:
    """Returns the forest plot of the present value under each estimator."""
    rows = [_span(ESTIMATORS[name], one) for name, one in result.totals.items()]
    low, high = min(row.estimate for row in rows), max(row.estimate for row in rows)
    note = " ".join(["Lines are 95% intervals.", *result.warnings])
    return forest(
        f"The estimators give from {money(low)} to {money(high)}",
        _VALUE,
        rows,
        note=note,
        origin=origin,
        wide=True,
    )


def window(result: Window, origin: Origin) -> Chart:
    """Returns the heat map of the effects that the LASSO keeps in each period, as its penalty eases."""
    title = f"The data suggest counting the periods from {result.first_period:g} to {result.last_period:g}"
    x, y = (
        ("Age or period", result.periods.tolist()),
        ("LASSO step, strictest first", list(range(1, len(result.penalties) + 1))),
    )
    return plots.heat_map(
        title, x, y, ("Effect kept, $", result.path), note=result.note, origin=origin, good="up"
    )
