"""The commands that compute a result. This index loads no model, so that `--help` is quick."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from dashboard.content import Table
    from dashboard.scenario import Scenario
    from solvers.parameters import Parameters

# Name: the module here that defines it, and what it does.
INDEX = {
    "equilibrium": ("equilibrium", "Crime, prisoners and social loss under one policy."),
    "optimum": ("equilibrium", "The policy with the lowest social loss."),
    "sweep": ("equilibrium", "Outcomes as one lever moves and the other is held."),
    "margins": ("equilibrium", "Why crime falls: deterrence, incapacitation, rehabilitation and load."),
    "shares": ("equilibrium", "The best policy under each welfare metric and police share."),
    "calibrate": ("equilibrium", "Refit the life-cycle model to four figures from your state or country."),
    "moments": ("equilibrium", "Refit the life-cycle model to the paper's nine moments."),
    "uncertainty": ("equilibrium", "How sure a reform's effects are, over assumed ranges."),
    "abm": ("abm", "Long-run violations and cost in the deterrence model."),
    "cliff": ("abm", "Long-run violations at every level of resources."),
    "simulate": ("abm", "One seeded history of violations, catches and beliefs."),
    "dynamics": ("abm", "Attractors, tipping points and persistence under a policy."),
    "rational": ("abm", "The equilibria when beliefs about risk are correct."),
    "sanction-cliff": ("abm", "Long-run violations at every sanction."),
    "sanction-surface": ("abm", "Long-run violations over resources and sanction together."),
    "drop-map": ("abm", "The height of the cliff over the mean and spread of gains."),
    "crackdown": ("abm", "The best passive, two-bin or three-bin policy."),
    "savings": ("abm", "What crackdowns save, by height of cliff and harm ratio."),
    "crackdown-grid": ("abm", "The paper's table of crackdown costs, beside ours."),
    "simulator-check": ("abm", "The simulator against the exact distribution."),
}


@dataclass(frozen=True)
class Command:
    """`run` takes the scenario, then the `form` if there is one. It gives a result, or a call that will.

    The result is the JSON, and `tables` gives the same for people to read. `flags` names the parameters of the
    scenario that get a flag of their own; every field of the form gets one.
    """

    run: Callable[..., Any]
    tables: Callable[[Any], list["Table"]]
    uses: tuple[type["Parameters"], ...]
    flags: tuple[str, ...] = ()
    form: type["Parameters"] | None = None
    saves: bool = False  # whether the result's `parameters` can be written as a scenario file

    def inputs(self, start: "Scenario", values: Mapping[str, Any]) -> list[Any]:
        """The arguments for `run`. A name goes to the form if it has such a field, and else to the scenario."""
        own = self.form.specs() if self.form else {}
        scenario = start.strict({**start.changes, **{n: v for n, v in values.items() if n not in own}})
        return (
            [scenario, self.form(**{n: v for n, v in values.items() if n in own})]
            if self.form
            else [scenario]
        )


def load(name: str) -> Command:
    return import_module(f"{__name__}.{INDEX[name][0]}").COMMANDS[name]
