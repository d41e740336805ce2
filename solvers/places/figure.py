"""A bundled place as the life-cycle model's inputs, each with its year, its source and how it was worked out."""

from dataclasses import dataclass
from typing import Literal

from solvers.places.bundled import PRICE_YEAR, price_rise
from solvers.results import Result

Kind = Literal["measured", "estimated", "national share", "national figure"]

PAPER, PAPER_YEAR = "Ferraz and Soares", 2004
POLICE_SHARE = 0.25  # of a whole force's spending, what the paper takes to be for property crime and robbery


@dataclass(frozen=True, kw_only=True, eq=False)
class Figure(Result):
    """`year` is that of the data. Sums of money have been raised to the preset's price year."""

    value: float
    year: int
    source: str
    kind: Kind
    how: str
    warning: str = ""


@dataclass(frozen=True, kw_only=True, eq=False)
class Preset(Result):
    """A bundled place. Among its figures, `police` is in $ billion a year and `sentence` in months."""

    code: str
    name: str
    year: int
    price_year: int
    figures: dict[str, Figure]
    warnings: tuple[str, ...]


def preset_of(code: str, name: str, year: int, figures: dict[str, Figure]) -> Preset:
    """The preset with these figures, and each of their warnings once."""
    warnings = tuple(dict.fromkeys(figure.warning for figure in figures.values() if figure.warning))
    return Preset(code=code, name=name, year=year, price_year=PRICE_YEAR, figures=figures, warnings=warnings)


def figure(value: float, how: str, source: str, kind: Kind, year: int) -> Figure:
    """A figure to five digits. A count is given as an int, and keeps all its digits."""
    rounded = float(value if isinstance(value, int) else f"{value:.5g}")
    return Figure(value=rounded, year=year, source=source, kind=kind, how=how)


def raised(amount: float) -> Figure:
    """One of the paper's sums, at today's prices."""
    how = f"The national ${amount:,} of {PAPER_YEAR}, raised by consumer prices."
    return figure(amount * price_rise(PAPER_YEAR), how, PAPER, "national figure", PAPER_YEAR)
