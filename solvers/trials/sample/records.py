"""A trial's records, checked and arranged by person, period and outcome.

The dead are observed, with outcomes of zero. A blank status is unknown, unless an outcome or a later row shows
life. An outcome at an age where one arm has no living person observed has no estimable effect: it is marked,
and counts as zero.
"""

import re
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers import tables
from solvers.errors import InputError
from solvers.results import Array, Mask, Result
from solvers.text import counted, listed, quoted
from solvers.trials.options import Columns, Design
from solvers.trials.sample import arms, frequency, income
from solvers.trials.sample.baseline import prepare_covariates
from solvers.trials.sample.layout import Grid, amounts, flags, lay_out


@dataclass(frozen=True, kw_only=True, eq=False)
class Records(Result):
    """A trial's records as arrays, over n people, A periods, D outcomes and k covariates."""

    periods: Array  # (A,), rising
    labels: tuple[str, ...]  # of the periods
    names: tuple[str, ...]  # of the outcomes
    y: Array = field(repr=False)  # (n, A, D); NaN where missing
    alive: Mask = field(repr=False)  # (n, A): not known to be dead
    known: Mask = field(repr=False)  # (n, A): whether alive or dead
    treated: Mask = field(repr=False)  # (n,)
    household: NDArray[np.intp] = field(repr=False)  # (n,), codes from 0
    weights: Array = field(repr=False)  # (n,), with mean 1
    covariates: Array = field(repr=False)  # (n, k), centered and scaled
    enrolled: Array = field(repr=False)  # (n,): 1, 0 or NaN
    enrolled_outcome: int | None  # the outcome that `enrolled` bears on
    discount: Array  # (A,); 0 outside the window
    estimable: Mask  # (A, D)
    no_overlap: str  # why covariates cannot be adjusted for; "" when they can
    dropped: int  # rows of the table
    warnings: tuple[str, ...]


def arrange(frame: pd.DataFrame, columns: Columns, design: Design) -> Records:
    """Checks a long or wide table and arranges it for the estimators."""
    columns = columns.replace(
        outcomes=tables.rejoined(frame, columns.outcomes, stems=not columns.period),
        covariates=tables.rejoined(frame, columns.covariates),
    )
    _check_roles(frame, columns, design)
    grid = lay_out(frame, columns)
    warnings = [*frequency.cautions(frame, columns, design, grid), *grid.warnings]

    arm = _fixed(
        arms.read(frame, columns.treatment, columns.treated), grid, "treatment", "the arm first assigned"
    )
    weights = _weights(frame, columns, grid)
    donor = _marks(frame, columns.donor, grid, "donor") == 1
    keep = ~np.isnan(arm) & (weights > 0) & ~donor
    everyone, heard = _status(grid, bool(columns.alive))
    if donor.any():  # their earlier periods must not move the base period
        start = int((~np.isnan(grid.y[keep])).any(axis=(0, 2)).argmax())
        everyone, heard = everyone[:, start:], heard[:, start:]
        grid = replace(grid, periods=grid.periods[start:], labels=grid.labels[start:], y=grid.y[:, start:])
    for left, why in ((np.isnan(arm), "no treatment status"), (~keep & ~np.isnan(arm), "no positive weight")):
        if (lost := left & ~donor).any():
            warnings.append(f"Left out {counted(int(lost.sum()), 'participant')} with {why}.")
    treated, weights = arm[keep] == 1, weights[keep]
    household = _households(frame, columns, grid, keep, treated)

    y, alive, known = grid.y[keep], everyone[keep], heard[keep]
    if after := int((np.abs(y[~alive]) > 0).sum()):
        warnings.append(f"Set to zero {counted(after, 'outcome')} recorded after death.")
    y[~alive] = 0.0
    discount = _discount(grid.periods, design)
    if not alive.all() and (unknown := int((~known[:, discount > 0]).any(axis=1).sum())):
        warnings.append(
            f"Whether they were alive is unknown in some period for {counted(unknown, 'participant')}, who are "
            "taken to die at the rate of others in their arm. If every death is recorded, put 1 for them in "
            f"{quoted(columns.alive)}."
        )
    if design.income_model != "observed":
        at = _outcome(grid, columns.income, "income", "earn|income|wage|pay")
        theirs = np.where(everyone[donor], grid.y[donor, :, at], 0.0), everyone[donor]
        warnings.append(_fill(y, at, alive, known, theirs, grid, design, bool(columns.alive)))
    enrolled, enrolled_outcome = _marks(frame, columns.enrolled, grid, "enrolled")[keep], None
    if columns.enrolled:
        enrolled_outcome = _outcome(grid, columns.enrolled_outcome, "enrolled_outcome", "educ|college")
        costs = y[..., enrolled_outcome]
        recorded = np.isnan(enrolled) & (~np.isnan(costs) & alive).any(axis=1)
        enrolled[recorded] = (np.abs(costs[recorded]) > 0).any(axis=1)
        if design.estimator != "aipw":
            warnings.append(f"Only AIPW uses {quoted(columns.enrolled)}; the others use complete records.")
    estimable = _estimable(y, alive, treated, discount > 0, grid, warnings)
    if (gaps := np.diff(grid.periods[discount > 0]) > 1).any():
        warnings.append(
            f"The periods have {counted(int(gaps.sum()), 'gap')}. Only periods in the table are counted; "
            "nothing is filled in between them."
        )

    baseline = {}
    for name in columns.covariates:
        first, changed = _earliest(amounts(frame, name, "covariates"), grid)
        baseline[name] = first[keep]
        if changed.any():
            warnings.append(f"{quoted(name)} changes within a person; the earliest value is used.")
    weights = weights / weights.max()
    weights /= weights.mean()
    covariates, no_overlap, notes = prepare_covariates(baseline, treated, weights)

    return Records(
        periods=grid.periods,
        labels=grid.labels,
        names=grid.names,
        y=y,
        alive=alive,
        known=known,
        enrolled=enrolled,
        enrolled_outcome=enrolled_outcome,
        treated=treated,
        household=household,
        weights=weights,
        covariates=covariates,
        discount=discount,
        estimable=estimable,
        no_overlap=no_overlap,
        dropped=len(frame) - int(grid.distinct[keep | donor].sum()),
        warnings=(*warnings, *notes),
    )


