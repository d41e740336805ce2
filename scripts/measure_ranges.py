"""Rebuilds dashboard/topics/evidence/ranges.json: how often a bill's 90% range held in the states' own history.

    python scripts/measure_ranges.py FOLDER

FOLDER holds offences_by_year.csv, with the columns state, year, offense and population_dec31.
Each state's prisoners in each year are taken as a forecast of no change, and given the scorer's range.
"""

import argparse
import json
from pathlib import Path

import numpy as np
import pandas as pd

from solvers.bills.ranges import width
from solvers.places import GROUPS, OFFENSES

TARGET = Path(__file__).resolve().parent.parent / "dashboard" / "topics" / "evidence" / "ranges.json"
CREDIT = (
    "Bureau of Justice Statistics, National Corrections Reporting Program, as tabulated by Pelletier, Peterson "
    "and King for the Urban Institute's Prison Population Forecaster."
)
# Prisons grew fast until the 2000s, so the later years are also shown by themselves.
RECENT = 2005
NAMES = {
    "arson": "other-property",
    "drugposs": "drug-possession",
    "drugtraff": "drug-trafficking",
    "kidnapping": "other-violent",
    "larceny": "theft",
    "mvtheft": "vehicle-theft",
    "otherdrug": "drug-trafficking",
    "otherprop": "other-property",
    "otherviol": "other-violent",
    "public_oth": "other-public-order",
    "sexassault": "sexual-assault",
}
LEVELS = {
    "offenses": [(name,) for name in OFFENSES],
    "groups": [GROUPS[name] for name in ("violent", "property", "drug", "public-order")],
    "systems": [OFFENSES],
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    found = measure(pd.read_csv(parser.parse_args().folder / "offences_by_year.csv"))
    TARGET.write_text(json.dumps(found) + "\n", encoding="utf-8")
    rows = pd.DataFrame(found["rows"])
    shares = (rows["held"] / rows["tried"]).groupby([rows["since"], rows["level"]])
    print(shares.agg(["min", "max"]).round(3))


def measure(source: pd.DataFrame) -> dict:
    """For each first year, level and number of years ahead: how many ranges were tried, and how many held."""
    source = source[source["state"] != "DC"].replace({"offence": NAMES})
    table = source.pivot_table("population_dec31", ["state", "year"], "offence", "sum", fill_value=0)
    if unknown := set(table) - set(OFFENSES):
        raise SystemExit(f"Add these offenses to NAMES: {', '.join(sorted(unknown))}.")
    table = table.reindex(columns=OFFENSES, fill_value=0)
    years = table.index.get_level_values("year")
    rows = []
    for since in (int(years.min()), RECENT):
        for level, sets in LEVELS.items():
            for ahead in range(1, 11):
                held = np.concatenate([_held(table.loc[years >= since, list(one)], ahead) for one in sets])
                counts = {"tried": len(held), "held": int(held.sum())}
                rows.append({"since": since, "level": level, "ahead": ahead, **counts})
    return {
        "credit": CREDIT,
        "states": table.index.get_level_values("state").nunique(),
        "until": int(years.max()),
        # Lets a test notice that the formula has changed since this run.
        "widths": [round(float(_width(1, mix)), 6) for mix in (0, 1)],
        "rows": rows,
    }


def _held(table: pd.DataFrame, ahead: int) -> np.ndarray:
    """Whether each later count fell in the range around the first. A count that fell to zero did not."""
    first = table.sum(axis=1).to_numpy()
    later = table.sum(axis=1).reindex([(state, year + ahead) for state, year in table.index]).to_numpy()
    known = (first > 0) & ~np.isnan(later)
    first, later = first[known], later[known]
    factor = np.exp(_width(ahead, ((table.to_numpy()[known] / first[:, None]) ** 2).sum(axis=1)))
    return (first / factor <= later) & (later <= first * factor)


def _width(ahead: int, mix: np.ndarray | float) -> np.ndarray:
    """The count and its mix of offenses are of the same year, so both are `ahead` years old."""
    return width(ahead, ahead, mix)


if __name__ == "__main__":
    main()
