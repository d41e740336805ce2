"""Rebuilds states.csv and offenses.csv in solvers/places/data: the 50 states in 2022.

    python scripts/extract_places.py FOLDER

FOLDER holds the source tables, which are not ours to redistribute. docs/datasets.md names them, and gives the
method and the credits. Sums of money are written in the prices of their own year.
"""

import argparse
from pathlib import Path

import pandas as pd

TARGET = Path(__file__).resolve().parents[1] / "solvers" / "places" / "data"
YEAR, CRIME_YEAR, COST_YEAR = 2022, 2023, 2015
UNIFIED = ["AK", "CT", "DE", "HI", "RI", "VT"]  # these run jails and prisons as one

# Each offense, with its codes in the states' table and its rows in the nation's.
SOURCES = {
    "homicide": (["homicide"], ["Violent: Murder", "Violent: Negligent manslaughter"]),
    "sexual-assault": (["sexassault"], ["Violent: Rape/sexual assault"]),
    "robbery": (["robbery"], ["Violent: Robbery"]),
    "assault": (["assault"], ["Violent: Aggravated/simple assault"]),
    "other-violent": (["otherviol", "kidnapping"], ["Violent: Other"]),
    "burglary": (["burglary"], ["Property: Burglary"]),
    "theft": (["larceny"], ["Property: Larceny/theft"]),
    "vehicle-theft": (["mvtheft"], ["Property: Motor vehicle theft"]),
    "fraud": (["fraud"], ["Property: Fraud"]),
    "other-property": (["otherprop", "arson"], ["Property: Other"]),
    "drug-possession": (["drugposs"], ["Drug: Possession"]),
    "drug-trafficking": (["drugtraff", "otherdrug"], ["Drug: Other"]),
    "weapons": (["weapons"], ["Public order: Weapons"]),
    "dwi": (["dwi"], ["Public order: DUI/DWI"]),
    "other-public-order": (["public_oth"], ["Public order: Other", "Other/unspecified: "]),
}
OFFENSE_OF = {code: name for name, (codes, _) in SOURCES.items() for code in codes}
# A state that does not report one of these offenses counts it under the parent.
FAMILIES = {
    "drug-trafficking": ["drug-possession"],
    "other-property": ["vehicle-theft"],
    "other-public-order": ["weapons", "dwi"],
}
CRIMES = {
    "population": "residents",
    "homicide": "murder",
    "rape_revised": "rape",
    "robbery": "robbery",
    "aggravated_assault": "assault",
    "burglary": "burglary",
    "larceny": "theft",
    "motor_vehicle_theft": "vehicle-theft",
}
RACES = ["white", "black", "hispanic", "native", "asian", "other"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path, help="the folder of source tables")
    parser.add_argument("--to", type=Path, default=TARGET, help="where to write the two files")
    options = parser.parse_args()
    states = _states(options.folder)
    for name, table in {"states.csv": states, "offenses.csv": _offenses(options.folder, states)}.items():
        table.to_csv(options.to / name, lineterminator="\n", float_format="%.10g")
        print(f"{name}: {len(table):,} rows")


def _states(folder: Path) -> pd.DataFrame:
    """A row for each state, in order of name."""
    names = pd.read_csv(TARGET / "states-2016.csv", index_col="code")["name"].drop("DC")
    counts = pd.read_csv(folder / "prisoners_by_year.csv", index_col=["year", "state"])
    now, then = counts.loc[YEAR], counts.loc[COST_YEAR]
    spending = pd.read_csv(folder / "spending.csv", index_col="state")
    police = spending[(spending["year"] == YEAR) & (spending["item"] == "police")]
    cost = pd.read_csv(folder / "prison_cost_2015.csv", index_col="stabbrev")["pcexpend"]
    # The source divides spending among those in custody, but it also pays for those boarded out.
    in_custody = (then["custody_incl_private"] / then["jurisdiction"]).clip(upper=1)
    crimes = pd.read_csv(folder / "estimated_crimes_1979_2023.csv", thousands=",", index_col="state_abbr")
    crimes = crimes[crimes["year"] == CRIME_YEAR].loc[names.index, list(CRIMES)].rename(columns=CRIMES)
    table = names.to_frame().assign(
        with_jails=names.index.isin(UNIFIED).astype(int),
        prisoners=now["jurisdiction"].mask(now.index.isin(UNIFIED), now["sentenced_over_1y"]),
        admissions=now["admissions"],
        prison_cost_2015=(cost * in_custody).round(1),
        police_state=1000 * police["state_kusd"],
        police_local=1000 * police["local_kusd"],
    )
    table = table.join(crimes)
    if table.isna().any(axis=None):
        raise SystemExit("states.csv would have gaps: check the source tables.")
    return table.astype(dict.fromkeys(table.columns.drop(["name", "prison_cost_2015"]), int))


