"""The model's parameters, the policy and the planner's goal. Defaults are the United States in 2004."""

from typing import Any, Literal

from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.prices import Basis, currency_code

Metric = Literal["nrs", "srs", "rs"]

BILLION = 1e9
FIRST_AGE = 18
YEARS = 27  # Years followed one by one. From age 45 on, every year is alike.
LONGEST_SENTENCE = 1188  # Months: a 1% chance of release a year.

PAPER_YEAR = 2004
# Room for any currency.
MOST_MONEY = 1e12
LEAST_POLICE, MOST_POLICE = 1e-5, 1e7  # Billions a year.

_LONGEST_NAME = 60
_PAPER = "Ferraz and Soares"
_FITTED = f"{_PAPER}, table 1 (calibrated)"
_CPS = f"{_PAPER}, from the Current Population Survey, 2004"
_INMATES = f"{_PAPER}, from the Survey of Inmates in State and Federal Correctional Facilities, 2004"
_SPENDING = f"{_PAPER}, from the Criminal Justice Expenditure and Employment Extracts, 2004"
_RELEASES = f"{_PAPER}, from the National Corrections Reporting Program"
_VICTIMS = f"{_PAPER}, from Cohen (2000) and the National Crime Victimization Survey"


def _offence_cost(default: float, ages: str) -> Any:
    return parameter(
        default,
        f"Cost of offending, {ages}",
        symbol="dC",
        unit="$ a crime",
        low=0,
        high=MOST_MONEY,
        source=_FITTED,
        group="Offenders",
        help="What each crime costs the offender in effort, materials and conscience.",
    )


def _one_line(text: str) -> str:
    name = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    if len(name) > _LONGEST_NAME:
        raise InputError(
            f"The place's name has {len(name)} characters; shorten it to {_LONGEST_NAME}.", "place_name"
        )
    return name


class Labelled(Parameters):
    """Base of the parameter sets that name the place, currency and price year of their sums."""

    place_name: str = parameter("", "Name of the place", group="Place", parse=_one_line)
    currency: str = parameter(
        "USD", "Currency", group="Place", help="A three-letter code, such as GBP.", parse=currency_code
    )
    price_year: int | None = parameter(
        None,
        "Price year",
        low=1960,
        high=2100,
        group="Place",
        help="The year whose prices the sums are in. Left empty, it is the place's own.",
        empty="auto",
    )


