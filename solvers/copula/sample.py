"""Turns a user's table into checked arrays: complete rows, outcomes of zero or more, standardized controls."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from solvers.copula.options import Specification
from solvers.errors import InputError
from solvers.results import Array, Result
from solvers.text import exact, figures, listed, quoted

if TYPE_CHECKING:
    import pandas as pd

MAX_ROWS = 200_000
_HUGE = 1e50  # keeps squares and ratios of any two columns finite


@dataclass(frozen=True, kw_only=True, eq=False)
class Sample(Result):
    """The rows in use. A control is `means + scales * controls`; a 0/1 dummy has mean 0 and scale 1 here.

    With `log`, `crime` and `security` hold ln(1 + x). Names are spelled as in the table.
    """

    crime: Array = field(repr=False)
    security: Array = field(repr=False)
    controls: Array = field(repr=False)
    names: tuple[str, ...]
    means: Array
    scales: Array
    cells: dict[str, int]
    dropped: int
    crime_name: str
    security_name: str
    exclude_crime: str
    exclude_security: str
    log: bool
    warnings: tuple[str, ...]
    places: int
    clusters: NDArray[np.intp] | None = field(default=None, repr=False)  # each row's place, where they repeat
    place_warnings: tuple[str, ...] = ()  # those of `warnings` that bear on every standard error


def prepare(frame: pd.DataFrame, specification: Specification, log: bool = False) -> Sample:
    """Checks the chosen columns and drops rows with a missing value in any of them."""
    # These bring in pandas, which is slow to import.
    from solvers.copula.places import places_of
    from solvers.tables import numbers

    crime, security, names, exclusions = _headers(frame, specification)
    if len(frame) > MAX_ROWS:
        raise InputError(f"The table has {len(frame):,} rows; use a sample of at most {MAX_ROWS:,}.")
    fields = {crime: "crime", security: "security"} | dict.fromkeys(names, "controls")
    table = np.column_stack([numbers(frame, name, option) for name, option in fields.items()])
    for (name, option), values in zip(fields.items(), table.T, strict=True):
        _check_values(values, name, option)
    kept = np.asarray(~np.isnan(table).any(axis=1))
    table, dropped = _complete(table, fields)
    places = places_of(frame, specification.place, kept, set(fields))
    c, s = (np.log1p(y) if log else y.copy() for y in table[:, :2].T)
    controls, means, scales = _standardise(table[:, 2:], names)
    _check_outcome(c, s, controls, crime, "crime")
    _check_outcome(s, c, controls, security, "security")
    counts = np.bincount((c > 0) + 2 * (s > 0), minlength=4).tolist()
    cells = dict(zip(("neither", "crime_only", "security_only", "both"), counts, strict=True))
    warnings = [*places.warnings, *dropped, *_cell_warnings(cells, crime, security)]
    for name, y in ((crime, c), (security, s)):
        warnings += _dummy_warnings(y, name, controls, names)
    return Sample(
        crime=c,
        security=s,
        controls=controls,
        names=names,
        means=means,
        scales=scales,
        cells=cells,
        dropped=len(frame) - len(table),
        crime_name=crime,
        security_name=security,
        exclude_crime=exclusions[0],
        exclude_security=exclusions[1],
        log=log,
        warnings=tuple(warnings),
        places=places.number,
        clusters=places.clusters,
        place_warnings=places.warnings,
    )


def _headers(frame: pd.DataFrame, chosen: Specification) -> tuple[str, str, tuple[str, ...], list[str]]:
    from solvers.tables import column, rejoined

    crime, security = column(frame, chosen.crime, "crime"), column(frame, chosen.security, "security")
    if crime == security:
        raise InputError(
            f"{quoted(crime)} cannot be both crime and security. Choose two columns.", "security"
        )
    names = tuple(column(frame, name, "controls") for name in rejoined(frame, chosen.controls))
    for name in names:
        if name in (crime, security):
            raise InputError(f"{quoted(name)} is an outcome. Remove it from the controls.", "controls")
        if names.count(name) > 1:
            raise InputError(f"{quoted(name)} is among the controls twice. List it once.", "controls")
    if len(names) < 2:
        raise InputError(
            "Choose at least two controls: each equation must leave out one that the other keeps.", "controls"
        )
    exclusions = []
    for option in ("exclude_crime", "exclude_security"):
        name = getattr(chosen, option) and column(frame, getattr(chosen, option), option)
        if name and name not in names:
            raise InputError(
                f"{quoted(name)} is not among the controls. Add it, or leave out another.", option
            )
        if name and name in exclusions:
            raise InputError(
                f"{quoted(name)} is left out of both equations. Each must leave out a control that the other keeps.",
                option,
            )
        exclusions.append(name)
    return crime, security, names, exclusions


def _check_values(values: Array, name: str, option: str) -> None:
    if np.isnan(values).all():
        raise InputError(f"Column {quoted(name)} has no values. Choose another.", option)
    if option != "controls" and (negative := np.flatnonzero(values < 0)).size:
        raise InputError(
            f"Column {quoted(name)} must be zero or more, but data row {negative[0] + 1:,} has "
            f"{exact(values[negative[0]])} ({negative.size:,} negative in all). Correct or empty such cells.",
            option,
        )
    largest = np.nanmax(np.abs(values))
    if largest and not 1 / _HUGE < largest < _HUGE:
        raise InputError(
            f"Column {quoted(name)} reaches a size of {figures(largest)}. Change its units.", option
        )


def _complete(table: Array, fields: dict[str, str]) -> tuple[Array, list[str]]:
    missing = np.isnan(table)
    kept = table[~missing.any(axis=1)]
    gaps = sorted(zip(missing.sum(axis=0).tolist(), fields, strict=True), key=lambda gap: -gap[0])
    where = ", ".join(f"{count:,} in {quoted(name)}" for count, name in gaps[:3] if count)
    said = f"Dropped {len(table) - len(kept):,} of {len(table):,} rows for missing values ({where})."
    dropped = [said] if where else []
    needed = 2 * (2 * len(fields) + 1)  # two rows for each parameter
    if len(kept) < needed:
        problem = f"{len(fields) - 2} controls need at least {needed} complete rows; there are {len(kept)}."
        raise InputError(" ".join([problem, *dropped, "Add rows or choose fewer controls."]), "controls")
    return kept, dropped


def _standardise(raw: Array, names: tuple[str, ...]) -> tuple[Array, Array, Array]:
    means, scales = raw.mean(axis=0), raw.std(axis=0, ddof=1)
    for name, mean, scale in zip(names, means, scales, strict=True):
        if scale <= 1e-12 * abs(mean):
            raise InputError(
                f"{quoted(name)} is the same in every row used. Remove it from the controls.", "controls"
            )
    standard = (raw - means) / scales
    triangle = np.linalg.qr(standard, mode="r") / np.sqrt(len(raw))
    for place in np.flatnonzero(np.abs(np.diag(triangle)) < 1e-5)[:1]:
        weights = np.linalg.solve(triangle[:place, :place], triangle[:place, place])
        others = listed(names[other] for other in np.flatnonzero(np.abs(weights) > 1e-4))
        raise InputError(
            f"{quoted(names[place])} is collinear with {others}: it adds nothing to them. Remove one.",
            "controls",
        )
    dummy = np.isin(raw, (0, 1)).all(axis=0)
    return np.where(dummy, raw, standard), np.where(dummy, 0.0, means), np.where(dummy, 1.0, scales)


def _check_outcome(y: Array, other: Array, controls: Array, name: str, option: str) -> None:
    positive, needed = y > 0, controls.shape[1] + 4
    if not positive.any():
        raise InputError(f"{quoted(name)} is zero in every row used. Choose a column that varies.", option)
    if positive.sum() < needed:
        raise InputError(
            f"{quoted(name)} is above zero in only {positive.sum()} of the rows used, and its equation needs "
            f"{needed}. Add rows or choose fewer controls.",
            option,
        )
    amounts = y[positive] / y.max()
    if np.ptp(amounts) < 1e-9:
        raise InputError(f"{quoted(name)} has only one value above zero. Choose an amount or a rate.", option)
    X = np.column_stack([np.ones(len(y)), other / (other.max() or 1), controls])[positive]
    if np.std(amounts - X @ np.linalg.lstsq(X, amounts)[0]) < 1e-6 * np.std(amounts):
        raise InputError(
            f"Where it is above zero, {quoted(name)} follows exactly from the other columns, which leaves no error "
            "to model. Remove the column that it was computed from.",
            option,
        )


def _cell_warnings(cells: dict[str, int], crime: str, security: str) -> list[str]:
    warnings, explained = [], set()
    for name, zeros in ((crime, "security_only"), (security, "crime_only")):
        if not cells["neither"] + cells[zeros]:
            warnings.append(
                f"{quoted(name)} is never zero, so its equation is an ordinary, uncensored regression."
            )
            explained |= {"neither", zeros}
    patterns = {
        "neither": "both outcomes at zero",
        "crime_only": f"{quoted(crime)} above zero with {quoted(security)} at zero",
        "security_only": f"{quoted(security)} above zero with {quoted(crime)} at zero",
        "both": "both outcomes above zero",
    }
    return warnings + [
        f"No row has {pattern}. An empty cell can push the cross effects or the dependence to an extreme."
        for cell, pattern in patterns.items()
        if not cells[cell] and cell not in explained
    ]


def _dummy_warnings(y: Array, outcome: str, controls: Array, names: tuple[str, ...]) -> list[str]:
    return [
        f"{quoted(outcome)} is zero whenever {quoted(name)} is {level}, so that control's coefficient has no finite "
        "estimate. Ignore it and the constant, or remove the control."
        for name, values in zip(names, controls.T, strict=True)
        if np.isin(values, (0, 1)).all()
        for level in (0, 1)
        if not y[values == level].any()
    ]
