"""The deterrence model in words."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from dashboard.content import Headline, Stat, Table, compared
from dashboard.topics.abm.results import Position
from solvers.abm import (
    BestPolicy,
    CostSurface,
    CrackdownGrid,
    Dynamics,
    LongRun,
    Policy,
    Refinements,
    SimulatorCheck,
)
from solvers.abm.chain.sketch import CliffSketch
from solvers.text import exact, figures, listing, number, percent

LONG_SPELLS = "A simulation's standard error is too small where spells are rare and very long."


def position(chosen: Position) -> str:
    """Returns the cliff chart's title.

    The model is fitted to no place, so the title calls it an illustration and does not say how near the edge
    is.
    """
    lead, sanction = "An illustration: in a stylized population", f"at a sanction of {exact(chosen.sanction)}"
    if isinstance(chosen.cliff, CliffSketch):
        return f"A quick sketch {sanction}, while the curve is solved"
    if not chosen.cliff.converged:
        return f"{lead}, the place of any cliff is uncertain {sanction}"
    if chosen.cliff.edge is None:
        return f"{lead}, there is no cliff {sanction}"
    return f"{lead}, deterrence gives way below about {number(chosen.cliff.edge, 0)} units of resources {sanction}"


def sketch_label(found: CliffSketch) -> str:
    """Returns the sentence on a sketch's accuracy, which must be shown with it."""
    return (
        f"The sketch is within {exact(found.resources_error)} units of resources "
        f"and {exact(found.violations_error)} violations of the solved curve."
    )


def policy(chosen: Policy) -> str:
    """Returns a policy in words, such as "steady resources of 44"."""
    levels = list(map(exact, chosen.resources))
    if not chosen.edges:
        return f"steady resources of {levels[0]}"
    if chosen.trigger == "apprehension":
        marks = [f"the catch rate falls to {percent(edge)}" for edge in reversed(chosen.edges)]
    else:
        marks = [f"violations reach {exact(edge)}" for edge in chosen.edges]
    steps = [f"{level} once {mark}" for level, mark in zip(levels[1:], marks, strict=True)]
    return f"resources of {levels[0]}, or {listing(steps)}"


def headline(chosen: Policy, before: LongRun, after: LongRun, population: int) -> Headline:
    finding = (
        f"With {policy(chosen)}, {number(after.violations)} in {population:,} people violate in an average period, "
        f"at a total cost of {number(after.cost)}."
    )
    stats = [
        compared("Violations a period", after.violations, before.violations, number),
        compared("Total cost a period", after.cost, before.cost, number),
        compared("Average resources", after.resources, before.resources, number),
        Stat("Reserve capacity", percent(after.reserve_capacity, 0), "of resources stand idle"),
    ]
    caveat = (
        f"{method(after)} Units are not dollars. The baseline is steady resources of {exact(before.resources)}, "
        "which need not be the best steady policy."
    )
    return Headline(finding, stats, caveat, after.warnings)


def method(run: LongRun) -> str:
    """Returns how a long run was found, with its standard error if it was simulated."""
    how = run.method.rstrip(".")
    if run.std_error is None:
        return f"{how}."
    return f"{how}; standard error of violations {number(run.std_error, 2)}. {LONG_SPELLS}"


def outcomes(columns: Mapping[str, LongRun]) -> Table:
    """Returns a table of long-run means, with a column for each policy."""
    lines: dict[str, Callable[[LongRun], str]] = {
        "Violations": lambda run: number(run.violations),
        "Resources": lambda run: number(run.resources),
        "Violations investigated": lambda run: percent(run.investigation_rate),
        "Violators caught": lambda run: percent(run.apprehension_rate),
        "Reserve capacity": lambda run: percent(run.reserve_capacity, 0),
        "Cost of enforcement": lambda run: number(run.enforcement_cost),
        "Cost of harm": lambda run: number(run.harm_cost),
        "Total cost": lambda run: number(run.cost),
    }
    rows = [[label, *map(write, columns.values())] for label, write in lines.items()]
    methods = {method(run) for run in columns.values()}
    each = (f"{name}: {method(run)}" for name, run in columns.items())
    note = " ".join(each if len(methods) > 1 else methods)
    return Table(["Long-run mean a period", *columns], rows, note=note)


