"""The lifetime cost of the Perry participants' crime, rebuilt from the published tables.

    cost = arrests × (victimizations an arrest × victim cost + police and court cost)
           + sentences × years served × cost of a year

The tables hold rounded lifetime means with no ages, so the result is rough and undiscounted.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from solvers.perry.crime.costs import CrimeCosts
from solvers.perry.crime.tables import FELONIES, MISDEMEANOURS, PEOPLE, VICTIMS_PER_ARREST, Record
from solvers.results import Result, frame_of

if TYPE_CHECKING:
    import pandas as pd

_PUBLISHED = CrimeCosts()
_TYPES = tuple(dict.fromkeys(crime for crime, _ in (*FELONIES, *MISDEMEANOURS)))
_ARMS = (0, 1)  # treatment, control
_NOTES = (
    "Figures are 2017 dollars a person over a lifetime, from rounded averages. They are neither discounted "
    "nor adjusted as the paper's are, so they cannot be compared with its present value of $79,340.",
    "The treatment group had one arrest for murder and the control group three, one of which led to no "
    "conviction for murder. With so few, a single case moves the result a long way.",
)


@dataclass(frozen=True, kw_only=True, eq=False)
class CrimeRow(Result):
    """The lifetime cost of one type of crime by one sex, felonies and misdemeanors together.

    Attributes
    ----------
    crime : str
        The type of crime.
    sex : str
        "male" or "female".
    treatment, control : float
        The cost in each arm, in undiscounted 2017 dollars a person of this sex.
    """

    crime: str
    sex: str
    treatment: float
    control: float


@dataclass(frozen=True, kw_only=True, eq=False)
class CrimeBill(Result):
    """The lifetime cost of crime in each arm of the Perry trial, in undiscounted 2017 dollars a person.

    Attributes
    ----------
    rows : tuple of CrimeRow
        The costs by type of crime and sex.
    by_type, by_sex : dict of str to (float, float)
        The costs as (treatment, control): by type with the sexes pooled, and by sex over all types.
    treatment, control : float
        The total in each arm.
    saving : float
        `control` less `treatment`.
    murder_share : float or None
        Murder's share of the saving. It is 0 when murder is left out, and None when nothing is saved.
    notes : tuple of str
        The limits of these figures, in sentences.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    rows: tuple[CrimeRow, ...]
    by_type: dict[str, tuple[float, float]]
    by_sex: dict[str, tuple[float, float]]
    treatment: float
    control: float
    saving: float
    murder_share: float | None
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame of the costs in `treatment` and `control`, indexed by `crime` and `sex`."""
        return frame_of(self.rows, ["crime", "sex"])


def rebuild_crime(costs: CrimeCosts = _PUBLISHED) -> CrimeBill:
    """Returns the lifetime cost of crime in each arm of the Perry trial, by type of crime and sex.

    It prices the published mean arrests and sentences. They have no ages, so the result is not discounted.

    Parameters
    ----------
    costs : CrimeCosts, default CrimeCosts()
        What counts, and the unit costs in 2017 dollars. The defaults are the published figures.

    Returns
    -------
    CrimeBill
        The costs in dollars a person, and the saving.

    Examples
    --------
    >>> from beccaria.perry import CrimeCosts, rebuild_crime
    >>> round(rebuild_crime().saving), round(rebuild_crime(CrimeCosts(count_murder=False)).saving)
    (202893, 77347)
    """
    types = [crime for crime in _TYPES if costs.count_murder or crime != "murder"]
    rows = tuple(_row(crime, sex, costs) for crime in types for sex in PEOPLE)
    by_type = {name: _pooled([row for row in rows if row.crime == name]) for name in map(_label, types)}
    by_sex = {sex: _pooled([row for row in rows if row.sex == sex]) for sex in PEOPLE}
    treatment, control = (sum(pair[arm] for pair in by_type.values()) for arm in _ARMS)
    saving = control - treatment
    murder = by_type.get("Murder", (0.0, 0.0))
    unused = not costs.victim_quality_of_life and any(n.startswith("quality_cost") for n in costs.changes())
    return CrimeBill(
        rows=rows,
        by_type=by_type,
        by_sex=by_sex,
        treatment=treatment,
        control=control,
        saving=saving,
        murder_share=(murder[1] - murder[0]) / saving if saving > 0 else None,
        notes=_NOTES,
        warnings=("Victims' quality of life is not being counted, so its costs are unused.",) * unused,
    )


def _label(crime: str) -> str:
    return crime.replace("_", " ").capitalize()


def _row(crime: str, sex: str, costs: CrimeCosts) -> CrimeRow:
    tables = ((FELONIES, costs.year_in_prison), (MISDEMEANOURS, costs.year_in_jail))
    found = [(table[crime, sex], year) for table, year in tables if (crime, sex) in table]
    treatment, control = (
        float(sum(_cost(crime, records[arm], year, costs) for records, year in found)) for arm in _ARMS
    )
    return CrimeRow(crime=_label(crime), sex=sex, treatment=treatment, control=control)


def _cost(crime: str, record: Record, year_inside: float, costs: CrimeCosts) -> float:
    arrests, sentences, years, probations = record
    per_arrest: float = getattr(costs, f"justice_cost_{crime}", costs.justice_cost_other)
    if crime in VICTIMS_PER_ARREST:
        harm = getattr(costs, f"victim_cost_{crime}")
        if costs.victim_quality_of_life:
            harm += getattr(costs, f"quality_cost_{crime}", 0.0)
        per_arrest += VICTIMS_PER_ARREST[crime][costs.victim_ratios] * harm
    probation = probations * costs.probation_years * costs.year_on_probation
    return arrests * per_arrest + sentences * years * year_inside + probation


def _pooled(rows: list[CrimeRow]) -> tuple[float, float]:
    """Returns dollars a person, among everyone of the sexes in `rows`."""
    sexes = {row.sex for row in rows}
    treated, controls = (sum(PEOPLE[sex][arm] for sex in sexes) for arm in _ARMS)
    return (
        sum(row.treatment * PEOPLE[row.sex][0] for row in rows) / treated,
        sum(row.control * PEOPLE[row.sex][1] for row in rows) / controls,
    )