class Model(Labelled):
    """A jurisdiction: its people, police and prisons, and the policy that reforms are compared with."""

    baseline_police: float = parameter(
        22.0,
        "Baseline police spending",
        unit="$ billion a year",
        low=LEAST_POLICE,
        high=MOST_POLICE,
        source=f"{_SPENDING}: a quarter of all police spending",
        group="Baseline policy",
        help="What is spent on policing property crime before any reform.",
    )
    baseline_sentence: float = parameter(
        17.7,
        "Baseline average sentence",
        unit="months",
        low=0,
        high=LONGEST_SENTENCE,
        source=_RELEASES,
        group="Baseline policy",
        help="Average time served for a property crime before any reform.",
    )
    entrants: float = parameter(
        385_000.0,
        "Potential offenders turning 18",
        symbol="M₀",
        unit="people a year",
        low=1,
        high=1e9,
        source=_FITTED,
        group="Offenders",
        help="People in each year's cohort who would offend if it paid.",
    )
    opportunities: float = parameter(
        9.8,
        "Opportunities for crime",
        symbol="ν",
        unit="a year",
        low=0.1,
        high=365,
        source=_FITTED,
        group="Offenders",
        help="Crimes that an offender would commit in a year if never caught.",
    )
    discount_factor: float = parameter(
        0.955,
        "Discount factor",
        symbol="β",
        low=0.5,
        high=0.999,
        source="Not printed in the paper; fitted here to its 15 million crimes",
        group="Offenders",
        help="What a dollar next year is worth to a potential offender today.",
    )
    offence_cost_young: float = _offence_cost(60.0, "ages 18 to 24")
    offence_cost_middle: float = _offence_cost(840.0, "ages 25 to 34")
    offence_cost_older: float = _offence_cost(880.0, "ages 35 and over")
    exit_rate: float = parameter(
        0.33,
        "Exit rate from age 45",
        symbol="δ",
        unit="a year",
        low=0.02,
        high=1,
        source=_FITTED,
        group="Offenders",
        help="The yearly chance that someone aged 45 or more dies or gives up crime for good.",
    )
    loot: float = parameter(
        930.0,
        "Property stolen",
        symbol="z",
        unit="$ a crime",
        low=0,
        high=MOST_MONEY,
        source=_VICTIMS,
        group="Victims",
        help="The market value of what a successful crime takes.",
    )
    victim_harm: float = parameter(
        600.0,
        "Harm to the victim",
        symbol="dV",
        unit="$ a crime",
        low=0,
        high=MOST_MONEY,
        source=_VICTIMS,
        group="Victims",
        help="Injury, distress and damage, beyond the property stolen.",
    )
    patrol_efficiency: float = parameter(
        1.1,
        "Patrol efficiency",
        symbol="ζ₁",
        unit="per $trillion",
        low=1e-9,
        high=1e9,
        source=_FITTED,
        group="Police",
        help="How quickly police spending raises the chance that a crime ends in arrest.",
    )
    police_load: float = parameter(
        0.0013,
        "Police load",
        symbol="ζ₂",
        unit="per million crimes",
        low=0,
        high=100_000,
        source=f"{_FITTED}; the printed 1.3e-6 is read as per thousand crimes",
        group="Police",
        help="How much making arrests takes the police away from patrol.",
    )
    prison_cost: float = parameter(
        25_000.0,
        "Cost of a prisoner",
        symbol="κ",
        unit="$ a year",
        low=0,
        high=MOST_MONEY,
        source=_SPENDING,
        group="Prisons",
        help="What the public pays to hold one person for a year.",
    )
    prison_consumption: float = parameter(
        9_500.0,
        "Living standard in prison",
        symbol="b",
        unit="$ a year",
        low=0,
        high=MOST_MONEY,
        source=_FITTED,
        group="Prisons",
        help="The income at which a year of freedom feels no better than a year in prison.",
    )
    skill_retention: float = parameter(
        0.87,
        "Earning power kept in prison",
        symbol="θ",
        unit="share a year",
        low=0.5,
        high=1,
        source=f"{_PAPER}, from Grogger (1995)",
        group="Prisons",
        help="The share of a person's earning power that survives each year inside.",
    )
    wage_log_mean: float = parameter(
        4.78,
        "Typical income at 18",
        symbol="μw",
        unit="log of $100s a year",
        low=-2,
        high=24,
        source=_INMATES,
        group="Legal earnings",
        help="The mean log income of potential offenders: 4.78 is a median of $11,910 a year.",
    )
    wage_log_sd: float = parameter(
        0.934,
        "Spread of income at 18",
        symbol="σw",
        low=0.2,
        high=2,
        source=_INMATES,
        group="Legal earnings",
        help="The standard deviation of log income among potential offenders.",
    )
    wage_growth: float = parameter(
        0.068,
        "Income growth at 18",
        unit="a year",
        low=0,
        high=0.15,
        source=_CPS,
        group="Legal earnings",
        help="How fast log income rises at the start of a working life spent free.",
    )
    wage_curvature: float = parameter(
        -0.00128,
        "Slowing of income growth",
        low=-0.01,
        high=0,
        source=_CPS,
        group="Legal earnings",
        help="The coefficient on years since 18, squared. Growth never turns negative, and stops at 45.",
    )

    @property
    def basis(self) -> Basis:
        """The place and prices of its sums. Only the paper's own police budget is taken to mean the US in 2004."""
        paper = self.baseline_police == US_2004.baseline_police and self.currency == US_2004.currency
        return Basis(
            place=self.place_name or (Basis().place if paper else "your place"),
            currency=self.currency,
            price_year=self.price_year or (PAPER_YEAR if paper else None),
        )


class Policy(Parameters):
    """The government's two levers: police spending and the average sentence."""

    police: float = parameter(
        22.0,
        "Police spending",
        symbol="k",
        unit="$ billion a year",
        low=0,
        high=10 * MOST_POLICE,
        source=f"{_SPENDING}: a quarter of all police spending",
        group="Policy",
        help="Spending on policing property crime and robbery.",
    )
    sentence: float = parameter(
        17.7,
        "Average sentence",
        symbol="12(1/μ − 1)",
        unit="months",
        low=0,
        high=LONGEST_SENTENCE,
        source=_RELEASES,
        group="Policy",
        help="Average time served by someone who is caught.",
    )


class Goal(Parameters):
    """The social loss that `optimum` minimizes, and the ceilings that a policy must respect."""

    metric: Metric = parameter(
        "nrs",
        "Welfare metric",
        source=_PAPER,
        group="Goal",
        help="nrs counts everyone's losses; srs only those of victims and taxpayers, stolen property "
        "included; rs adds to srs the earnings that former prisoners lose.",
        shown=("Everyone counts (NRS)", "Offenders do not count (SRS)", "Ex-prisoners count too (RS)"),
    )
    max_crimes: float | None = parameter(
        None,
        "Crime ceiling",
        unit="crimes a year",
        low=0,
        high=1e14,
        group="Goal",
        help="Consider only policies with no more crime than this.",
    )
    max_budget: float | None = parameter(
        None,
        "Budget ceiling",
        unit="$ billion a year",
        low=0,
        high=1e9,
        group="Goal",
        help="Consider only policies that spend no more than this on police and prisons together.",
    )


US_2004 = Model()
NO_CEILINGS = Goal()


def chosen(police: float | None, sentence: float | None, model: Model) -> Policy:
    """Returns the checked policy, with the model's baseline for a lever left out."""
    return Policy(
        police=model.baseline_police if police is None else police,
        sentence=model.baseline_sentence if sentence is None else sentence,
    )


def release_rate(sentence: Any) -> Any:
    """Returns the yearly chance of release, μ, for an average sentence in months (a number or an array)."""
    return 12 / (12 + sentence)
