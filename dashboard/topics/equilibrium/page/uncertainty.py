"""The life-cycle page's answer to "how sure is that?"."""

from typing import Any

from dashboard.topics.equilibrium import results
from dashboard.topics.equilibrium.figures import robustness
from dashboard.topics.equilibrium.figures.policy_map import policy_map
from dashboard.topics.equilibrium.parameters import CEILINGS
from dashboard.topics.equilibrium.words import calibration
from dashboard.ui import blocks, controls
from dashboard.ui.page import Section
from dashboard.ui.request import Request
from solvers.equilibrium import Ranges


def _ranges(request: Request) -> list[Any]:
    lead = "Each draw picks uncertain parameters from a range, and refits the model to the baseline. "
    return [
        blocks.prose(lead + calibration.ASSUMED),
        controls.folded(request, "Assumed ranges", Ranges.specs()),
    ]


def _draws(request: Request) -> list[Any]:
    scenario = request.scenario
    result = request.run(results.uncertainty(scenario), "Try the policy on every draw")
    before, after = results.baseline(scenario), results.reform(scenario)
    if not results.is_reform(scenario):
        effects = [blocks.empty("The policy is the baseline. Move a slider to see how sure its effects are.")]
    else:
        effects = [
            calibration.intervals(result),
            robustness.loss_spread(result, before),
            robustness.tornado(result, before) if result.tornado else None,
        ]
    if results.length(scenario) == "sentence":  # the draws' best policies are over the paper's lever
        best = results.best(scenario.without(CEILINGS))
        if not isinstance(best, str) and not best.untrusted:
            contours = policy_map(results.surface(scenario), before, after, best)
            effects.append(robustness.optimum_spread(contours, result))
    return [*blocks.warnings(result.warnings), *effects]


SECTION = Section("uncertainty", "How sure", [_draws], _ranges)
