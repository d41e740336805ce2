"""A bundled place as the life-cycle model's inputs, each with its year, its source and how it was worked out."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from solvers.places.bundled import PRICE_YEAR, price_rise
from solvers.results import Result, frame_by_name

if TYPE_CHECKING:
    import pandas as pd

Kind = Literal["measured", "estimated", "national share", "national figure"]

PAPER, PAPER_YEAR = "Ferraz and Soares", 2004
POLICE_SHARE = 0.25  # of a whole force's spending, what the paper takes to be for property crime and robbery


@dataclass(frozen=True, kw_only=True, eq=False)
class Figure(Result):
    """One bundled figure of a place, and where it comes from.

    Attributes
    ----------
    value : float
        The figure. A sum of money has been raised to the preset's price year.
    year : int
        The year of the data.
    source, how : str
        Who published the data, and how the figure was worked out from them.
    kind : str
        "measured", "estimated", "national share" or "national figure".
    warning : str
        What to check before relying on it. It may be empty.
    """

    value: float
    year: int
    source: str
    kind: Kind
    how: str
    warning: str = ""


@dataclass(frozen=True, kw_only=True, eq=False)
class Preset(Result):
    """A bundled place's inputs for the life-cycle model, which covers property crime and robbery.

    Attributes
    ----------
    code, name : str
        The place's two letters, and its name.
    year, price_year : int
        The vintage of the figures, and the year whose prices the sums are in.
    figures : dict of Figure
        `police` in $ billion a year, `sentence` in months, `crimes` a year, `prisoners`, `all_prisoners` and
        `residents` in people, `prison_cost` and `income` in dollars a year, and `loot` and `victim_harm` in
        dollars a crime.
    warnings : tuple of str
        The figures' warnings, each once.
    """

    code: str
    name: str
    year: int
    price_year: int
    figures: dict[str, Figure]
    warnings: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each figure: its value, and where it comes from."""
        return frame_by_name(self.figures, "figure")


def preset_of(code: str, name: str, year: int, figures: dict[str, Figure]) -> Preset:
    """Returns the preset with these figures, and each of their warnings once."""
    warnings = tuple(dict.fromkeys(figure.warning for figure in figures.values() if figure.warning))
    return Preset(code=code, name=name, year=year, price_year=PRICE_YEAR, figures=figures, warnings=warnings)


def figure(value: float, how: str, source: str, kind: Kind, year: int) -> Figure:
    """Returns a figure to five digits. A count is given as an int, and keeps all its digits."""
    rounded = float(value if isinstance(value, int) else f"{value:.5g}")
    return Figure(value=rounded, year=year, source=source, kind=kind, how=how)


def raised(amount: float) -> Figure:
    """Returns one of the paper's sums of 2004 as a figure at the bundled price year."""
    how = f"The national ${amount:,} of {PAPER_YEAR}, raised by consumer prices."
    return figure(amount * price_rise(PAPER_YEAR), how, PAPER, "national figure", PAPER_YEAR)
