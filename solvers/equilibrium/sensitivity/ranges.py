"""The ranges over which uncertain parameters are drawn. They are assumptions, not estimates."""

from typing import Any

from solvers.equilibrium.parameters import Model
from solvers.errors import InputError
from solvers.parameters import Seeded, parameter
from solvers.text import lower_first

_PREFIX = "range_"


def _range(name: str, low: float, high: float) -> Any:
    label = Model.specs()[name].label
    return parameter(
        (low, high),
        f"Range: {lower_first(label)}",
        unit="× the scenario's value",
        low=0,
        high=10,
        source="An assumption, not an estimate",
        group="Uncertainty",
        help="The lowest and highest multiple to try. Enter 1, 1 to treat the value as known.",
    )


class Ranges(Seeded):
    """The number of parameter sets to draw, and how far each parameter may stray from the model's value."""

    draws: int = parameter(
        256,
        "Draws",
        low=16,
        high=4096,
        group="Uncertainty",
        help="More draws give steadier intervals and take longer.",
    )
    range_discount_factor: tuple[float, ...] = _range("discount_factor", 0.97, 1.03)
    range_opportunities: tuple[float, ...] = _range("opportunities", 0.75, 1.25)
    range_loot: tuple[float, ...] = _range("loot", 0.9, 1.1)
    range_victim_harm: tuple[float, ...] = _range("victim_harm", 0.5, 1.5)
    range_prison_cost: tuple[float, ...] = _range("prison_cost", 0.75, 1.25)
    range_prison_consumption: tuple[float, ...] = _range("prison_consumption", 0.8, 1.2)
    range_skill_retention: tuple[float, ...] = _range("skill_retention", 0.92, 1.08)
    range_wage_log_sd: tuple[float, ...] = _range("wage_log_sd", 0.85, 1.15)

    def _check(self) -> None:
        for name, ends in self:
            if name.startswith(_PREFIX) and (len(ends) != 2 or ends[0] > ends[1]):
                raise InputError(
                    f"{self.specs()[name].label} needs two multiples, the lower first, such as 0.8, 1.2.",
                    name,
                )

    def multiples(self) -> dict[str, tuple[float, ...]]:
        """Returns the lowest and highest multiple, by the name of the model's parameter."""
        return {name.removeprefix(_PREFIX): ends for name, ends in self if name.startswith(_PREFIX)}
