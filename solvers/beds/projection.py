"""The change in beds and cash under a law for new admissions.

With A admissions a year and a share S(u) still inside after u years, beds at time t change by A′∫S′ − A∫S, both
integrals from 0 to t. Those already inside leave as they would have, so they cancel.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solvers.beds.caseload import Caseload
from solvers.beds.stays import bed_years, served
from solvers.budget import Accounts
from solvers.errors import InputError
from solvers.parameters import Spec
from solvers.prices import Basis
from solvers.results import Array, Result, frame_of
from solvers.text import count

if TYPE_CHECKING:
    import pandas as pd

# The life-cycle model's baseline for the US in 2004, which a test holds these to.
PRISON_COST = 25_000.0
PRISONERS = 474_344.0

NOTE = (
    "Crime is not modeled: these are beds and their cost alone. Admissions are steady, "
    "and the bill applies only to people admitted after it takes effect."
)
_USUAL = Accounts()
_SPREADS = np.linspace(0, 1, 101)  # a year's change can peak anywhere between the two ends
_NOISE = 1e-12  # of the beds filled: a smaller difference is rounding, and must not be given a sign


@dataclass(frozen=True, kw_only=True, eq=False)
class BedYear(Result):
    """One year's change in prison beds and their cost. Each figure is the bill less present law.

    Attributes
    ----------
    year : int
        The year's number, from 1, whatever the first year is called.
    change : float
        Beds at the year's end.
    average_change : float
        Beds on average over the year, which sets the cost.
    cost : float
        Spending in the year, in dollars and undiscounted. A saving is negative.
    """

    year: int
    change: float
    average_change: float
    cost: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Timing(Result):
    """The yearly changes in beds and cost under one spread of stays.

    Attributes
    ----------
    years : tuple of BedYear
        Each year's changes.
    present_value : float
        The discounted sum of those years' costs, in dollars.
    """

    years: tuple[BedYear, ...]
    present_value: float

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each year, and a column for each field of `BedYear`."""
        return frame_of(self.years, "year")


@dataclass(frozen=True, kw_only=True, eq=False)
class Beds(Timing):
    """A bill's changes in beds and cost, with those under other spreads of stays to show how sure the timing is.

    Attributes
    ----------
    years : tuple of BedYear
        Each year's changes, under the caseload's own spread.
    present_value : float
        The discounted sum of those years' costs, in dollars.
    long_run, long_run_cost : float
        The change in beds once it has settled, whatever the spread, and its cost in dollars a year.
    fixed_terms, varied_terms : Timing
        The projection with a spread of 0, and of 1.
    ranges : tuple of tuple
        The least and greatest of each year's `change`, over spreads from 0 to 1 and the caseload's own.
    present_value_range : tuple of float
        The least and greatest present value over those spreads.
    marginal_cost, prison_cost : float
        Dollars a year for each bed up to `closure_beds`, and for each beyond.
    closure_beds : float
        The change in beds at which a prison opens or closes.
    caseload : Caseload
        The caseload, with nothing left empty.
    accounts : Accounts
        The years and the rule for costs that were used.
    basis : Basis
        The place, currency and price year of the sums.
    note : str
        What the projection assumes and leaves out.
    warnings : tuple of str
        What to check before quoting the result.
    """

    long_run: float
    long_run_cost: float
    fixed_terms: Timing
    varied_terms: Timing
    ranges: tuple[tuple[float, float], ...]
    present_value_range: tuple[float, float]
    prison_cost: float
    marginal_cost: float
    closure_beds: float
    caseload: Caseload
    accounts: Accounts
    basis: Basis
    note: str = NOTE
    warnings: tuple[str, ...] = ()


