"""How the rule has done against real reforms that are not in its pool."""


def sentence() -> str:
    """The record, for wherever a crime figure goes."""
    return (
        "Against real reforms this rule's range held in three of five checks; it missed theft after California's "
        "Proposition 47, and violent crime in ten states that cut prisons in 2016 to 2019."
    )