def _check_roles(frame: pd.DataFrame, columns: Columns, design: Design) -> None:
    if frame.empty:
        raise InputError("The table has no rows. Give one row a person, or a person and period.", "id")
    if design.bandwidths and len(design.bandwidths) != len(columns.outcomes):
        message = f"Give one bandwidth an outcome: {len(columns.outcomes)}, not {len(design.bandwidths)}."
        raise InputError(message, "bandwidths")
    roles: dict[str, str] = {}
    for role in ("id", "treatment", "period", "outcomes", "covariates"):
        given = getattr(columns, role)
        for name in filter(None, (given,) if isinstance(given, str) else given):
            if (other := roles.setdefault(name.casefold(), role)) != role:
                raise InputError(f"{quoted(name)} is given as both {other} and {role}. Choose one.", role)


def _earliest(values: Array, grid: Grid) -> tuple[Array, Mask]:
    """Returns each person's first recorded value, and whether a later one differs."""
    known = ~np.isnan(values[grid.rows])
    person, values = grid.person[known], values[grid.rows][known]
    first = np.full(len(grid.ids), np.nan)
    who, at = np.unique(person, return_index=True)
    first[who] = values[at]
    return first, np.bincount(person[values != first[person]], minlength=len(first)) > 0


def _fixed(values: Array, grid: Grid, role: str, instead: str) -> Array:
    first, changed = _earliest(values, grid)
    if changed.any():
        raise InputError(
            f"The {role} column changes within person {listed(grid.ids[changed], 3)}. "
            f"Give {instead} on all of a person's rows.",
            role,
        )
    return first


def _weights(frame: pd.DataFrame, columns: Columns, grid: Grid) -> Array:
    if not columns.weights:
        return np.ones(len(grid.ids))
    values = amounts(frame, columns.weights, "weights")
    if (values < 0).any():
        row = (values < 0).argmax() + 1
        raise InputError(f"The weight in data row {row:,} is negative. Correct or empty it.", "weights")
    if not (values > 0).any():
        raise InputError("No weight is above zero. Choose another column, or none.", "weights")
    return _fixed(values, grid, "weights", "the baseline sampling weight")


def _households(
    frame: pd.DataFrame, columns: Columns, grid: Grid, keep: Mask, treated: Mask
) -> NDArray[np.intp]:
    household = np.arange(len(treated))
    if columns.household:
        given = tables.labels(frame, columns.household, "household")
        codes, names = pd.factorize(given)
        home = _fixed(np.where(given == "", np.nan, codes), grid, "household", "the baseline household")[keep]
        if len(both := np.intersect1d(home[treated], home[~treated])):
            raise InputError(
                f"Household {listed(names[both.astype(int)], 3)} has members in both arms, but households "
                "are resampled whole within an arm. Correct it, or leave out the household column if "
                "people were assigned one by one.",
                "household",
            )
        # Someone with no household is a household of one.
        household = pd.factorize(np.where(np.isnan(home), -1 - household, home))[0]
    for arm, name in ((treated, "treated"), (~treated, "control")):
        if (size := len(np.unique(household[arm]))) < 2:
            noun, role = ("household", "household") if arm.sum() > 1 else ("participant", "treatment")
            message = f"The {name} arm has {counted(size, noun)}; each arm needs at least 2."
            raise InputError(f"{message} Check the {role} column.", role)
    return household


