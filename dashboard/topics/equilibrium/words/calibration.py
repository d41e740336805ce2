"""Calibrations of the life-cycle model, and its uncertainty, as tables."""

from collections.abc import Callable

from dashboard.content import Table
from dashboard.topics.equilibrium.words.price import STRONG
from solvers.equilibrium import Calibration, Model, MomentFit, Uncertainty
from solvers.text import change, count, exact, figures, percent, symbol

ASSUMED = "The ranges are assumptions, not estimates, so these are not confidence intervals."


def sources(result: Calibration) -> Table:
    """Returns a table of where each parameter of a fitted model comes from."""
    kinds = {
        "Your figure": result.given,
        "Fitted to your crimes and prisoners": result.refitted,
        "US 2004, scaled to your figures": result.scaled,
        "Still the US 2004 value": result.kept,
    }
    specs = Model.specs()
    rows = [
        (
            specs[name].label,
            exact(getattr(result.model, name)),
            specs[name].unit.replace("$", symbol(result.model.currency).strip()),
            kind,
        )
        for kind, names in kinds.items()
        for name in names
    ]
    return Table(
        ["Parameter", "Value", "Unit", "From"], rows, "Where each parameter comes from", words=(2, 3)
    )


def moment_tables(fit: MomentFit) -> list[Table]:
    """Returns the tables of a fit's moments against their targets, and of its parameters."""
    moments = [
        (
            row.label,
            figures(row.target),
            figures(row.fitted),
            change(row.fitted, row.target),
            exact(row.weight),
        )
        for row in fit.rows
    ]
    estimates = [
        (one.label, figures(one.start), figures(one.value), "Yes" if one.pinned else "No")
        for one in fit.estimates
    ]
    title = f"The fit misses its targets by {percent(fit.distance)}, as a weighted root mean square"
    return [
        Table(["Moment", "Target", "Fit", "Gap", "Weight"], moments, title),
        Table(["Parameter", "Start", "Fitted", "Pinned down by the moments"], estimates, "Fitted parameters"),
    ]


def intervals(result: Uncertainty) -> Table:
    """Returns the table of each effect's central figure and percentiles over the draws."""
    outcomes: dict[str, tuple[str, Callable[..., str]]] = {
        "crimes": ("Crimes a year", count),
        "prisoners": ("Prisoners", count),
        "spending": ("Public spending a year", result.basis.money),
        "loss": ("Total social loss a year", result.basis.money),
    }
    rows = []
    for name, (label, write) in outcomes.items():
        effect = result.effects[name]
        ends = (effect.central, effect.low, effect.median, effect.high)
        rows.append([label, *(write(value, sign=True) for value in ends)])
    return Table(
        ["Change from the baseline", "Central", "5th percentile", "Median", "95th percentile"],
        rows,
        chances(result),
        f"{result.basis.note} {ASSUMED} {STRONG}",
    )


def chances(result: Uncertainty) -> str:
    """Returns a sentence on the range of the change in crime, and in how many draws the loss falls."""
    share, draws = result.chance_lower_loss, result.draws - result.failed
    crimes = result.effects["crimes"]
    ends = " to ".join(dict.fromkeys(count(end, sign=True, digits=2) for end in (crimes.low, crimes.high)))
    close = ", which is too close to call" if 0.1 < share < 0.9 else ""
    return (
        f"If everyone notices, crimes change by {ends} a year, and the loss falls in "
        f"{round(share * draws):,} of {draws:,} draws{close}"
    )
