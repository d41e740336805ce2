"""Baseline covariates made fit for regression, and a check that the arms overlap on them.

The logit's penalty depends on units, so a covariate with two values is scaled to a step of 1 and any
other to a standard deviation of 1.
"""

import numpy as np

from solvers.results import Array, Mask
from solvers.text import counted, quoted
from solvers.trials.estimators.fitting import penalised_logit

_EXTREME_ODDS = 20.0  # against the trial's own odds of treatment
_ADVICE = "Adjusting would be pure extrapolation: leave it out, or use the mean difference."


def prepare_covariates(
    baseline: dict[str, Array], treated: Mask, weights: Array
) -> tuple[Array, str, list[str]]:
    """Returns the (n, k) covariates, why the arms do not overlap on them ("" if they do), and warnings."""
    kept = np.empty((len(treated), 0))
    warnings, no_overlap = [], ""
    for name, values in baseline.items():
        known = ~np.isnan(values)
        distinct = np.unique(values[known])
        if len(distinct) < 2:
            warnings.append(f"{quoted(name)} does not vary, so it is not used.")
            continue
        unit = (values - distinct[0]) / np.ptp(distinct)
        scaled = np.where(known, unit - unit[known].mean(), 0.0)
        if len(distinct) > 2:
            scaled /= scaled.std()
        wider = np.column_stack([kept, scaled])
        if np.linalg.matrix_rank(wider, rtol=1e-6) < wider.shape[1]:
            warnings.append(f"{quoted(name)} is a combination of other covariates, so it is not used.")
            continue
        kept = wider
        if blank := int((~known).sum()):
            warnings.append(
                f"{quoted(name)} is missing for {counted(blank, 'participant')}; its mean is used."
            )
        if _separates(scaled, treated):
            no_overlap = f"The arms have no overlap on {quoted(name)}. {_ADVICE}"
    if kept.size and not no_overlap:
        no_overlap, extreme = _joint_overlap(kept, treated, weights)
        if extreme and not no_overlap:
            warnings.append(
                f"Overlap is poor: the covariates all but decide the arm of {counted(extreme, 'participant')}"
                ". OLS extrapolates for them and AIPW may be unstable."
            )
    return kept, no_overlap, [*warnings, no_overlap] if no_overlap else warnings


def _joint_overlap(z: Array, treated: Mask, weights: Array) -> tuple[str, int]:
    arm = treated[None].astype(float)
    chance = penalised_logit(weights[None], arm, np.ones_like(arm), z)[0, 0]
    linear = z @ np.linalg.lstsq(z, arm[0] - arm.mean())[0]
    if _separates(chance, treated) or _separates(linear, treated):
        return (
            "The arms have no overlap: together the covariates tell exactly who was treated. "
            "Use fewer of them, or the mean difference.",
            0,
        )
    share = np.average(treated, weights=weights)
    up, down = chance * (1 - share), (1 - chance) * share
    return "", int(((up > _EXTREME_ODDS * down) | (down > _EXTREME_ODDS * up)).sum())


def _separates(values: Array, treated: Mask) -> bool:
    one, other = values[treated], values[~treated]
    return bool(max(one.min() - other.max(), other.min() - one.max()) > 1e-9)
