"""Rebuilds solvers/bills/crime/reforms.json: what crime did after real reforms, against the other states.

    python scripts/measure_reforms.py FOLDER

FOLDER holds prisoners_by_year.csv (state, year, jurisdiction) and the FBI's estimated_crimes_1979_2023.csv.
Each result has the observed `figure` and its `standard_error`, and what the figure would be at an elasticity to
prisoners of 1 (`per_elasticity`) or at one property crime for each prison-year not served (`per_crime`).
"""

import argparse
import json
import math
from pathlib import Path

import pandas as pd
from scipy.stats import linregress

TARGET = Path(__file__).resolve().parent.parent / "solvers" / "bills" / "crime" / "reforms.json"
CREDIT = (
    "FBI, Uniform Crime Reports; Bureau of Justice Statistics, National Prisoner Statistics (ICPSR 38871)"
)
# The files have no jails. This is the fall in prison and jail together by the end of 2016, from the Public Policy
# Institute of California's announcement of The Impact of Proposition 47 on Crime and Recidivism.
FREED_BY_47 = 15_000
Measured = dict[str, float | None]


def read(folder: Path) -> pd.DataFrame:
    """A row for each state, and a column for each measure and year."""
    crimes = pd.read_csv(folder / "estimated_crimes_1979_2023.csv", thousands=",")
    both = crimes.rename(columns={"state_abbr": "state"}).merge(pd.read_csv(folder / "prisoners_by_year.csv"))
    kept = both[both.year.between(2011, 2019) & (both.state != "DC")]
    measures = ["jurisdiction", "population", "property_crime", "violent_crime", "larceny"]
    return kept.pivot(index="state", columns="year", values=measures).astype(float)


def growth(series: pd.DataFrame, start: int, end: int) -> pd.Series:
    return 100 * (series[end] / series[start] - 1)


def california(states: pd.DataFrame, crime: str, year: int, freed: float) -> Measured:
    """Extra crimes in the next year for each person freed. The error is how far one state strays in that year."""
    change = growth(states[crime] / states.population, year, year + 1)
    others, here = change.drop("CA"), states.loc["CA"]
    point = here[crime, year] * here["population", year + 1] / here["population", year] / 100 / freed
    return {
        "figure": point * (change["CA"] - others.mean()),
        "standard_error": point * others.std() * math.sqrt(1 + 1 / len(others)),
        "per_elasticity": -here[crime, year] / here["jurisdiction", year],
        "per_crime": here[crime, year] / here["property_crime", year],
    }


def other_states(states: pd.DataFrame) -> Measured:
    """The slope of growth in property crime on growth in prisoners, both per resident, without California."""
    rest = states.drop("CA")
    line = linregress(
        growth(rest.jurisdiction / rest.population, 2011, 2016),
        growth(rest.property_crime / rest.population, 2011, 2016),
    )
    return {
        "figure": line.slope,
        "standard_error": line.stderr,
        "per_elasticity": 1.0,
        "per_crime": -(rest.jurisdiction[2011] / rest.property_crime[2011]).mean(),
    }


def cutters(states: pd.DataFrame, crime: str) -> Measured:
    """The mean growth in crime per resident where prisoners fell by a tenth or more, less the mean elsewhere."""
    prisoners = growth(states.jurisdiction, 2016, 2019)
    change, cut = growth(states[crime] / states.population, 2016, 2019), prisoners <= -10

    def gap(values: pd.Series) -> float:
        return values[cut].mean() - values[~cut].mean()

    freed = -prisoners * states.jurisdiction[2016] / states.property_crime[2016]
    return {
        "figure": gap(change),
        "standard_error": math.hypot(change[cut].sem(), change[~cut].sem()),
        "per_elasticity": gap(prisoners),
        "per_crime": gap(freed) if crime == "property_crime" else None,
    }


def measure(states: pd.DataFrame) -> dict[str, Measured]:
    held = states.jurisdiction.loc["CA"]
    found = {
        "realignment": california(states, "property_crime", 2011, held[2011] - held[2012]),
        "49-states": other_states(states),
        "proposition-47": california(states, "larceny", 2014, FREED_BY_47),
        "ten-states-property": cutters(states, "property_crime"),
        "ten-states-violent": cutters(states, "violent_crime"),
    }
    return {
        key: {name: None if value is None else round(float(value), 4) for name, value in one.items()}
        for key, one in found.items()
    }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    reforms = measure(read(parser.parse_args().folder))
    TARGET.write_text(json.dumps({"credit": CREDIT, "reforms": reforms}, indent=1) + "\n", encoding="utf-8")
