"""The Perry Preschool calculator in words."""

from dashboard.content import Headline, Origin, Stat, Table
from solvers.perry import Appraisal, CrimeBill
from solvers.text import money, number, p_value, percent

EXACT = "Exact means printed in the paper, or plain arithmetic on what is printed."
INCOME_MODELS = {
    "observed": "As observed",
    "interpolated": "Gaps interpolated",
    "matched": "Matched to a national survey",
}


def origin(result: Appraisal) -> Origin:
    return "From published figures" if result.exact else "Approximation"


def headline(result: Appraisal) -> Headline:
    def marked(name: str, text: str) -> str:
        return f"about {text}" if name in result.approximate and text != "n/a" else text

    ratio = result.benefit_cost_ratio
    back = f"{'' if result.exact else 'about '}{money(abs(ratio))}"
    verb = "returned" if ratio >= 0 else "cost a further"
    finding = f"Each dollar spent on Perry Preschool {verb} {back} over a lifetime."
    if not result.by_domain:
        finding = "No benefit is counted, so only the cost is left. Check at least one benefit."
    stats = [
        Stat(
            "Benefit-cost ratio",
            number(ratio, 2),
            f"{money(result.present_value)} a child for {money(result.cost)}",
        ),
        Stat("Rate of return", percent(result.rate_of_return, 0), "a year, approximate"),
        Stat(
            "Chance that it pays",
            percent(result.chance_above_cost, 0),
            f"standard error of benefits {marked('std_error', money(result.std_error))}",
        ),
        Stat("Break-even", percent(result.break_even_share, 0), "of the trial's effect must survive"),
    ]
    caveat = (
        "García, Bennhoff, Leaf and Heckman's estimates, in dollars of 2017, from one trial of 123 children."
    )
    return Headline(finding, stats, caveat, result.warnings, origin(result))


def tables(result: Appraisal) -> list[Table]:
    lines = {
        "present_value": ("Present value", money(result.present_value)),
        "cost": ("Cost", money(result.cost)),
        "benefit_cost_ratio": ("Benefit-cost ratio", number(result.benefit_cost_ratio, 2)),
        "rate_of_return": ("Rate of return", percent(result.rate_of_return, 0)),
        "chance_above_cost": ("Chance that benefits exceed costs", percent(result.chance_above_cost, 0)),
        "ratio_p_value": ("p-value for a ratio of at most 1", p_value(result.ratio_p_value)),
        "break_even_share": ("Break-even share of the effect", percent(result.break_even_share, 0)),
    }
    rows = [(*line, "Approximate" if name in result.approximate else "Exact") for name, line in lines.items()]
    domains = [(name, money(value)) for name, value in result.by_domain.items()]
    note = " ".join([EXACT, *result.notes])
    return [
        Table(
            ["For each child", "Value", "Status"],
            rows,
            "What is exact and what is approximate",
            note,
            origin(result),
        ),
        Table(["Domain", "Present value"], domains, "Benefits by domain", origin=origin(result)),
    ]


def income_table(each: dict[str, Appraisal]) -> Table:
    """Returns the table of the benefits and their ratio to cost under each model of income."""
    rows = [
        (
            INCOME_MODELS[name],
            money(one.by_domain.get("Income", 0.0)),
            money(one.present_value),
            number(one.benefit_cost_ratio, 2),
            p_value(one.ratio_p_value),
        )
        for name, one in each.items()
    ]
    ratios, first = [one.benefit_cost_ratio for one in each.values()], each["observed"]
    return Table(
        ["Income model", "Income", "All benefits", "Ratio", "p, ratio at most 1"],
        rows,
        f"The income models give ratios from {number(min(ratios), 2)} to {number(max(ratios), 2)}",
        " ".join(
            ["The p-values are our normal approximation; the paper's use the bootstrap.", *first.warnings]
        ),
        origin(first),
    )


def crime_table(bill: CrimeBill) -> Table:
    def dollars(value: float) -> str:
        return money(round(value)).removesuffix(".00")

    rows = [
        (
            f"{row.crime}, {row.sex}",
            *map(dollars, (row.treatment, row.control, row.control - row.treatment)),
        )
        for row in bill.rows
    ]
    title = f"Preschool saves {money(bill.saving)} of crime a person, undiscounted"
    return Table(
        ["Crime and sex", "Preschool", "Control", "Saving"],
        rows,
        title,
        " ".join(bill.notes),
        "Approximation",
    )
