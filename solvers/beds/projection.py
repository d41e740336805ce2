"""The change in beds and cash under a law for new admissions.

With A admissions a year and a share S(u) still inside after u years, beds at time t change by A′∫S′ − A∫S, both
integrals from 0 to t. Those already inside leave as they would have, so they cancel.
"""

from dataclasses import dataclass

import numpy as np

from solvers.beds.caseload import Caseload
from solvers.beds.stays import bed_years, served
from solvers.budget import Accounts
from solvers.errors import InputError
from solvers.parameters import Spec
from solvers.prices import Basis
from solvers.results import Array, Result
from solvers.text import count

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
    """Each figure is the bill less present law."""

    year: int  # from 1, whatever the first year is called
    change: float  # beds at the year's end
    average_change: float  # the exact mean over the year, which sets the cost
    cost: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Timing(Result):
    """The projection under one spread of stays."""

    years: tuple[BedYear, ...]
    present_value: float  # of the costs in those years


@dataclass(frozen=True, kw_only=True, eq=False)
class Beds(Timing):
    """The projection under the caseload's own spread, and under others to show how sure its timing is."""

    long_run: float  # beds, whatever the spread
    long_run_cost: float  # a year
    fixed_terms: Timing  # a spread of 0
    varied_terms: Timing  # a spread of 1
    ranges: tuple[tuple[float, float], ...]  # of each year's `change`, over spreads from 0 to 1 and its own
    present_value_range: tuple[float, float]
    prison_cost: float  # a year for each bed beyond `closure_beds`
    marginal_cost: float  # a year for each bed up to it
    closure_beds: float
    caseload: Caseload  # with nothing left empty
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
    """Beds and cash for each year. The defaults are the US in 2004.

    `prison_cost` is the average for a bed and year. `prisoners` counts those held for property crime, and only
    sizes the prison system when `accounts.all_prisoners` is empty. `basis` labels the sums.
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
