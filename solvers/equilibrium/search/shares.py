"""How the best policy depends on h, the share of police spending that goes on property crime (figure 7).

The share is assumed, not measured: the model's baseline budget is taken to be a quarter of all police
spending. Another share scales that budget, and scales patrol efficiency the other way, so the baseline has
the same arrests and the same crime and only its price changes.
"""

from dataclasses import dataclass
from typing import get_args

from solvers.equilibrium.parameters import US_2004, Goal, Metric, Model
from solvers.equilibrium.results import Equilibrium, Months
from solvers.equilibrium.search.grid import surface
from solvers.equilibrium.search.planner import optimum
from solvers.equilibrium.sentencing import AS_NOW, Sentencing
from solvers.equilibrium.stationary import solve
from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.results import Progress, Result, no_progress, stage
from solvers.text import exact

BASELINE_SHARE = 0.25
# The paper's text names 0.17, 0.19 and 0.25 and counts five shares. The other two are our reading.
PAPER_SHARES = (0.17, 0.19, 0.21, 0.23, 0.25)
_MOST_SHARES = 12


class ShareOptions(Parameters):
    """The shares to try."""

    shares: tuple[float, ...] = parameter(
        PAPER_SHARES,
        "Shares of police spending",
        symbol="h",
        low=0.01,
        high=1,
        source="Ferraz and Soares, section 4.5",
        help="The parts of all police spending that might go on property crime. The baseline assumes 0.25.",
    )

    def _check(self) -> None:
        if not 1 <= len(self.shares) <= _MOST_SHARES:
            raise InputError(f"Give from 1 to {_MOST_SHARES} shares, not {len(self.shares)}.", "shares")


@dataclass(frozen=True, kw_only=True, eq=False)
class ShareOptimum(Result):
    """The best policy for one share and one metric."""

    share: float
    metric: Metric
    baseline_police: float  # $ billion a year.
    minimum: Equilibrium
    recommended: Equilibrium
    untrusted: str = ""  # As in `Optimum`.


@dataclass(frozen=True, kw_only=True, eq=False)
class Shares(Result):
    """One row for each metric, within each share."""

    rows: tuple[ShareOptimum, ...]
    baseline: Equilibrium  # Its crimes and prisoners are the same at every share.
    along: Months = "sentence"
    warnings: tuple[str, ...] = ()


def police_shares(
    model: Model = US_2004,
    *,
    shares: tuple[float, ...] = PAPER_SHARES,
    sentencing: Sentencing = AS_NOW,
    along: Months = "sentence",
    progress: Progress = no_progress,
) -> Shares:
    """The least-loss and the recommended policy under all three metrics, for each share."""
    models = {share: _rescaled(model, share) for share in ShareOptions(shares=shares).shares}
    sentencing, rows = sentencing.replace(time_served=None), []  # the search sets how long people stay
    cases: dict[str, list[str]] = {}
    for done, (share, scaled) in enumerate(models.items()):
        report = stage(progress, done, len(models))
        grid = surface(scaled, sentencing=sentencing, along=along, progress=report)
        for metric in get_args(Metric):
            best = optimum(scaled, Goal(metric=metric), sentencing=sentencing, grid=grid, progress=report)
            rows.append(
                ShareOptimum(
                    share=share,
                    metric=metric,
                    baseline_police=scaled.baseline_police,
                    minimum=best.minimum,
                    recommended=best.recommended,
                    untrusted=best.untrusted,
                )
            )
            for warning in best.warnings:
                cases.setdefault(warning, []).append(f"{exact(share)} under {metric}")
    warnings = tuple(
        warning if len(where) == len(rows) else f"For a share of {', '.join(where)}: {warning}"
        for warning, where in cases.items()
    )
    return Shares(rows=tuple(rows), baseline=solve(model=model), along=along, warnings=warnings)


def _rescaled(model: Model, share: float) -> Model:
    scale = share / BASELINE_SHARE
    police = float(f"{model.baseline_police * scale:.14g}")  # 20.24, not 20.240000000000002.
    try:
        return model.replace(baseline_police=police, patrol_efficiency=model.patrol_efficiency / scale)
    except InputError as error:
        advice = f"A share of {exact(share)} takes the model out of range: try one nearer {BASELINE_SHARE}."
        raise InputError(f"{advice} {error}", "shares") from None
