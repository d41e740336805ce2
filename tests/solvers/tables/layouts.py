"""A known table, written in a random mixture of the layouts that agencies publish."""

import csv
import io
import random
from dataclasses import dataclass

from tests.solvers.tables.panels import PLACES

REGIONS = ("Uplands", "Lowlands", "Marches")
MEASURES = ("thefts", "arrests", "officers")
# The spellings in one tuple may be mixed in one file.
YEARS = (
    ("{y}",),
    ("{y}", "{y}", "{y}*", "FY{y}", "{y} (p)"),
    ("{y}/{next:02}", "{short:02}/{next:02}", "{y}-{next:02}"),
    ("{short:02}/{next:02}",),
    ("FY{short:02}", "FY {y}"),
    ("12/31/{y}", "12/31/{short:02}"),
    ("31.12.{y}", "31-Dec-{short:02}", "{y}-12-31"),
    ("{y}", "{y}", "{y}", "{y} revised", "Latest", "{short:02}"),
)


@dataclass
class Known:
    values: dict  # by place, year and measure
    regions: dict  # by place
    measures: tuple
    text: str


def known(seed):
    rng = random.Random(seed)
    places = rng.sample(PLACES, rng.choice((9, 12, 15)))
    start = rng.randint(1994, 2015)
    years = list(range(start, start + rng.randint(3, 7)))[:: rng.choice((1, 1, -1))]
    measures = MEASURES[: rng.randint(1, 3)]
    sizes = {(place, measure): rng.uniform(300, 9000) for place in places for measure in measures}
    values = {(p, y, m): round(size * rng.uniform(0.9, 1.1)) for (p, m), size in sizes.items() for y in years}
    regions = {place: REGIONS[3 * at // len(places)] for at, place in enumerate(places)}
    spellings = rng.choice(YEARS)
    spelt = {y: rng.choice(spellings).format(y=y, short=y % 100, next=(y + 1) % 100) for y in years}
    spelt = {y: text if text != "Latest" or y == max(years) else str(y) for y, text in spelt.items()}

    stubs, labels = _labels(rng, regions)
    across = rng.random() < 0.65
    if across:
        by_year = rng.random() < 0.5
        cells = [(y, m) for y in years for m in measures]
        cells = cells if by_year else sorted(cells, key=lambda cell: cell[1])
        heads = [(spelt[y], m) if by_year else (m, spelt[y]) for y, m in cells]
        if len(measures) == 1 and rng.random() < 0.7:
            heads = [(spelt[y],) for y in years]
        elif rng.random() < 0.25:
            heads = [(" ".join(head),) for head in heads]
        elif rng.random() < 0.3:
            heads = [(*head, "number") for head in heads]
    else:
        stubs, tops = [*stubs, "year"], rng.choice(((), (), ("Recorded",), ("Recorded", "All")))
        below = rng.choice(((), ("number",)))
        heads = [(*tops, m, *below) for m in measures]
    body = []
    for names, parts in labels:
        if parts is None:
            body.append((names + [""] * (not across), [""] * len(heads)))
        elif across:
            body.append((names, [sum(values[p, y, m] for p in parts) for y, m in cells]))
        else:
            body += [
                ([*names, spelt[y]], [sum(values[p, y, m] for p in parts) for m in measures]) for y in years
            ]
    return Known(values, regions, measures, _written(rng, stubs, heads, body))


def _labels(rng, regions):
    """The headings of the labels, and each row's labels with the places that it adds up."""
    style = rng.choice(
        ("none", "none", "column", "merged", "above", "below", "before", "after", "heading", "one")
    )
    groups = {region: [p for p in regions if regions[p] == region] for region in REGIONS}
    rows = []
    for region, places in groups.items():
        own = [([region, ""], places)]
        plain = [(["", place], [place]) for place in places]
        named = [([region * (style == "column" or p == places[0]), p], [p]) for p in places]
        rows += {
            "column": named,
            "merged": named,
            "before": own + plain,
            "after": plain + own,
            "heading": [([region, ""], None), *plain],
            "one": [(["", rng.choice((region, places[0]))], places), *plain],
        }.get(style, plain)
    totals = [([region, ""], places) for region, places in groups.items()]
    rows = totals + rows if style == "above" else rows + totals if style == "below" else rows
    single = style in ("none", "one")
    if rng.random() < 0.4:
        total = [(["", "Total"] if single else ["Total", ""], list(regions))]
        rows = total + rows if rng.random() < 0.5 else rows + total
    if single:
        return [rng.choice(("place", "Area", ""))], [(names[1:], parts) for names, parts in rows]
    return ["region", "place"], rows


def _written(rng, stubs, heads, body):
    depth, spanning = len(heads[0]), rng.random() < 0.8
    stub_row = rng.choice((0, depth - 1))
    rows = []
    for level in range(depth):
        same = [
            spanning and at and head[: level + 1] == heads[at - 1][: level + 1]
            for at, head in enumerate(heads)
        ]
        cells = ["" if gone else head[level] for head, gone in zip(heads, same, strict=True)]
        rows.append((stubs if level == stub_row else [""] * len(stubs), cells))
    if rng.random() < 0.25:
        form = rng.choice(("{}", "({})"))
        counts = [form.format(n + 1) for n in range(len(stubs) + len(heads))]
        apart = counts[: len(stubs)], counts[len(stubs) :]
        rows.append(rng.choice((apart, ([""] * len(stubs), counts[: len(heads)]))))
    if rng.random() < 0.25:
        rows.append(([], []))
    spacing = rng.choice(("none", "none", "all", "groups"))
    gaps = [
        spacing == "all" or (spacing == "groups" and h[0] != heads[at - 1][0]) for at, h in enumerate(heads)
    ]
    lines = [
        [*names, *(each for cell, gap in zip(cells, gaps, strict=False) for each in [""] * gap + [cell])]
        for names, cells in rows + body
    ]
    titles = rng.choice(([], [["Table 4. Police activity"]], [["Police activity, by area"], ["Annual"], []]))
    feet = rng.choice(
        ([], [[], ["Source: made up, 2021"]], [["* Provisional."], ["1", "Includes transit police"]])
    )
    file = io.StringIO()
    csv.writer(file).writerows(line + [""] * (len(lines[0]) - len(line)) for line in titles + lines + feet)
    return file.getvalue()


def is_same(dataset, table):
    """Whether every figure is back under its place, year and measure, with no other, and no wrong region."""
    frame = dataset.frame
    if not dataset.unit or not dataset.period or len(frame) * len(table.measures) != len(table.values):
        return False
    figures = [
        name for name in frame.select_dtypes("number") if name != dataset.period and frame[name].count()
    ]
    found = {}
    for name in figures:
        measure = next((m for m in table.measures if m in name or len(table.measures) == 1), None)
        for place, year, value in zip(frame[dataset.unit], frame[dataset.period], frame[name], strict=True):
            found[place, year, measure] = value
    given = frame.dropna(subset="region") if "region" in frame else frame.assign(region="")[:0]
    placed = (given.region == given[dataset.unit].map(table.regions)).all()
    return found == table.values and len(figures) == len(table.measures) and placed
