"""The bundled places, as a list."""

from dataclasses import dataclass

from solvers.equilibrium.parameters import BILLION
from solvers.places import Preset, presets
from solvers.results import Result


@dataclass(frozen=True, kw_only=True, eq=False)
class Listed(Result):
    """Sums are in whole units of the currency."""

    code: str
    name: str
    year: int
    currency: str
    price_year: int
    police: float
    sentence: float
    crimes: float
    prisoners: float
    prison_cost: float
    residents: float
    all_prisoners: float
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Places(Result):
    places: tuple[Listed, ...]


def listing() -> Places:
    return Places(places=tuple(map(_listed, presets())))


def _listed(preset: Preset) -> Listed:
    names = ("sentence", "crimes", "prisoners", "prison_cost", "residents", "all_prisoners")
    return Listed(
        code=preset.code,
        name=preset.name.removeprefix("the "),
        year=preset.year,
        currency="USD",
        price_year=preset.price_year,
        police=round(BILLION * preset.figures["police"].value, 2),
        warnings=preset.warnings,
        **{name: preset.figures[name].value for name in names},
    )
