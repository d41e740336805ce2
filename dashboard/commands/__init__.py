"""The commands that compute a result. This index loads no model, so that `--help` is quick."""

from collections.abc import Callable, Mapping, Sequence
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
    "level-sentence": ("equilibrium", "The sentence that keeps crime level under a police budget."),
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
    "signatures": ("abm", "How crime in a real panel follows its own past, and past policing."),
    "table": ("tables", "What Beccaria makes of a data file."),
    "cointegration": ("cointegration", "Long-run elasticities of crime in a panel, with every test."),
    "cointegration-grid": ("cointegration", "The same for many crimes and measures at once."),
    "cointegration-what-if": ("cointegration", "The long-run change in crime when a regressor rises."),
    "copula": ("copula", "Whether private policing reduces crime: the simultaneous Tobit."),
    "copula-exclusions": ("copula", "The same for every pair of excluded controls."),
    "copula-normality": ("copula", "Whether the Tobit's errors are normal."),
    "copula-what-if": ("copula", "Expected crime after a rise in private security."),
    "clotfelter": ("copula", "Clotfelter's two reaction curves, and where they cross."),
    "perry": ("perry", "Perry Preschool's published benefits and costs, under your assumptions."),
    "perry-crime": ("perry", "Perry Preschool's cost of crime, rebuilt by type and sex."),
    "trial": ("perry", "Present values and the benefit-cost ratio of any trial."),
    "trial-estimators": ("perry", "The same by all three estimators."),
    "trial-window": ("perry", "The ages at which a trial's effect stands out."),
    "enrolment": ("perry", "School and college years from conflicting enrolment spells."),
    "children": ("perry", "Forecast an outcome for participants' children from its mediators."),
    "together": ("together", "The change in crime according to each model."),
    "next-dollar": ("together", "The social return on a dollar for police, sentences or preschool."),
    "validate": ("evidence", "Each paper's published figures beside ours."),
}


@dataclass(frozen=True)
class Command:
    """`run` takes the scenario, then any tables, then any forms. It gives a result, or a call that will.

    The result is the JSON, and `tables` gives the same for people to read. `flags` names the parameters of the
    scenario that get a flag of their own; every field of the form gets one.
    """

    run: Callable[..., Any]
    tables: Callable[[Any], list["Table"]]
    uses: tuple[type["Parameters"], ...]
    flags: tuple[str, ...] = ()
    form: type["Parameters"] | None = None
    saves: bool = False  # whether the result's `parameters` can be written as a scenario file
    reads: bool = False  # whether it takes a data file
    also: str = ""  # the name of a second data file that it needs
    extra: type["Parameters"] | None = None  # a second form, whose fields get no flags

    def names(self) -> dict[str, str]:
        """The names that it knows parameters by, each with its name in a scenario, which may have a prefix."""
        from dashboard.scenario import names_of

        return {"seed": "seed"} | {
            inner: name for group in self.uses for name, inner in names_of(group).items()
        }

    @property
    def forms(self) -> list[type["Parameters"]]:
        return [form for form in (self.form, self.extra) if form]

    def inputs(self, start: "Scenario", values: Mapping[str, Any], data: Sequence[Any] = ()) -> list[Any]:
        """The arguments for `run`. A name goes to a form that has such a field, or else to the scenario."""
        own, names = {name for form in self.forms for name in form.specs()}, self.names()
        given = {names.get(name, name): value for name, value in values.items() if name not in own}
        scenario = start.strict({**start.changes, **given})
        return [
            scenario,
            *data,
            *(form(**{n: values[n] for n in form.specs() if n in values}) for form in self.forms),
        ]


def load(name: str) -> Command:
    return import_module(f"{__name__}.{INDEX[name][0]}").COMMANDS[name]