def _marks(frame: pd.DataFrame, name: str, grid: Grid, role: str) -> Array:
    """Returns each person's 1, 0 or NaN in an optional column."""
    return (
        _fixed(flags(frame, name, role), grid, role, "one value") if name else np.full(len(grid.ids), np.nan)
    )


def _outcome(grid: Grid, name: str, role: str, usual: str) -> int:
    """Returns the position of the named outcome, or else of the only one, or the only one with a usual name."""
    pattern = f"^{re.escape(name)}$" if name else usual if len(grid.names) > 1 else ""
    found = [at for at, each in enumerate(grid.names) if re.search(pattern, each, re.IGNORECASE)]
    if len(found) != 1:
        raise InputError(f"{Columns.specs()[role].label}: name one of {listed(grid.names)}.", role)
    return found[0]


def _fill(
    y: Array,
    at: int,
    alive: Mask,
    known: Mask,
    donors: tuple[Array, Mask],
    grid: Grid,
    design: Design,
    recorded: bool,
) -> str:
    """Fills in outcome `at`, extends `known` over any forecast, and says what was done."""
    missing = int(np.isnan(y[..., at]).sum())
    if design.income_model == "interpolated":
        y[..., at], how = income.interpolate(y[..., at], alive & known, grid.periods), "by straight lines."
    elif not len(donors[0]):
        raise InputError(
            "Matching needs donors: add rows for people from another survey, and name the column that marks "
            "them with 1.",
            "donor",
        )
    else:
        followed = (alive & (known if recorded else ~np.isnan(y).all(axis=2))).any(axis=0)
        end = int(np.flatnonzero(followed).max(initial=0)) + 1
        known[:, end:] |= (known[:, end - 1] & alive[:, -1])[:, None]
        y[..., at] = income.match(y[..., at], alive & known, *donors, end)
        how = "from matched donors. The intervals take these as observed, so they are too narrow."
    filled = missing - int(np.isnan(y[..., at]).sum())
    return f"Filled in {counted(filled, 'value')} of {quoted(grid.names[at])} {how}"


def _status(grid: Grid, recorded: bool) -> tuple[Mask, Mask]:
    """Returns masks of who is not known to be dead, and of whose status is known.

    With no record of it, everyone is alive.
    """
    dead = np.logical_or.accumulate(grid.alive == 0, axis=1)
    if len(risen := np.argwhere(dead & (grid.alive == 1))):
        person, period = risen[0]
        raise InputError(
            f"Person {quoted(grid.ids[person])} is alive in period {grid.labels[period]} after being "
            "recorded as dead. Use 0 only after death, and empty outcomes for a missed interview.",
            "alive",
        )
    shown = ((grid.alive == 1) | ~np.isnan(grid.y).all(axis=2)) & ~dead
    living = np.logical_or.accumulate(shown[:, ::-1], axis=1)[:, ::-1]
    return ~dead, living | dead | (not recorded)


def _discount(periods: Array, design: Design) -> Array:
    first = -np.inf if design.first_period is None else design.first_period
    last = np.inf if design.last_period is None else design.last_period
    inside = (periods >= first) & (periods <= last)
    span = f"the data run from period {periods[0]:.0f} to {periods[-1]:.0f}"
    if not inside.any():
        role = "last_period" if last < periods[0] else "first_period"
        raise InputError(f"No period lies in the window: {span}. Widen it.", role)
    base = periods[0] if design.base_period is None else design.base_period
    exponent = (base - periods) / design.periods_per_year * np.log1p(design.discount_rate)
    if exponent[inside].max() > 30 or exponent[inside].max() < -30:
        message = f"The base period ({base:g}) is too far from the periods counted: {span}. Move it closer."
        raise InputError(message, "base_period")
    return np.where(inside, np.exp(np.clip(exponent, -700, 30)), 0.0)


def _estimable(y: Array, alive: Mask, treated: Mask, window: Mask, grid: Grid, warnings: list[str]) -> Mask:
    seen = ~np.isnan(y) & alive[..., None]
    control, treatment = (
        seen[arm].any(axis=0) | ~alive[arm, :, None].any(axis=0) for arm in (~treated, treated)
    )
    estimable = np.asarray(control & treatment)
    for name, known in zip(grid.names, estimable.T, strict=True):
        if not known[window].any():
            raise InputError(
                f"{quoted(name)} is never observed in both arms in the same period, among those counted. "
                "Leave it out, or widen the window.",
                "outcomes",
            )
        if (lost := window & ~known).any():
            warnings.append(
                f"An arm has nobody observed for {quoted(name)} in period "
                f"{listed(np.array(grid.labels)[lost])}. No effect is counted there."
            )
    return estimable
