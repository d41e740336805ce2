"""Whether two columns are near-copies of one measure. Together in a regression, they would share one effect."""

import re
from functools import cached_property

import numpy as np
import pandas as pd

from solvers.tables import Dataset

CLOSE, SAME, EXACT = 0.9, 0.995, 0.99999  # correlations
_MOST_ROWS, _MOST_COLUMNS, _FEWEST = 4000, 60, 8
_FAMILIES = (r"\bgini|\btop \d|\btheil|\batkin|\bpalma\b|inequal|\bp90 p\d|\bs80 s20",)
_FORMS = re.compile(
    r"\b(log|ln|l(?= )|rates?|counts?|number|num|n|of|total|share|pct|percent|change|growth|in|"
    r"pc|per( \w+)?( \d+)*( k)?|sq|squared)\b"
)


class Collinearity:
    """Finds near-copies among a table's columns, from a sample of its rows.

    In a panel it samples whole units.
    """

    def __init__(self, data: Dataset) -> None:
        frame = data.frame
        self.panel = bool(data.unit and data.period and frame.duplicated([*data.within, data.unit]).any())
        if self.panel:
            units = frame.groupby([*data.within, data.unit], sort=False, dropna=False).ngroup()
            every = 1 + len(frame) // _MOST_ROWS
            frame = frame[units % every == 0].sort_values(str(data.period), kind="stable")
            self.units, self.periods = units[frame.index], frame[data.period]
        else:
            frame = frame.sample(min(len(frame), _MOST_ROWS), random_state=0)
        self.frame, self.keys = frame, {data.unit, data.period}

    def varies(self, name: str) -> bool:
        """Whether a column varies. In a panel it must vary over time, as a place's code or area does not."""
        cells = self.frame[name]
        return bool((cells.groupby(self.units).nunique().max() if self.panel else cells.nunique()) > 1)

    def alike(self, first: str, second: str, limit: float = CLOSE) -> bool:
        """Whether two columns are near-copies: by name, by correlation, or as a count and its rate."""
        if not all(name in self.frame and self.frame[name].dtype.kind in "fiu" for name in (first, second)):
            return False
        if _named_alike(first, second):
            return True
        a, b = self._scaled(first), self._scaled(second)
        # Ranks find a logarithm. What is left without each place's level finds a count beside its rate.
        pairs = [(a.rank(), b.rank()), (a, b)]
        if self.panel:
            pairs += [(self._own_part(a), self._own_part(b)), (self._changes(a), self._changes(b))]
        # A copy rises with its original. Past CLOSE, only an exact mirror image counts as one.
        mirror = limit if limit <= CLOSE else EXACT
        found = (_correlation(*pair) for pair in pairs)
        return any(r >= limit or -r >= mirror for r in found) or self._is_rate(first, second)

    def _is_rate(self, first: str, second: str) -> bool:
        """Whether one is the other per head of some third column."""
        if not {first, second} <= set(self._logs):
            return False
        ratio = self._logs[first] - self._logs[second]
        others = self._logs.drop(columns=list({first, second}))
        misses = pd.concat([others.sub(ratio, axis=0).std(), others.add(ratio, axis=0).std()])
        return bool((misses < 0.05 * ratio.std()).any())

    @cached_property
    def _logs(self) -> pd.DataFrame:
        numbers = self.frame.select_dtypes("number").iloc[:, :_MOST_COLUMNS].astype(float)
        numbers = numbers.loc[:, (numbers.min() >= 0) & (numbers.nunique() > 2)]
        return numbers.where(numbers > 0).apply(np.log)

    def _scaled(self, name: str) -> pd.Series:
        cells = self.frame[name].astype(float)
        return cells.apply(np.log) if cells.min() > 0 else cells

    def _own_part(self, cells: pd.Series) -> pd.Series:
        cells = cells - cells.groupby(self.units).transform("mean")
        return (cells - cells.groupby(self.periods).transform("mean")).round(12)

    def _changes(self, cells: pd.Series) -> pd.Series:
        return cells.groupby(self.units).diff().round(12)


def _correlation(a: pd.Series, b: pd.Series) -> float:
    both = np.isfinite(a) & np.isfinite(b)
    if both.sum() < _FEWEST or min(a[both].nunique(), b[both].nunique()) < 2:
        return 0.0
    with np.errstate(all="ignore"):
        return float(np.corrcoef(a[both], b[both])[0, 1])


def _named_alike(first: str, second: str) -> bool:
    """Whether two headers name one measure, such as a count and its logarithm.

    All measures of inequality count as one, even if they correlate weakly.
    """
    a, b = (" ".join(re.findall(r"[^\W\d_]+|\d+", name.casefold())) for name in (first, second))
    if any(re.search(family, a) and re.search(family, b) for family in _FAMILIES):
        return True
    stems = [_FORMS.sub("", words).split() for words in (a, b)]
    return bool(stems[0]) and stems[0] == stems[1]