def best(result: BestPolicy, baseline: LongRun | None = None) -> Table:
    """Returns a table of the best policy found, beside the best steady one.

    Given the headline's `baseline`, the title states the saving over that too.
    """
    title = f"The best policy found is {policy(result.policy)}"
    if not result.policy.edges:
        return replace(outcomes({"Best steady policy": result.long_run}), title=title)
    columns = {"Best steady policy": result.passive, "Best crackdown": result.long_run}
    title += (
        f". It saves {percent(result.saving)} over the best steady policy ({policy(result.passive_policy)})"
    )
    if baseline and baseline.cost and exact(baseline.resources) != exact(result.passive.resources):
        columns = {"Baseline": baseline} | columns
        title += (
            f", and {percent(1 - result.long_run.cost / baseline.cost)} over the headline's baseline "
            f"(steady resources of {exact(baseline.resources)})"
        )
    return replace(outcomes(columns), title=title)


def persistence(result: Dynamics) -> list[Stat]:
    """Returns headline figures for the length of spells, the attractors and the tipping points."""

    def spell(name: str, length: float, stay: float) -> Stat:
        periods = "over 1m" if length > 1e6 else figures(length)
        return Stat(f"Periods in {name} spell", periods, f"{percent(stay, 2)} chance of staying")

    return [
        spell("a quiet", result.quiet_length, result.stay_quiet),
        spell("an unruly", result.unruly_length, result.stay_unruly),
        Stat(
            "Attractors", listing([number(v, 0) for v in result.attractors]) or "none", "violations a period"
        ),
        Stat(
            "Tipping point",
            listing([number(v, 0) for v in result.tipping_points]) or "none",
            "violations a period",
        ),
    ]


def grid(result: CrackdownGrid) -> Table:
    """Returns the table of the paper's crackdown costs beside ours."""
    rows = [
        (
            f"{cell.calm}, or {cell.crackdown} from {cell.edge} violations",
            number(cell.published, 2),
            number(cell.cost, 2),
            number(cell.cost - cell.published, 2, sign=True),
            "The printed cost looks wrong" if cell.suspect else "",
        )
        for cell in result.cells
    ]
    close = sum(abs(cell.cost - cell.published) <= 0.1 for cell in result.cells)
    title = f"{close} of the {len(rows)} crackdown costs in the paper's Table 2 are within 0.1 of ours"
    columns = ["Resources", "Published", "Solved here", "Difference", "Remark"]
    return Table(columns, rows, title, " ".join(result.warnings), words=(4,))


def brief(chosen: Policy) -> str:
    """Returns a policy in the paper's notation, thresholds and then resources, as in (34; 30, 56)."""
    return f"({', '.join(map(exact, chosen.edges))}; {', '.join(map(exact, chosen.resources))})"


def cost_surface(result: CostSurface) -> Table:
    rows = [
        (f"{calm}, from {edge} violations", *(number(cost, 2) for cost in costs))
        for calm, layer in zip(result.calm, result.cost, strict=True)
        for edge, costs in zip(result.edge, layer, strict=True)
    ]
    columns = ["Calm resources and threshold", *map(str, result.crackdown)]
    return Table(columns, rows, "Cost a period, by resources in a crackdown", f"{result.method}.")


def refinements(result: Refinements) -> list[Table]:
    """Returns tables of what a third level of resources saves, beside the paper's Tables 4 and 3."""
    cells = [
        (
            brief(cell.policy),
            number(cell.cost, 2),
            number(cell.two_bin_cost, 2),
            percent(cell.saving, 2),
            "" if cell.published_saving is None else percent(cell.published_saving, 2),
        )
        for cell in result.cells
    ]
    ranked = [
        (brief(one.policy), number(one.published_cost or 0, 2), number(one.cost, 2), percent(one.saving, 2))
        for one in result.published
    ]
    savings, name = [cell.saving for cell in result.cells], "Thresholds; resources"
    above = min(one.cost for one in result.published) / result.cells[0].cost - 1
    return [
        Table(
            [name, "Published cost", "Solved here", "Saving over two levels"],
            ranked,
            f"The best policy in the paper's Table 4 costs {percent(above, 2)} more than the best found here",
        ),
        Table(
            [name, "Cost", "With two levels", "Saving", "Published saving"],
            cells,
            f"A third level saves {percent(min(savings))} to {percent(max(savings))} on the crackdown that it refines",
            "The best policy found for each first threshold and calm level, cheapest first. The paper's Table 3 "
            "gives a saving only where one of its 25 best policies fell.",
        ),
    ]


def simulator_check(result: SimulatorCheck) -> Table:
    rows = [
        (exact(row.resources), *(number(v, 4) for v in (row.mean, row.sd, row.largest)), number(row.blocks))
        for row in result.rows
    ]
    columns = ["Resources", "Mean distance", "Standard deviation", "Largest", "Blocks needed"]
    title = "The simulator against the exact distribution, with 50 people and a memory of one period"
    return Table(columns, rows, title, "Distance is the sum of the gaps between the two sets of frequencies.")
