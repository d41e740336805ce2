"""The model of work or crime in words."""

from dashboard.content import Table
from solvers.cointegration.theory import Theory
from solvers.text import exact, figures, money, number, rough_percent

DRIVERS = {
    "inequality": "the wage gap",
    "unemployment": "unemployment",
    "arrest": "the chance of being caught",
    "benefit": "the benefit",
    "scruples": "scruples",
    "wages": "both wages",
}
ILLUSTRATION = (
    "An illustration, fitted to no place: the paper gives only signs, so the curves and values are ours."
)


def finding(result: Theory) -> str:
    moved, rise = result.after.crime / result.before.crime - 1, result.shock.rise
    cause = f"a {'fall' if rise < 0 else 'rise'} of {exact(abs(rise))}% in {DRIVERS[result.shock.driver]}"
    effect = f"{'raises' if moved > 0 else 'lowers'} crime by {rough_percent(abs(moved))}"
    return f"In this illustration, {cause} {effect if abs(moved) > 1e-9 else 'leaves crime as it was'}"


def signs(result: Theory) -> str:
    """Returns the note on why theory cannot sign the effects of inequality and unemployment."""
    gap, jobless = (figures(result.turning_points[name], 2) for name in ("inequality", "unemployment"))
    return (
        "A wider gap and more unemployment add offenders but impoverish their buyers, so theory cannot sign either. "
        f"Here the gap lowers crime once demand's response to earnings passes {gap}, and unemployment once it "
        f"passes {jobless}."
    )


def elasticities(result: Theory) -> Table:
    rows = [
        (DRIVERS[name].capitalize(), *(number(value, 2) for value in (one.supply, one.demand, one.crime)))
        for name, one in result.elasticities.items()
    ]
    note = f"Supply and demand are at a fixed take; crime is once the take has moved. {signs(result)}"
    return Table(
        ["1% more of", "Supply", "Demand", "Crime"], rows, "Percent changes in this illustration", note
    )


def tables(result: Theory) -> list[Table]:
    rows = [
        (name, f"{figures(100 * one.crime)}%", f"{figures(100 * one.take)}%", money(one.gain))
        for name, one in (("Before", result.before), ("After", result.after))
    ]
    columns = ["Market", "Low paid who offend", "Take, of the high wage", "Gain over working"]
    return [Table(columns, rows, finding(result), ILLUSTRATION), elasticities(result)]