def _offenses(folder: Path, states: pd.DataFrame) -> pd.DataFrame:
    """A row for each state and offense. `mix` says where its share of the state's prisoners comes from."""
    rows = pd.read_csv(folder / "offences_by_year.csv").query("state != 'DC'")
    rows = rows[rows["year"] == rows.groupby("state")["year"].transform("max")]
    rows = rows.assign(offense=rows["offence"].map(OFFENSE_OF))
    reported, admitted = (
        rows.pivot_table(column, "state", "offense", aggfunc="sum").reindex(states.index)[list(SOURCES)]
        for column in ("population_dec31", "admissions")
    )
    split = _split(reported)
    old, old_admissions = _filled(split), _filled(_split(admitted))
    prisoners = _raked(old, states["prisoners"], _national_mix(folder))
    admissions = prisoners * old_admissions / old
    admissions = admissions.mul(states["admissions"] / admissions.sum(axis=1), axis=0)
    mix = (
        pd.DataFrame("own", old.index, old.columns)
        .mask(reported.isna(), "split")
        .mask(split.isna(), "pooled")
    )
    columns = {"prisoners": prisoners.round(2), "admissions": admissions.round(2), "mix": mix}
    table = pd.DataFrame({name: one.stack() for name, one in columns.items()})
    return table.join(_races(folder, rows).round(3))


def _split(counts: pd.DataFrame) -> pd.DataFrame:
    """The counts, with each parent shared out as in the states that report its whole family."""
    counts = counts.copy()
    for parent, children in FAMILIES.items():
        family = counts[[parent, *children]]
        pooled = family.dropna().sum()
        for state, row in family[family[parent].notna()].iterrows():
            sharing = [parent, *row.index[row.isna()]]
            counts.loc[state, sharing] = row[parent] * pooled[sharing] / pooled[sharing].sum()
    return counts


def _filled(counts: pd.DataFrame) -> pd.DataFrame:
    """The counts, with any other gap filled from the pooled mix. A state with no rows gets the pool itself."""
    pooled = counts.sum()
    size = (counts.sum(axis=1) / (counts.notna().astype(float) @ pooled)).fillna(1.0)
    return counts.fillna(pd.DataFrame({name: size * total for name, total in pooled.items()}))


def _national_mix(folder: Path) -> pd.Series:
    """Each offense's share of the nation's state prisoners in 2021."""
    table = pd.read_csv(folder / "p22stt17.csv", encoding="cp1252", skiprows=10, usecols=[0, 1, 2], dtype=str)
    group, row, count = (table[name] for name in table.columns)
    labels = group.ffill().str.replace(r"/[a-g]$", "", regex=True) + ": "
    labels += row.fillna("").str.replace(r"/[a-g]$", "", regex=True)
    counts = dict(zip(labels, pd.to_numeric(count.str.replace(",", "")), strict=True))
    mix = pd.Series({name: sum(counts[one] for one in rows) for name, (_, rows) in SOURCES.items()})
    return mix / mix.sum()


def _raked(table: pd.DataFrame, totals: pd.Series, mix: pd.Series) -> pd.DataFrame:
    """The table, scaled by rows and columns in turn until it has these totals and this mix."""
    for _ in range(1000):
        table = table.mul(totals / table.sum(axis=1), axis=0)
        off = mix * totals.sum() / table.sum()
        if (off - 1).abs().max() < 1e-12:
            return table
        table = table * off
    raise SystemExit("The states' totals and the nation's mix could not both be met.")


def _races(folder: Path, rows: pd.DataFrame) -> pd.DataFrame:
    """Shares of each offense's prisoners, where the state reports that offense."""
    table = pd.read_csv(folder / "offences_by_race.csv").rename(columns={"ppf_cat": "offence"})
    table = table.assign(asian=table["asian"] + table["hawaiian"], offense=table["offence"].map(OFFENSE_OF))
    table = table.merge(rows[["state", "offence", "population_dec31"]])
    people = (
        table[RACES].mul(table["population_dec31"], axis=0).groupby([table["state"], table["offense"]]).sum()
    )
    shares = people.div(people.sum(axis=1), axis=0).rename_axis(["code", "offense"])
    unrecorded = table.loc[table["hisp_f"] == 0, "state"]
    shares.loc[shares.index.isin(unrecorded, "code"), "hispanic"] = None
    return shares


if __name__ == "__main__":
    main()
