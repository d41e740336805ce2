"""Each lever's effect at the margin, channel by channel."""

from collections.abc import Callable, Mapping

from dashboard.content import Table
from dashboard.topics.equilibrium.words import CHANNELS
from solvers.equilibrium import Marginal, Split
from solvers.text import number

PARTS = (*CHANNELS, "total")
LOSS_PARTS = (*CHANNELS, "budget", "total")
PRISONERS = "Deterrence keeps people out of prison. Incapacitation is more arrests and longer stays."
LOSS = (
    "Below zero, the model's loss falls. Each channel counts its crimes, its prison places and the earnings that "
    "those destroy; the budget is what the extra police cost. The total nets large parts against each other, so its "
    "sign can turn on the assumptions. It has no violent crime and no price on liberty."
)


def of_crime(result: Marginal) -> dict[str, Split]:
    """Returns each lever's effect on crime, split by channel."""
    return {"police": result.police, "sentence": result.sentence}


def tables(result: Marginal) -> list[Table]:
    def table(
        what: str,
        splits: Mapping[str, Split],
        parts: tuple[str, ...] = PARTS,
        write: Callable[[float], str] = lambda value: number(value, 2),
        note: str = "",
    ) -> Table:
        rows = [
            (name.capitalize(), *(write(getattr(one, name)) for one in splits.values())) for name in parts
        ]
        return Table(["Channel", *map(str.capitalize, splits)], rows, f"{what} for 1% more", note)

    return [
        table("Percent change in crime", of_crime(result)),
        table("Percent change in prisoners", result.prisoners),
        table(
            f"Change in the yearly social loss ({result.metric.upper()})",
            result.loss,
            LOSS_PARTS,
            lambda value: result.basis.money(value, sign=True),
            f"{result.basis.note} {LOSS}",
        ),
    ]
