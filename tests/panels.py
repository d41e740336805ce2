"""A small panel with a known elasticity, as a file."""

import numpy as np
import pandas as pd

ELASTICITY = -0.5


def frame(seed=0, units=12, years=30):
    rng = np.random.default_rng(seed)
    police = 5 + 0.05 * rng.normal(size=(units, years)).cumsum(axis=1)
    crime = (
        10 + rng.normal(size=(units, 1)) * 0.2 + ELASTICITY * police + 0.005 * rng.normal(size=police.shape)
    )
    names = np.repeat([f"Region {chr(65 + unit)}" for unit in range(units)], years)
    columns = {"crime": np.exp(crime).ravel().round(3), "police": np.exp(police).ravel().round(3)}
    return pd.DataFrame({"state": names, "year": np.tile(np.arange(1990, 1990 + years), units), **columns})


def as_saved_in_europe(table):
    """A title row, semicolons, decimal commas and a Windows code page."""
    return ("Criminalité par région\n\n" + table.to_csv(index=False, sep=";", decimal=",")).encode("cp1252")
