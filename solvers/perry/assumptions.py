"""What a user may change in the Perry Preschool calculator. The defaults are the published baseline."""

from typing import Literal

from solvers.parameters import Discounted, parameter
from solvers.perry import published
from solvers.perry.published import PAPER

_COUNT = "Benefits that count"


class Assumptions(Discounted):
    """The assumptions of `appraise`: costs, discounting, and which benefits count for whom."""

    deadweight_loss: float = parameter(
        0.0, "Deadweight loss", unit="share of each dollar of tax", low=0, high=2,
        source=f"{PAPER}, Table A4.1, use 0 and 0.5", group="Costs and discounting",
        help="What the economy loses in raising the taxes that pay for the program.",
    )  # fmt: skip
    programme_cost: float = parameter(
        published.COST, "Program cost", unit="2017 dollars a child", low=100, high=1_000_000,
        source=f"{PAPER}, Table A4.1", group="Costs and discounting",
        help="The whole cost of one place, valued at age 3. Changing it leaves the benefits as they are.",
    )  # fmt: skip
    effect_share: float = parameter(
        1.0, "Share of the effect that survives", unit="1 is all of it", low=0, high=1, group=_COUNT,
        help="A large program may achieve less than this small trial did. Every benefit is scaled by this.",
    )  # fmt: skip
    count_education: bool = parameter(
        True, "Count education", group=_COUNT, help="The change in spending on school and college."
    )
    count_income: bool = parameter(True, "Count income", group=_COUNT, help="Earnings, before tax.")
    count_crime: bool = parameter(
        True, "Count crime", group=_COUNT, help="Savings to victims, the police, courts and prisons."
    )
    count_health: bool = parameter(
        True, "Count health", group=_COUNT, help="Longer and healthier lives, less extra medical spending."
    )
    victim_quality_of_life: bool = parameter(
        False, "Count victims' quality of life", source=f"{PAPER}, Tables A4.1 and A3.9", group=_COUNT,
        help="Adds a dollar value for crime victims' pain, suffering and loss of life.",
    )  # fmt: skip
    generations: Literal["participants", "dynasty", "extended"] = parameter(
        "participants", "Whose benefits count", source=f"{PAPER}, Tables A4.3 and A4.4", group="Family",
        help="The dynasty adds the participants' children. The extended dynasty adds their siblings too.",
    )  # fmt: skip
    child_model: Literal["lpm", "logit"] = parameter(
        "lpm", "Forecast of the children's outcomes", source=f"{PAPER}, Tables A4.3 and A4.4",
        group="Family", help="Linear probability (lpm) or logit. It matters only when children count.",
    )  # fmt: skip
    income_model: Literal["observed", "interpolated", "matched"] = parameter(
        "observed", "Income model", source=f"{PAPER}, Table A4.2", group=_COUNT,
        help="Income as observed, with its gaps interpolated, or filled in and forecast to age 60 from similar "
        "people in a national survey.",
    )  # fmt: skip

    def domains(self) -> tuple[str, ...]:
        """Returns the labels of the domains that count."""
        return tuple(name for name in published.DOMAINS if getattr(self, f"count_{name.lower()}"))


def other_income(assumptions: Assumptions) -> published.IncomeModel | None:
    """Returns table A4.2's figures, if income counts and its model is not the baseline."""
    return published.INCOME_MODELS.get(assumptions.income_model) if assumptions.count_income else None
