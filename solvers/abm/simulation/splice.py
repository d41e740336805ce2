"""One long history, with its stretches drawn side by side and then joined exactly.

Every period's two uniform numbers are fixed in advance. Histories that share them soon merge, whatever their
starts. So all stretches are drawn at once, each from a guessed start a little earlier. Where a stretch does
not begin as the one before it ends, it is redrawn period by period until it merges with the guess. The result
is the very history that a plain loop would give: unlike many short chains, it has no bias toward the start.
"""

from bisect import bisect_right

import numpy as np

from solvers.abm import behaviour
from solvers.abm.model import Model, Policy
from solvers.abm.simulation.quantiles import Counts, Quantiles
from solvers.abm.simulation.walk import BLOCK, Walker
from solvers.results import Array

_MAX_ENTRIES = 60e6  # if every remembered total were visited; few are
_MAX_MEMORY = 10  # histories with longer memories merge too slowly
_STRETCH, _RUN_UP = 125, 20  # periods, for each period of memory


def fastest_walker(policy: Policy, model: Model) -> Walker:
    """Returns a `Splicer` where its tables fit in memory, and otherwise a plain `Walker`."""
    fits = _totals(model) * (model.population + 1) <= _MAX_ENTRIES and model.memory <= _MAX_MEMORY
    return (Splicer if fits else Walker)(policy, model)


class Splicer(Walker):
    """A `Walker` that draws from tables, with a row for each remembered total that it has met."""

    stride = 8 * BLOCK

    def __init__(self, policy: Policy, model: Model) -> None:
        super().__init__(policy, model)
        self._width = width = model.population + 1
        chances = self.catch_chances.ravel()
        self._catches = Quantiles(len(chances), width)
        logs = np.log(np.maximum([chances, 1 - chances], 1e-300))
        self._catches.add(np.arange(len(chances)) % width, *logs)
        self._violations = Quantiles(_totals(model) + 1, width)
        self._violations.filled = 1  # row 0 stands for "not met yet"
        self._row = np.zeros(self.base**2, dtype=np.intp)
        # Where each bin's rows of catches begin, by last period's violations and by row of violations.
        self._by_count, self._by_row = policy.bins(width - 1) * width, np.zeros(_totals(model) + 1, np.intp)

    def extend(self, remembered: Counts, periods: int, rng: np.random.Generator) -> Counts:
        if periods < BLOCK:  # too few stretches to gain from drawing them together
            return super().extend(remembered, periods, rng)
        memory = self.model.memory
        length, run_up = _STRETCH * memory, _RUN_UP * memory
        uniforms = rng.random((length, 2, -(-periods // length)))  # [period within a stretch, draw, stretch]
        guess = np.repeat(remembered[:, None], uniforms.shape[2], axis=1)
        guess[:, 1:] = self._together(guess[:, 1:], uniforms[-run_up:, :, :-1])[-memory:]
        stretches, end = self._together(guess, uniforms).T.copy(), remembered.tolist()
        for number, stretch in enumerate(stretches):
            if stretch[:memory].tolist() != end:
                self._redraw(stretch, end, uniforms[:, :, number])
            end = stretch[-memory:].tolist()
        return np.append(remembered, stretches[:, memory:])[: memory + periods]

    def _together(self, starts: Counts, uniforms: Array) -> Counts:
        """Returns the codes of all stretches, drawn side by side from their starts and indexed [period, stretch]."""
        memory, by_rate = self.model.memory, self.policy.by_rate
        codes = np.empty((memory + len(uniforms), starts.shape[1]), dtype=np.intp)
        codes[:memory] = starts
        total, count = starts.sum(axis=0), starts[-1] // self.base
        for period, (first, second) in enumerate(uniforms):
            row = self._row.take(total)
            if not row.all():
                self._add_rows(np.unique(total[row == 0]))
                row = self._row.take(total)
            level = self._by_row.take(row) if by_rate else self._by_count.take(count)
            count = self._violations.draw(row, first)
            codes[memory + period] = code = count * self.base + self._catches.draw(level + count, second)
            total += code - codes[period]
        return codes

    def _redraw(self, stretch: Counts, start: list[int], uniforms: Array) -> None:
        """Corrects a stretch in place, from its true start until it merges with what was guessed."""
        memory, base, width, by_rate = self.model.memory, self.base, self._width, self.policy.by_rate
        # Memory views give plain Python numbers, several times faster than indexing an array.
        rows, by_row, by_count, codes = self._row.data, self._by_row.data, self._by_count.data, stretch.data
        violations, catches = self._violations.cumulative.ravel().data, self._catches.cumulative.ravel().data
        stretch[:memory] = start
        total, count, agreed = sum(start), start[-1] // base, 0
        for period, first, second in zip(range(len(uniforms)), *uniforms.T.tolist(), strict=True):
            row = rows[total] or self._add_rows_around(total)
            level, at = by_row[row] if by_rate else by_count[count], row * width
            count = bisect_right(violations, first, at, at + width) - at
            at = (level + count) * width
            code = count * base + bisect_right(catches, second, at, at + count) - at
            agreed = agreed + 1 if code == codes[memory + period] else 0
            if agreed == memory:
                return
            codes[memory + period] = code
            total += code - codes[period]

    def _add_rows_around(self, total: int) -> int:
        """Adds the table's row for a new total, and returns it.

        Its neighbors are added too, since they cost little more and will soon be wanted.
        """
        violations, caught = divmod(total, self.base)
        near = violations * self.base + np.arange(max(0, caught - 8), min(violations, caught + 8) + 1)
        self._add_rows(near[self._row[near] == 0])
        return int(self._row[total])

    def _add_rows(self, totals: Counts) -> None:
        violations, caught = np.divmod(totals, self.base)
        logs = behaviour.log_chances(self.model, behaviour.belief(self.model, caught, violations))
        self._row[totals] = rows = self._violations.add(np.array([self.model.population]), *logs)
        if self.policy.by_rate:
            self._by_row[rows] = self.policy.bin_after(0, caught, violations) * self._width


def _totals(model: Model) -> int:
    """Returns how many pairs of remembered violations and catches there are."""
    most = model.memory * model.population
    return (most + 1) * (most + 2) // 2
