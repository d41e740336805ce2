"""A change in percent. A scenario keeps it as such, so that one bill can be tried on another place."""

import re
from typing import Any, Self

_FORM = re.compile(
    r"([+\-−–]?)\s*(\d{1,6}(?:[.,]\d{1,2}|\.\d{1,9})?|\.\d{1,9})\s*(?:%|per ?cent)", re.ASCII | re.IGNORECASE
)


class Percent(str):
    """A change in percent, as text such as "-25%" or "+10%"."""

    @classmethod
    def read(cls, raw: Any) -> Self | None:
        """Returns the change that `raw` spells, or None if it is not a percent.

        One with no sign is a rise, since a plus in a link turns into a space.
        """
        if not isinstance(raw, str) or not (found := _FORM.fullmatch(raw.strip())):
            return None
        size = f"{float(found[2].replace(',', '.')):.9f}".rstrip("0").rstrip(".")
        return cls(f"{'+' if found[1] in '+' or size == '0' else '-'}{size}%")

    @property
    def points(self) -> float:
        return float(self[:-1])

    def of(self, base: float) -> float:
        """Returns `base` after this change."""
        return float(f"{base * (1 + self.points / 100):.12g}")
