"""How far from today's policy the model's answers can be trusted."""

from solvers.equilibrium.parameters import BILLION, Model
from solvers.equilibrium.sentencing import SHORTEST_STAY

RANGE = "a range that can be trusted"
WHY = (
    "The model is fitted to today's policy, so it is trusted only from half to twice today's police spending "
    "and time served."
)
_FACTOR = 2 * (1 + 1e-9)  # exactly half or twice is inside


def beyond(model: Model, police: float, time_served: float) -> str:
    """Returns how a policy is outside the trusted range, such as "over twice today's time served". Empty inside it.

    Police spending is in dollars a year, and time served in months.
    """
    levers = {
        "police spending": (police, model.baseline_police * BILLION),
        "time served": (time_served, model.baseline_sentence + SHORTEST_STAY),
    }
    return " and ".join(
        f"{'over twice' if new > old else 'under half of'} today's {name}"
        for name, (new, old) in levers.items()
        if not old / _FACTOR <= new <= old * _FACTOR
    )
