"""Which columns to turn into dollars, and at what prices. Published prices are in dollars of 2017."""

from itertools import pairwise
from typing import Any

from solvers.errors import InputError
from solvers.parameters import Parameters, parameter


def _column(label: str, group: str, help: str = "") -> Any:
    return parameter("", f"Column of {label}", group=group, help=help)


def _price(default: float, label: str, group: str, where: str, help: str = "") -> Any:
    source = f"García, Bennhoff, Leaf and Heckman, {where}" if where else "Our assumption"
    return parameter(default, label, unit="$", low=0, high=1e9, group=group, source=source, help=help)


class Prices(Parameters):
    """The columns that `monetise` turns into dollars, and their prices.

    Every column is optional, and holds an amount for one person in one period.
    """

    arrests: str = _column("arrests", "Crime", "Leave out any arrests that are in the columns by type.")
    price_arrest: float = _price(
        4_933, "Police and court cost of an arrest", "Crime", "Table A3.10", "The default is for larceny."
    )
    price_victim: float = _price(
        480, "Cost of a crime to its victim", "Crime", "Table A3.9", "The default is for larceny."
    )
    victims_per_arrest: float = parameter(
        1.0,
        "Victims for each arrest",
        low=0,
        high=1000,
        group="Crime",
        help="Most crimes lead to no arrest, so 1 understates the harm.",
    )
    typed_arrests: tuple[str, ...] = parameter((), "Columns of arrests by type of crime", group="Crime")
    typed_costs: tuple[float, ...] = parameter(
        (),
        "Full cost of an arrest of each type",
        unit="$",
        low=0,
        high=1e9,
        group="Crime",
        help="In the columns' order: police and court cost, plus victims for each arrest times the cost to each.",
    )
    prison_years: str = _column("years in prison", "Crime")
    price_prison_year: float = _price(31_222, "Cost of a year in prison", "Crime", "A3.5.1")
    jail_years: str = _column("years in jail", "Crime")
    price_jail_year: float = _price(26_323, "Cost of a year in jail", "Crime", "A3.5.1")
    probation_served: str = _column("years on probation", "Crime")
    price_probation_year: float = _price(1_330, "Cost of a year on probation", "Crime", "A3.5.1")

    school_years: str = _column("years in regular school", "Education")
    price_school_year: float = _price(8_665, "Cost of a school year", "Education", "A3.3")
    special_years: str = _column(
        "years in special education", "Education", "Do not count these as regular years too."
    )
    price_special_year: float = _price(18_803, "Cost of a year of special education", "Education", "A3.3")
    college_years: str = _column("years in college", "Education", "A part-time year counts as half.")
    price_college_year: float = _price(13_768, "Cost of a college year", "Education", "A3.3")

    earnings: str = _column("earnings before tax", "Income")
    tax_brackets: tuple[float, ...] = parameter(
        (),
        "Income at which each tax rate starts",
        unit="$ a period",
        low=0,
        high=1e9,
        group="Income",
        help="Rising, with no thousands separators. Income below the first is untaxed.",
    )
    tax_rates: tuple[float, ...] = parameter(
        (), "Marginal tax rates", low=0, high=1, group="Income", help="One for each bracket; 0.2 is 20%."
    )
    transfers: str = _column("welfare payments received", "Income")

    health_costs: str = _column("medical spending", "Health")
    qalys: str = _column("quality-adjusted life years", "Health")
    price_qaly: float = _price(150_000, "Value of a year in full health", "Health", "")

    tax_year: str = _column(
        "the calendar year", "Tax", "For schedules by year, and a spouse's last earnings."
    )
    tax_years: tuple[float, ...] = parameter(
        (),
        "Year from which each bracket applies",
        low=0,
        high=9999,
        group="Tax",
        help="One for each bracket. Those with the same year make a schedule, which lasts until the next.",
    )
    married: str = _column("being married", "Tax", "1 or 0. Empty is taxed as single.")
    spouse_earnings: str = _column("the spouse's earnings", "Tax", "Where empty, the last known are used.")
    tax_person: str = _column("the person", "Tax", "To find a spouse's last known earnings.")
    joint_width: float = parameter(
        2.0,
        "Width of a couple's brackets",
        unit="times a single person's",
        low=1,
        high=2,
        group="Tax",
        source="Our assumption",
        help="2 taxes each spouse on half of their joint earnings; 1 uses the single brackets for the couple.",
    )

    def _check(self) -> None:
        for first, second in (("typed_arrests", "typed_costs"), ("tax_brackets", "tax_rates")):
            wanted, given = len(getattr(self, first)), len(getattr(self, second))
            if wanted != given:
                raise InputError(
                    f"{first} lists {wanted} and {second} lists {given}. Give one of each, in the same order, "
                    "with no thousands separators. A name that holds a comma goes in double quotes.",
                    second,
                )
            if wanted > (most := 1000 if first == "tax_brackets" and self.tax_years else 100):
                raise InputError(f"{first} lists {wanted:,}. Give {most:,} at most.", first)
        if self.tax_years and len(self.tax_years) != len(self.tax_brackets):
            raise InputError(f"Give one year for each of the {len(self.tax_brackets)} brackets.", "tax_years")
        years = self.tax_years or (0,) * len(self.tax_brackets)
        if any(low >= high for low, high in pairwise(zip(years, self.tax_brackets, strict=True))):
            order = ", a year at a time" if self.tax_years else ""
            raise InputError(f"Tax brackets must rise: list them from the lowest up{order}.", "tax_brackets")
        for option, needed in (
            ("tax_years", "tax_year"),
            ("married", "tax_brackets"),
            ("spouse_earnings", "married"),
        ):
            if getattr(self, option) and not getattr(self, needed):
                raise InputError(f"{option} needs {needed} too. Give it.", needed)
        if self.tax_brackets and not self.earnings:
            raise InputError("Tax brackets need a column of earnings. Name one.", "earnings")
