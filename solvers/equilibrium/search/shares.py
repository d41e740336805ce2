"""How the best policy depends on h, the share of police spending that goes on property crime (figure 7).

The share is assumed, not measured: the model's baseline budget is taken to be a quarter of all police
spending. Another share scales that budget, and scales patrol efficiency the other way, so the baseline has
the same arrests and the same crime and only its price changes.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING, get_args

from solvers.equilibrium.parameters import US_2004, Goal, Metric, Model
from solvers.equilibrium.results import Equilibrium, Months
from solvers.equilibrium.search.grid import surface
from solvers.equilibrium.search.planner import optimum
from solvers.equilibrium.sentencing import AS_NOW, Sentencing
from solvers.equilibrium.stationary import solve
from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.results import Progress, Result, frame_of, no_progress, stage
from solvers.text import exact

if TYPE_CHECKING:
    import pandas as pd

BASELINE_SHARE = 0.25
# The paper's text names 0.17, 0.19 and 0.25 and counts five shares. The other two are our reading.
PAPER_SHARES = (0.17, 0.19, 0.21, 0.23, 0.25)
_MOST_SHARES = 12


class ShareOptions(Parameters):
    """The shares of police spending that `police_shares` tries."""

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
    """The best policy under one metric, if a given share of all police spending goes on property crime.

    Attributes
    ----------
    share : float
        That share.
    metric : {"nrs", "srs", "rs"}
        Whose losses are counted.
    baseline_police : float
        The baseline budget that the share implies, in $ billion a year.
    minimum, recommended : Equilibrium
        The policy with the least loss, and the one nearest the baseline that is practically as good.
    untrusted : str
        Why these policies are too far from today's to recommend. Otherwise empty.
    """

    share: float
    metric: Metric
    baseline_police: float
    minimum: Equilibrium
    recommended: Equilibrium
    untrusted: str = ""


@dataclass(frozen=True, kw_only=True, eq=False)
class Shares(Result):
    """The best policies for several shares of police spending.

    Attributes
    ----------
    rows : tuple of ShareOptimum
        One row for each metric, within each share.
    baseline : Equilibrium
        The baseline, whose crimes and prisoners are the same at every share.
    along : {"sentence", "time_served"}
        The lever that was searched, beside police spending.
    warnings : tuple of str
        What to check before quoting the result.
    """

    rows: tuple[ShareOptimum, ...]
    baseline: Equilibrium
    along: Months = "sentence"
    warnings: tuple[str, ...] = ()

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame of both policies by share and metric. Their money is in dollars a year."""

        def figures(state: Equilibrium) -> dict[str, float]:
            names = ("police", self.along, "crimes", "prisoners")
            return {name: getattr(state, name) for name in names} | {"loss": state.loss.total}

        rows = (
            vars(row) | {"minimum": figures(row.minimum), "recommended": figures(row.recommended)}
            for row in self.rows
        )
        return frame_of(rows, ["share", "metric"])


def police_shares(
    model: Model = US_2004,
    *,
    shares: tuple[float, ...] = PAPER_SHARES,
    sentencing: Sentencing = AS_NOW,
    along: Months = "sentence",
    progress: Progress = no_progress,
) -> Shares:
    """Returns the best policy under each metric, for several shares of police spending that go on property crime.

    The model's baseline budget is taken to be a quarter of all police spending. Another share changes what
    the baseline costs, but not its arrests or crime.

    Parameters
    ----------
    model : Model, default Model()
        The place's people, police and prisons, and its baseline policy. The default is the US in 2004.
    shares : tuple of float, default (0.17, 0.19, 0.21, 0.23, 0.25)
        From 1 to 12 shares to try, each from 0.01 to 1. Each takes one `surface`.
    sentencing : Sentencing, default Sentencing()
        Lasting changes to time served, diversion and fines. The default changes nothing.
    along : {"sentence", "time_served"}, default "sentence"
        The lever that sets the length of stays. With "time_served", the share who go to prison stays as it
        is.
    progress : callable, optional
        Called with the share done, from 0 to 1. It may raise to cancel the call.

    Returns
    -------
    Shares
        Three rows for each share.

    Examples
    --------
    >>> from beccaria.equilibrium import police_shares
    >>> row = police_shares(shares=(0.2,)).rows[0]
    >>> row.metric, row.baseline_police, round(row.recommended.police / 1e9)
    ('nrs', 17.6, 14)
    """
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
