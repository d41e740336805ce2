"""Charts of the Perry Preschool calculator."""

import numpy as np

from dashboard.charts import plots, style
from dashboard.charts.plots import Series
from dashboard.content import Chart, Origin
from dashboard.topics.perry.words import origin
from solvers.perry import Appraisal, CrimeBill
from solvers.text import money, percent

_UNIT = "$ thousand a child"


def waterfall(result: Appraisal) -> Chart:
    """Returns the waterfall chart from the cost, through each benefit, to the net benefit."""
    parts = {"Cost": -result.cost, **result.by_domain}
    title = f"The net {'benefit' if result.net_benefit >= 0 else 'cost'} is {money(abs(result.net_benefit))} a child"
    thousands = {name: value / 1000 for name, value in parts.items()}
    return plots.waterfall(
        title, _UNIT, thousands, "Net benefit", origin=origin(result), gains=True, decimals=1
    )


def discounting(result: Appraisal, rate: float) -> Chart:
    """Returns the chart of the benefits' present value against the discount rate, with `rate` marked."""
    title = "The benefits do not repay the cost at any one rate"
    if result.rate_of_return is not None:
        title = f"Benefits match the cost at a discount rate of about {percent(result.rate_of_return, 0)}"
    series = [
        Series("Benefits", result.values / 1000),
        Series("Cost", np.full(len(result.rates), result.cost / 1000), style.BASELINE, "dash"),
    ]
    note = "Only 3% is published. Other rates spread each age band's benefits over its years."
    x, rules = ("Discount rate, percent", 100 * result.rates), {"Your rate": 100 * rate}
    return plots.lines(title, x, _UNIT, series, rules=rules, note=note, origin="Approximation")


def splits(result: Appraisal) -> list[Chart]:
    """Returns bar charts of the benefits by recipient and by age."""

    def split(name: str, lead: str) -> Chart:
        parts = getattr(result, name)
        kind: Origin = "Approximation" if name in result.approximate else origin(result)
        top = max(parts, key=parts.get)
        series = [Series("Present value", np.array(list(parts.values())) / 1000)]
        return plots.bars(
            f"{lead}: {top.lower()}, at {money(parts[top])}", _UNIT, list(parts), series, origin=kind
        )

    leads = {"by_recipient": "Who gains most", "by_age": "When the gain is largest"}
    return [split(name, lead) for name, lead in leads.items() if any(getattr(result, name).values())]


def dynasty(extended: Appraisal) -> Chart:
    """Returns the bar chart of the benefits to participants, their siblings and their children."""
    parts = extended.by_generation
    title = f"With siblings and children, the benefits come to {money(extended.present_value)}"
    series = [Series("Present value", np.array(list(parts.values())) / 1000)]
    note = "Health is not valued for siblings or children, and children's outcomes are forecasts."
    return plots.bars(title, _UNIT, list(parts), series, note=note, origin=origin(extended), wide=True)


def crime(bill: CrimeBill) -> Chart:
    """Returns the bar chart of the cost of each type of crime, with preschool and without."""
    kinds = sorted(bill.by_type, key=lambda kind: -sum(bill.by_type[kind]))
    treated, control = np.array([bill.by_type[kind] for kind in kinds]).T / 1000
    series = [Series("Control", control, style.BASELINE), Series("Preschool", treated, style.REFORM)]
    title = f"The saving is {money(bill.saving)} a person"
    if bill.murder_share:
        title += f", and murder accounts for {percent(bill.murder_share, 0)} of it"
    note = (
        "Rebuilt from rounded lifetime means, so rough, undiscounted and not comparable with the present values. "
        "The trial saw very few murders."
    )
    return plots.bars(
        title, "$ thousand a person", kinds, series, note=note, origin="Approximation", wide=True
    )
