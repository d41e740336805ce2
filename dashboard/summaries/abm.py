"""The deterrence model in words."""

from dashboard.models.abm import Position
from dashboard.text import number, percent


def position(chosen: Position) -> str:
    """How far a policy is from the edge of the cliff."""
    edge, resources = chosen.cliff.edge, chosen.resources
    level = f"{number(chosen.violations)} in {len(chosen.cliff.violations) - 1} people violate"
    if edge is None:
        return f"There is no cliff at this sanction: {level}"
    gap = number(abs(resources - edge))
    if abs(resources - edge) < 1:
        return f"Resources are right on the edge of the cliff: {level}"
    if resources > edge:
        return (
            f"Resources are {gap} units ({percent(1 - edge / resources, 0)}) clear of the cliff edge: {level}"
        )
    return f"Resources are {gap} units short of the cliff edge, and deterrence has collapsed: {level}"
