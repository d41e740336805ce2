"""The unit costs of crime, in 2017 dollars. The defaults are published figures."""

from typing import Any, Literal

from solvers.parameters import Parameters, parameter
from solvers.perry.published import PAPER
from solvers.victims import MONEY_LOSS, QUALITY_OF_LIFE


def _victim(crime: str) -> Any:
    return parameter(
        MONEY_LOSS[crime.replace(" ", "_")], f"Victim's money loss: {crime}", unit="dollars a crime",
        low=0, high=50_000_000, source=f"{PAPER}, Table A3.9", group="Victims' money losses",
        help="Medical and mental health care, lost work and lost property.",
    )  # fmt: skip


def _quality(crime: str) -> Any:
    return parameter(
        QUALITY_OF_LIFE[crime.replace(" ", "_")], f"Victim's quality of life: {crime}", unit="dollars a crime",
        low=0, high=50_000_000, source=f"{PAPER}, Table A3.9", group="Victims' quality of life",
        help="Based on jury awards. It is used only when victims' quality of life counts.",
    )  # fmt: skip


def _justice(default: float, crime: str) -> Any:
    return parameter(
        default, f"Police and courts: {crime}", unit="dollars an arrest", low=0, high=10_000_000,
        source=f"{PAPER}, Table A3.10", group="Police and courts", help="Michigan's average, 1982 to 2015.",
    )  # fmt: skip


def _year(default: float, label: str, help: str) -> Any:
    return parameter(
        default, label, unit="dollars", low=0, high=1_000_000, source=f"{PAPER}, section A3.5.1",
        group="Sentences", help=help,
    )  # fmt: skip


class CrimeCosts(Parameters):
    """The assumptions of `rebuild_crime`: what counts, and the unit costs of crime in 2017 dollars."""

    victim_ratios: Literal["us", "midwest"] = parameter(
        "us", "Crimes for each arrest", source=f"{PAPER}, Table A3.7", group="What counts",
        help="Most crimes lead to no arrest, so arrests are scaled up by national or Midwest ratios.",
    )  # fmt: skip
    count_murder: bool = parameter(
        True, "Count murder", group="What counts", help="Four arrests for murder weigh heavily on the result."
    )
    victim_quality_of_life: bool = parameter(
        False, "Count victims' quality of life", source=f"{PAPER}, Tables A4.1 and A3.9",
        group="Benefits that count", help="Adds a dollar value for crime victims' pain, suffering and loss of life.",
    )  # fmt: skip

    victim_cost_murder: float = _victim("murder")
    victim_cost_rape: float = _victim("rape")
    victim_cost_robbery: float = _victim("robbery")
    victim_cost_assault: float = _victim("assault")
    victim_cost_child_abuse: float = _victim("child abuse")
    victim_cost_burglary: float = _victim("burglary")
    victim_cost_larceny: float = _victim("larceny")
    victim_cost_vehicle_theft: float = _victim("vehicle theft")
    victim_cost_fraud: float = _victim("fraud")
    victim_cost_vandalism: float = _victim("vandalism")

    quality_cost_murder: float = _quality("murder")
    quality_cost_rape: float = _quality("rape")
    quality_cost_robbery: float = _quality("robbery")
    quality_cost_assault: float = _quality("assault")
    quality_cost_child_abuse: float = _quality("child abuse")

    justice_cost_murder: float = _justice(367_107, "murder")
    justice_cost_rape: float = _justice(58_385, "rape")
    justice_cost_robbery: float = _justice(9_510, "robbery")
    justice_cost_assault: float = _justice(28_681, "assault")
    justice_cost_burglary: float = _justice(5_582, "burglary")
    justice_cost_larceny: float = _justice(4_933, "larceny")
    justice_cost_vehicle_theft: float = _justice(4_126, "vehicle theft")
    justice_cost_other: float = _justice(2_371, "any other offense")

    year_in_prison: float = _year(31_222, "A year in prison", "For felonies, in Michigan.")
    year_in_jail: float = _year(26_323, "A year in jail", "For misdemeanors, in Michigan.")
    year_on_probation: float = _year(1_330, "A year on probation", "The national average.")
    probation_years: float = parameter(
        1.0, "Length of a probation sentence", unit="years", low=0, high=10, group="Sentences",
        help="Our assumption: the paper counts probation sentences but does not give their length.",
    )  # fmt: skip
