"""Published figures of Bekar, Carlaw and Eaton's online appendix, beside the deterrence model."""

import math

from dashboard.checks import Check, Paper, compare, unchecked
from dashboard.scenario import Scenario
from dashboard.topics.abm import results
from solvers.abm import LongRun
from solvers.results import Progress, no_progress, span, stage

_COST, _DROP = 0.1, 0.005

# Table 1: resources, the authors' program, and the mean and standard deviation of its distances.
_DISTANCES = ((5, "Matlab", 0.0017, 0.0009), (21, "Matlab", 0.0098, 0.0017), (21, "Python", 0.0115, 0.0019))
# Table 5 at N = 160, first and last rows: the mean and spread of gains over γF, and DROP.
_DROPS = ((0.9125, 0.4088, 0.3781), (0.7825, 0.4856, 0.3968))


def paper(progress: Progress = no_progress) -> Paper:
    """Returns the checks of the deterrence model against the appendix's figures."""
    curve = results.cliff(Scenario()).run(span(progress, 0, 0.1))
    return Paper(
        key="abm",
        citation="Bekar, Carlaw and Eaton, Enforcement Policy in a Dynamic Theory of Deterrence (appendix)",
        scope="The authors simulated; we solve the long run where that is possible. Costs are in the model's "
        "own units. A policy is written (thresholds; resources from the calmest bin to the worst).",
        rule="Tolerances allow for simulation noise: 0.1 in cost, 0.005 in cliff height or reserve capacity, "
        "0.05 of a point in Table 3, and three standard errors in Table 1. A round figure gets half its last digit.",
        checks=(
            *_crackdowns(float(curve.cost.min())),
            *_attractors(),
            compare("Cliff height (DROP) at the baseline", "Section 2.2", 0.7, curve.drop, 0.05, 3),
            *_cliffs(span(progress, 0.2, 0.65)),
            *_simulator(span(progress, 0.65, 1)),
            unchecked(
                "States where crime correlates negatively with last year's policing",
                "Table 7",
                38,
                0,
                "The 1985–2021 series are not bundled. In ours, for 1980–93, most correlations are positive.",
            ),
        ),
    )


def _crackdowns(passive: float) -> list[Check]:
    two, three = _solve((34,), (30, 56)), _solve((34, 44), (30, 47, 64))
    best = _solve((35,), (30, 57))
    by_rate = _solve((0.745,), (23, 48), "apprehension")
    refined = _solve((0.705, 0.8), (17, 29, 49), "apprehension")  # the best that our search has found
    copied = "The printed cost repeats that of the next cell, and looks like a copying error."
    clash = "The appendix's own footnote 9 gives 0.426; over 0.6 fits the best passive policy instead."
    found = "Our policy (0.705, 0.8; 17, 29, 49) is cheaper than the authors' best with two bins."
    return [
        compare("Cost of (34; 30, 56)", "Table 2", 130.33, two.cost, _COST, 2),
        compare("Cost of (35; 30, 57)", "Table 2", 130.33, best.cost, _COST, 2),
        compare("Cost of (30; 29, 54)", "Table 2", 131.28, _solve((30,), (29, 54)).cost, _COST, 2),
        compare("Cost of (31; 31, 54)", "Table 2", 131.11, _solve((31,), (31, 54)).cost, _COST, 2, copied),
        compare(
            "Cost of (39; 31, 57)", "Section 1.3, Figure 1", 130.82, _solve((39,), (31, 57)).cost, _COST, 2
        ),
        compare(
            "Saving from refining (34; 30, 56), %",
            "Table 3",
            0.42,
            100 * (1 - three.cost / two.cost),
            0.05,
            2,
        ),
        compare("Cost of (34, 44; 30, 47, 64)", "Table 4", 129.79, three.cost, _COST, 2),
        compare("Saving from a crackdown, %", "Section 3", 12, 100 * (1 - best.cost / passive), 0.5, 1),
        compare(
            "Saving from a third bin on the apprehension rate, %",
            "Footnote 4",
            0,
            100 * (1 - refined.cost / by_rate.cost),
            0.5,
            1,
            found,
        ),
        compare("Reserve capacity under a crackdown", "Footnote 9", 0.426, best.reserve_capacity, _DROP, 3),
        compare(
            "The same, given as “higher than 60%”", "Section 3", 0.6, best.reserve_capacity, 0.05, 3, clash
        ),
    ]


def _attractors() -> list[Check]:
    def count(resources: int) -> int:
        return len(results.dynamics(results.passive(Scenario(), resources)).run().attractors)

    near = "Expected violations come close to an unruly attractor, but do not cross the diagonal."
    return [
        compare("Attractors with 39 resources", "Section 1.2.5", 2, count(39), 0, 0),
        compare("Attractors with 44 resources", "Section 1.2.6", 2, count(44), 0, 0, near),
    ]


def _cliffs(progress: Progress) -> list[Check]:
    checks: list[Check] = []
    stick = Scenario()["clearance_rate"] * Scenario()["sanction"]
    why = "The printed figure is simulated and ours is solved; we have not traced the gap."
    for mean, spread, printed in _DROPS:
        scenario = Scenario().replace(population=160, gain_mean=mean * stick, gain_sd=spread * stick)
        curve = results.cliff(scenario).run(stage(progress, len(checks), len(_DROPS)))
        label = f"Cliff height, 160 people, gains ({mean}, {spread})"
        checks.append(compare(label, "Table 5", printed, curve.drop, _DROP, 4, why))
    return checks


def _simulator(progress: Progress) -> list[Check]:
    result = results.simulator_check(Scenario()).run(progress)
    ours = {row.resources: row.mean for row in result.rows}
    why = "The authors' Matlab and Python programs disagree with each other here."
    return [
        compare(
            f"Simulation error with {resources} resources, {program}",
            "Table 1",
            mean,
            ours[resources],
            3 * sd / math.sqrt(result.repeats),
            4,
            why,
        )
        for resources, program, mean, sd in _DISTANCES
    ]


def _solve(edges: tuple[float, ...], resources: tuple[int, ...], trigger: str = "violations") -> LongRun:
    return results.long_run(Scenario().replace(edges=edges, resources=resources, trigger=trigger)).run()