def project(
    caseload: Caseload,
    accounts: Accounts = _USUAL,
    *,
    prison_cost: float = PRISON_COST,
    prisoners: float = PRISONERS,
    basis: Basis | None = None,
) -> Beds:
    """Returns the change in prison beds and their cost in each year, under a bill for new admissions.

    Parameters
    ----------
    caseload : Caseload
        Admissions a year and the mean stay in months, now and under the bill.
    accounts : Accounts, default Accounts()
        The years shown, the discount rate, and how beds are costed. The default is 10 years at 3%.
    prison_cost : float, default 25000
        The average cost of a bed, in dollars a year. The default is the US in 2004.
    prisoners : float, default 474344
        People held for property crime; the default is the US in 2004. It only sizes the prison system, and
        only when `accounts.all_prisoners` is empty.
    basis : Basis, optional
        The place and prices to label the sums with. By default they are the US in 2004, or "your place" if
        `prison_cost` is another.

    Returns
    -------
    Beds
        The bill less present law.

    Raises
    ------
    InputError
        If the caseload lacks `admissions` or `months`.

    Examples
    --------
    >>> from beccaria.beds import Caseload, project
    >>> result = project(Caseload(admissions=1000, months=24, new_months=36))
    >>> result.long_run, round(result.years[4].change)
    (1000.0, 598)
    """
    prison_cost, prisoners = _amount(prison_cost, "prison_cost"), _amount(prisoners, "prisoners")
    admissions, months = _needed(caseload, "admissions"), _needed(caseload, "months")
    new_admissions = admissions if caseload.new_admissions is None else caseload.new_admissions
    new_months = months if caseload.new_months is None else caseload.new_months
    ends = np.arange(accounts.years + 1.0)

    def timing(spread: float) -> Timing:
        change = _difference(
            new_admissions * served(ends, new_months / 12, spread),
            admissions * served(ends, months / 12, spread),
        )
        average = _difference(
            new_admissions * np.diff(bed_years(ends, new_months / 12, spread)),
            admissions * np.diff(bed_years(ends, months / 12, spread)),
        )
        cost = accounts.bed_cost(average, prison_cost, prisoners)
        rows = enumerate(zip(change[1:].tolist(), average.tolist(), cost.tolist(), strict=True), 1)
        return Timing(
            years=tuple(BedYear(year=n, change=c, average_change=a, cost=d) for n, (c, a, d) in rows),
            present_value=float(accounts.present_value(cost)),
        )

    own, filled = timing(caseload.stay_spread), admissions * months / 12
    long_run = float(_difference(new_admissions * new_months / 12, filled))
    others = [timing(spread) for spread in _SPREADS.tolist()]
    changes = [[year.change for year in each.years] for each in (own, *others)]
    values = [each.present_value for each in (own, *others)]
    return Beds(
        years=own.years,
        present_value=own.present_value,
        long_run=long_run,
        long_run_cost=float(accounts.bed_cost(long_run, prison_cost, prisoners)),
        fixed_terms=others[0],
        varied_terms=others[-1],
        ranges=tuple((min(year), max(year)) for year in zip(*changes, strict=True)),
        present_value_range=(min(values), max(values)),
        prison_cost=prison_cost,
        marginal_cost=accounts.marginal_bed_share * prison_cost,
        closure_beds=accounts.closure_beds(prisoners),
        caseload=caseload.replace(new_admissions=new_admissions, new_months=new_months),
        accounts=accounts,
        basis=basis
        or (Basis() if prison_cost == PRISON_COST else Basis(place="your place", price_year=None)),
        warnings=_warnings(filled, accounts.replace(closure_threshold=1).closure_beds(prisoners)),
    )


def _difference(new: Array | float, old: Array | float) -> Array:
    gap = np.subtract(new, old)
    return np.where(np.abs(gap) <= _NOISE * old, 0.0, gap)


def _needed(caseload: Caseload, name: str) -> float:
    value, spec = getattr(caseload, name), Caseload.specs()[name]
    if value is None:
        raise InputError(f"{spec.label} is needed: set “{name}” to {spec.range} ({spec.unit}).", name)
    return value


def _amount(value: float, name: str) -> float:
    return Spec(f"“{name}”", ..., low=0, high=1e12, name=name).read(value)


def _warnings(filled: float, everyone: float) -> tuple[str, ...]:
    if filled <= everyone:
        return ()
    return (
        f"These cases would fill {count(filled)} beds now, more than the {count(everyone)} prisoners for all "
        "offenses. Check the admissions, the stay and that total.",
    )
