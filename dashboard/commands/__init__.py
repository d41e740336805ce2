"""The commands that compute a result. This index loads no model, so that `--help` is quick."""

from collections.abc import Callable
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
    "abm": ("abm", "Long-run violations and cost in the deterrence model."),
    "cliff": ("abm", "Long-run violations at every level of resources."),
}


@dataclass(frozen=True)
class Command:
    """`run` gives a result, which is the JSON; `tables` gives the same for people to read."""

    run: Callable[["Scenario"], Any]
    tables: Callable[[Any], list["Table"]]
    uses: tuple[type["Parameters"], ...]
    flags: tuple[str, ...]


def load(name: str) -> Command:
    return import_module(f"{__name__}.{INDEX[name][0]}").COMMANDS[name]
