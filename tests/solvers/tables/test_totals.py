"""Rows that are not places go, or are warned of; places and people stay."""

import numpy as np
import pandas as pd
import pytest

from tests.solvers.tables.panels import PLACES, as_read, panel, same, summed

CLEAN = panel()
REGIONS = {"Upland": PLACES[:5], "Vale": PLACES[5:9], "Weald": PLACES[9:]}
SCATTERED = {"Upland": PLACES[::3], "Vale": PLACES[1::3], "Weald": PLACES[2::3]}


def blocks(frame, regions, before):
    pairs = [(summed(frame, name, some), frame[frame.place.isin(some)]) for name, some in regions.items()]
    return pd.concat([part for pair in pairs for part in (pair if before else pair[::-1])])


def regions_of(frame, regions):
    return [summed(frame, name, some) for name, some in regions.items()]


@pytest.mark.parametrize(
    "name",
    [
        "TOTAL",
        "Grand total",
        "Insgesamt",
        "Total général",
        "Ogółem",
        "Итого",
        "All areas",
        "U.S. average",
        "World",
        "EU27_2020",
        "Euro area - 19 countries (from 2015)",
        "Lower middle income",
        "OECD - Total",
    ],
)
def test_known_by_name_where_nothing_adds_up(name):
    dataset = as_read(pd.concat([panel([name], seed=1), CLEAN]))
    same(dataset, CLEAN)
    assert name in dataset.dropped[-1] and "--totals keep" in dataset.dropped[-1]


@pytest.mark.parametrize(
    "names",
    [
        "Totnes;Central African Republic;South Africa;Todos Santos;All Saints;Media;Sumter;World's End;West",
        "Northeast;Midwest;South;West",
        "High income;Low income;Upper middle income",
        "EA09;EA10;EA11;EA12;EA01;EA02;EA03;EA04",
        "ALL;AMD;ARS;AUD;SUM",
    ],
)
def test_places_with_suggestive_names_stay(names):
    frame = panel(names.split(";"))
    dataset = as_read(frame)
    same(dataset, frame)
    assert not dataset.warnings


