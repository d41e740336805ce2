"""Builds a balanced panel from a user's table, or says why none can be built."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from solvers.cointegration.options import Options
from solvers.cointegration.panel.balance import largest_block
from solvers.cointegration.panel.cells import Cells, lay_out
from solvers.cointegration.panel.faults import degenerate
from solvers.errors import InputError
from solvers.results import Array, Mask
from solvers.tables.columns import column
from solvers.tables.naming import rejoined, unit_columns
from solvers.text import listed, quoted

MIN_UNITS = 3
MIN_PERIODS = 10
_SPARE_PERIODS = 6  # beyond one for each regressor
_ATTEMPTS = 5

Model = tuple[str, ...]  # the outcome's column, then the regressors'


@dataclass(frozen=True, eq=False)
class Panel:
    """A balanced panel: complete (T, N) series, in logarithms if those were asked for."""

    units: tuple[str, ...]
    periods: tuple[str, ...]
    time: Array
    step: float
    series: dict[str, Array]
    dropped: tuple[str, ...]

    def arrays(self, model: Model) -> tuple[Array, Array]:
        """Returns the outcome, (T, N), and the regressors, (T, N, K)."""
        return self.series[model[0]], np.stack([self.series[name] for name in model[1:]], axis=2)


def find_columns(frame: pd.DataFrame, wanted: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """Returns the table's own header for each name in `wanted`, mapped to the option that named it."""
    fields: dict[str, str] = {}
    for field, names in wanted.items():
        for name in rejoined(frame, names):
            # A unit of several columns stays as it was written.
            several = field == "unit" and len(unit_columns(frame, name, field)) > 1
            header = name if several else column(frame, name, field)
            if header in fields:
                raise InputError(f"{quoted(header)} is named twice. Give each column one role.", field)
            fields[header] = field
    return fields


def build_panel(
    frame: pd.DataFrame, fields: Mapping[str, str], models: Sequence[Model], options: Options
) -> Panel:
    """Returns one panel on which all the models can be fitted.

    `fields` is from `find_columns`, with the unit and time first.
    """
    unit, time, *measures = fields
    cells = lay_out(frame, unit, time, {name: fields[name] for name in measures}, options.log)
    shortest = max(MIN_PERIODS, len(models[0]) - 1 + _SPARE_PERIODS)
    if len(cells.units) < MIN_UNITS or len(cells.time) < shortest:
        raise InputError(
            f"This analysis needs at least {MIN_UNITS} places and {shortest} periods; {quoted(unit)} has "
            f"{len(cells.units):,} and {quoted(time)} has {len(cells.time):,}. Check those columns, or add data.",
            "unit" if len(cells.units) < MIN_UNITS else "time",
        )
    panel, problems = _largest(cells, models, shortest, options.log)
    if panel is not None and (options.balance or not problems):
        _check_factors(panel, len(models[0]) - 1, options.slope_factors)
        return panel
    said = "".join(f"{problem}. " for problem in problems[:3] + problems[3:][-1:])
    if options.log and "no logarithm" in said:
        said += "Turning logarithms off allows such values. "
    if panel is None:
        raise InputError(
            f"{said}No balanced panel of at least {MIN_UNITS} places and {shortest} periods remains. "
            "Correct the data, or choose other columns.",
            next((fields[name] for name in measures if problems[-1].startswith(quoted(name))), "time"),
        )
    raise InputError(
        f"{said}Correct the data, or turn on “balance” to use the largest balanced panel: {_size(panel)}.",
        "balance",
    )


def _check_factors(panel: Panel, regressors: int, factors: int) -> None:
    most = min(len(panel.units) - 1, len(panel.periods) - regressors - 3)
    if factors > most:
        raise InputError(f"A panel of {_size(panel)} supports at most {most} common factors.", "factors")


def _largest(
    cells: Cells, models: Sequence[Model], shortest: int, log: bool
) -> tuple[Panel | None, list[str]]:
    """Returns the largest sound panel, if there is one, and what stands in the way of using the whole table."""
    usable, problems = cells.usable.copy(), list(cells.problems)
    best: Panel | None = None
    # Whether a series is degenerate depends on the window, and the best window on who is left.
    for _ in range(_ATTEMPTS):
        block = largest_block(usable, cells.follows, shortest, MIN_UNITS)
        if block is None:
            break
        window, kept = block
        series = {name: table[window][:, kept] for name, table in cells.values.items()}
        if log:
            series = {name: np.log(table) for name, table in series.items()}
        members, sound = np.flatnonzero(kept), np.ones(kept.sum(), dtype=bool)
        found = []
        for fault, faulty in degenerate(series, models):
            if (faulty & sound).any():
                who = "every place" if faulty.all() else _names(cells, members[faulty].tolist())
                found.append(f"{fault} in {who}, {_span(cells, window)}")
                sound &= ~faulty
        usable[window, members[~sound]] = kept[members[~sound]] = False
        if sound.sum() >= MIN_UNITS and (best is None or kept.sum() * len(cells.time[window]) > _cells(best)):
            problems += found
            best = _panel(
                cells, window, kept, {name: table[:, sound] for name, table in series.items()}, problems
            )
        elif best is None:
            problems += found
        if sound.all():
            break
    return best, problems


def _panel(cells: Cells, window: slice, kept: Mask, series: dict[str, Array], problems: list[str]) -> Panel:
    dropped = [f"{problem}." for problem in problems]
    if not kept.all():
        lost = np.flatnonzero(~kept).tolist()
        dropped.append(f"Places left out ({len(lost):,} of {len(kept):,}): {_names(cells, lost, 20)}.")
    if len(cells.time[window]) < len(cells.time):
        dropped.append(f"Only {_span(cells, window)} is used, of {_span(cells, slice(None))}.")
    return Panel(
        units=tuple(cells.units[i] for i in np.flatnonzero(kept)),
        periods=tuple(map(cells.label, cells.time[window])),
        time=cells.time[window],
        step=cells.step,
        series=series,
        dropped=tuple(dropped),
    )


def _cells(panel: Panel) -> int:
    return len(panel.units) * len(panel.periods)


def _size(panel: Panel) -> str:
    span = f"{panel.periods[0]} to {panel.periods[-1]}"
    return f"{len(panel.units):,} places over {len(panel.periods):,} periods ({span})"


def _span(cells: Cells, window: slice) -> str:
    return f"{cells.label(cells.time[window][0])} to {cells.label(cells.time[window][-1])}"


def _names(cells: Cells, positions: list[int], most: int = 5) -> str:
    return listed((cells.units[i] for i in positions), most)
