"""What a user says about a trial: which column is which, and how to estimate and value its effects."""

from typing import Literal

from solvers.errors import InputError
from solvers.parameters import Parameters, Seeded, parameter

Estimator = Literal["md", "ols", "aipw"]

MAX_OUTCOMES = 20
MAX_COVARIATES = 40
_FAR = 1e9


class Columns(Parameters):
    """The columns of a trial's table: the person, the arm, the period, the outcomes and any others."""

    id: str = parameter(
        "",
        "Person",
        help="The column, or columns, that identify each person. Leave empty if each has one row.",
    )
    treatment: str = parameter(..., "Treatment", help="1 for people offered the program, 0 for controls.")
    treated: str = parameter(
        "",
        "Which arm is treated",
        help="Its name or code, such as Program or 2, if the arms are not 1 and 0.",
    )
    outcomes: tuple[str, ...] = parameter(
        ..., "Outcomes", help="Dollars of benefit a period, with costs negative. They are added together."
    )
    period: str = parameter(
        "",
        "Age or period",
        help="Leave empty if each person has one row; an outcome such as earn then means earn1, earn2, ...",
    )
    household: str = parameter("", "Household", help="People assigned together, such as siblings.")
    weights: str = parameter("", "Sampling weight", help="How many people each person stands for.")
    alive: str = parameter(
        "", "Alive", help="1 while alive, 0 after death, empty if unknown. Outcomes after death are zero."
    )
    covariates: tuple[str, ...] = parameter(
        (), "Baseline characteristics", help="Numbers recorded before assignment. OLS and AIPW use them."
    )
    income: str = parameter(
        "", "Outcome that is income", help="For the income model, if its name does not say."
    )
    donor: str = parameter(
        "", "Column that marks donors", help="1 for people from another survey, whose incomes are matched."
    )
    enrolled: str = parameter(
        "", "Column of ever enrolling", help="1 or 0, even where the years are missing. AIPW uses it."
    )
    enrolled_outcome: str = parameter(
        "", "Outcome that enrolling affects", help="Needed only if its name does not say."
    )

    def _check(self) -> None:
        for name in ("treatment", "outcomes"):
            if not getattr(self, name):
                raise InputError(f"{self.specs()[name].label}: name a column of the table.", name)
        if self.period and not self.id:
            raise InputError("Person: name the column that says whose each period's row is.", "id")
        for name, most in (("outcomes", MAX_OUTCOMES), ("covariates", MAX_COVARIATES)):
            if len(getattr(self, name)) > most:
                raise InputError(f"{self.specs()[name].label}: choose at most {most} columns.", name)


class Design(Seeded):
    """The options of a trial's analysis: how effects are estimated, discounted and set against cost."""

    cost: float | None = parameter(
        None,
        "Cost of the program",
        unit="$ a treated person",
        low=0.01,
        high=1e9,
        help="In the base period. Leave empty for no benefit-cost ratio.",
    )
    estimator: Estimator = parameter(
        "md",
        "Estimator",
        source="García and others, A3.1",
        help="md compares means; ols adjusts for baseline characteristics; aipw also reweights for "
        "who was treated and who went missing.",
    )
    discount_rate: float = parameter(
        0.03,
        "Discount rate",
        unit="a year",
        low=0,
        high=0.2,
        help="0.03 is 3% a year.",
    )
    periods_per_year: int = parameter(
        1,
        "Periods in a year",
        low=1,
        high=366,
        help="1 if the data are yearly, 4 if quarterly, 12 if monthly.",
    )
    base_period: float | None = parameter(
        None,
        "Discount to period",
        low=-_FAR,
        high=_FAR,
        help="Leave empty for the first period in the data.",
        empty="auto",
    )
    deadweight_loss: float = parameter(
        0.0,
        "Deadweight loss",
        unit="share of each dollar of tax",
        low=0,
        high=2,
        help="The extra cost to society of each dollar raised in tax.",
    )
    draws: int = parameter(
        1000, "Bootstrap draws", low=50, high=20_000, help="More draws give steadier intervals."
    )
    first_period: float | None = parameter(
        None,
        "First period counted",
        low=-_FAR,
        high=_FAR,
        help="Leave empty to start with the data.",
        empty="auto",
    )
    last_period: float | None = parameter(
        None,
        "Last period counted",
        low=-_FAR,
        high=_FAR,
        help="Leave empty to end with the data.",
        empty="auto",
    )
    bandwidth: float = parameter(
        0.0,
        "Smoothing across ages",
        unit="periods",
        low=0,
        high=100,
        source="García and others, A3.1.3",
        help="How far AIPW's predictions borrow from neighboring ages; 0 for not at all.",
    )
    bandwidths: tuple[float, ...] = parameter(
        (),
        "Smoothing for each outcome",
        unit="periods",
        low=0,
        high=100,
        source="García and others, A3.1.3",
        help="One number an outcome, in place of the common one. The paper uses 4 for income, 1 for crime.",
    )
    two_part: bool = parameter(
        False,
        "Two-part model",
        source="García and others, A3.4",
        help="For outcomes that are often zero: AIPW predicts whether there is any, then how much.",
    )
    forecast_error: float = parameter(
        0.0,
        "Forecast error",
        unit="share of the outcome",
        low=0,
        high=5,
        help="The standard deviation of the error in outcomes that were simulated rather than observed.",
    )
    forecast_from: float | None = parameter(
        None, "First simulated period", low=-_FAR, high=_FAR, help="Forecast error applies from here on."
    )
    income_model: Literal["observed", "interpolated", "matched"] = parameter(
        "observed",
        "Income model",
        source="García and others, A3.4",
        help="Leave missing income to the estimator, draw straight lines across gaps, or fill in and "
        "forecast it from similar people in another survey.",
    )

    def _check(self) -> None:
        first, last = self.first_period, self.last_period
        if first is not None and last is not None and first > last:
            raise InputError(
                f"The last period counted ({last:g}) is before the first ({first:g}). Swap them.",
                "last_period",
            )