LAYOUTS = {
    "grand total first": lambda f: pd.concat([summed(f, "Arcadia"), f]),
    "by year": lambda f: pd.concat([f, summed(f, "Arcadia")]).sort_values("year", kind="stable"),
    "subtotals before": lambda f: blocks(f, REGIONS, True),
    "subtotals after, and a total": lambda f: pd.concat([blocks(f, REGIONS, False), summed(f, "Arcadia")]),
    "regions at the end": lambda f: pd.concat([f, *regions_of(f, REGIONS)]),
    "scattered regions": lambda f: pd.concat([summed(f, "Arcadia"), *regions_of(f, SCATTERED), f]),
    "regions under a named total": lambda f: pd.concat([summed(f, "Total"), *regions_of(f, SCATTERED), f]),
    "one subset": lambda f: pd.concat([f, summed(f, "Coast", ["Birch", "Fir", "Oak"])]),
    "no name": lambda f: pd.concat([f, summed(f, None)]),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("fault", ["rounded", "withheld", "absent"])
def test_known_by_sum(layout, fault):
    frame = CLEAN.drop([3, 40]) if fault == "absent" else CLEAN
    table = LAYOUTS[layout](frame).reset_index(drop=True)
    if fault == "rounded":
        table["crime"] = (table.crime / 10).round() / 100
    if fault == "withheld":
        table.loc[table.place.isin(["Birch", "Maple"]) & table.year.isin([2002, 2007]), "crime"] = np.nan
    dataset = as_read(table)
    same(dataset, table[table.place.isin(PLACES)])
    assert "sum of other rows" in dataset.dropped[-1]


def test_a_label_finds_regions_that_few_periods_could_not():
    places = [f"Town {number}" for number in range(90)]
    frame = panel(places, years=3, size=50_000)
    regions = {f"Shire {number}": places[number::4] for number in range(4)}
    zone = {place: name for name, some in regions.items() for place in [name, *some]}
    table = pd.concat([frame, *regions_of(frame, regions)])
    same(as_read(table.assign(zone=table.place.map(zone).str.replace("Shire", "Z"))), frame)


def test_blocks_of_one_year_vouch_for_each_other():
    frame = panel(years=1, size=80_000)
    same(as_read(blocks(frame, REGIONS, False).drop(columns="year")), frame.drop(columns="year"))


def test_a_row_that_is_only_as_large_as_a_total_is_never_offered_for_dropping():
    total = summed(CLEAN, "Arcadia")
    total["crime"] += np.random.default_rng(0).integers(100, 600, len(total))
    table = pd.concat([CLEAN, total])
    dataset = as_read(table)
    assert dataset.rows == len(table) and "Arcadia" in dataset.warnings[0]
    (keep,) = (as_read(table, **remedy.options) for remedy in dataset.remedies)
    assert keep.rows == len(table) and not keep.warnings
    assert as_read(table, totals="drop").rows == len(table)
    assert "--without place=Arcadia" in dataset.warnings[0]
    same(as_read(table, without="place=Arcadia"), CLEAN)


def test_a_remedy_drops_the_sum_and_spares_a_row_named_like_one():
    places = pd.concat([CLEAN, panel(["Total Wells"], seed=3)])
    table = pd.concat([summed(places, "Arcadia"), places]).rename(columns={"place": "shire"})
    table["urban"] = (table.shire > "H") * 1
    (drop,) = (remedy for remedy in as_read(table).remedies if remedy.removes)
    assert drop.removes == "Removes 12 of 216 rows: “Arcadia”."
    assert set(as_read(table, **drop.options).frame.shire) == {*PLACES, "Total Wells"}


def test_a_total_among_treated_places_is_warned_of():
    table = pd.concat([summed(CLEAN, "Arcadia"), CLEAN]).rename(columns={"place": "shire"})
    table["urban"] = (table.shire > "H") * 1
    assert "Arcadia" in as_read(table).warnings[0]
    assert as_read(table, totals="drop").rows == len(CLEAN)


def test_choosing_rows_does_not_hide_a_total():
    table = pd.concat([summed(CLEAN, "Arcadia"), CLEAN])
    same(as_read(table, without="place=Elm"), CLEAN[CLEAN.place != "Elm"])
    same(as_read(table, without="place=Arcadia"), CLEAN)
    assert as_read(table, where="place=Arcadia,place=Elm").rows == 24


@pytest.mark.parametrize(
    "cells",
    [{"Notes": "Total"}, {"year": "Total"}, {"year": "2001-2012"}, {"place": "{} total"}, {}],
    ids=str,
)
def test_a_subtotal_under_each_place(cells):
    rows = []
    for place, block in CLEAN.astype({"year": str}).groupby("place"):
        marks = {name: text.format(place) for name, text in cells.items()}
        rows += [block, pd.DataFrame([{"place": place, "crime": block.crime.sum()} | marks])]
    table = pd.concat(rows)
    dataset = as_read(table[sorted(table, key="Notes".__ne__)].to_csv(index=False) + '"---"\n"Caveats:"\n')
    pd.testing.assert_frame_equal(dataset.frame, CLEAN)
    assert not dataset.warnings


@pytest.mark.parametrize("name", ["Total", None, "{} total"])
def test_a_subtotal_for_each_region(name):
    parts = []
    for region, some in REGIONS.items():
        total = summed(CLEAN, name and name.format(region), some)
        parts.append(pd.concat([CLEAN[CLEAN.place.isin(some)], total]).assign(region=region))
    dataset = as_read(pd.concat(parts)[["region", *CLEAN]])
    same(dataset, CLEAN)
    assert (dataset.unit, dataset.within, dataset.warnings) == ("place", (), ())


@pytest.mark.parametrize("names", [("person", "treated"), ("name", "d"), ("id", "arm")])
def test_a_trial_loses_nobody(names):
    people = pd.concat([panel(["Sum", "All", "World", *PLACES]), summed(CLEAN, "Zed", PLACES[:2])])
    people = pd.concat([summed(people, "Abe"), people])
    people[names[1]] = pd.factorize(people.place)[0] % 2
    people = pd.concat([people, people[people.place == "Sum"].assign(place="Ensemble")])
    for choice in ("auto",) if names[1] == "d" else ("auto", "drop"):
        assert as_read(people.rename(columns={"place": names[0]}), totals=choice).rows == len(people)


@pytest.mark.parametrize("size", [2, 30, 3000])
def test_chance_makes_no_totals(size):
    for seed in range(12):
        frame = panel(PLACES[: 3 + seed], years=[1, 2, 5, 20][seed % 4], seed=seed, size=size)
        dataset = as_read(frame)
        assert dataset.rows == len(frame) and not dataset.remedies


def test_figures_from_a_formula_make_no_totals():
    number, step = np.repeat(np.arange(1, 17), 12), CLEAN.year - 2000
    for crime in (1013 * number + 7 * step, number * np.tile(CLEAN.crime[:12], 16), 137 * number * step):
        assert as_read(CLEAN.assign(crime=crime)).rows == len(CLEAN)


def test_a_national_row_of_rates_is_warned_of():
    rates = panel()[["place", "year", "jobless"]]
    national = summed(panel(), "National")[list(rates.columns)]
    assert "“National”" in " ".join(as_read(pd.concat([rates, national])).warnings)
