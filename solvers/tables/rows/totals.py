"""Rows that are not places: totals, subtotals, regions and groups of countries.

What is certain is left out, and said; what is likely stays, with a warning. A remedy offers to leave out only
what is certain: the largest place often looks like a total.
"""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from solvers.results import Array, Mask
from solvers.tables.dataset import Notes
from solvers.tables.layout import words
from solvers.tables.layout.keys import Codes, Keys, Table, find_keys, first_rows, paired
from solvers.tables.rows.names import aggregates, census_only, is_total, mentions_total
from solvers.tables.rows.select import Selection, flag, label, option
from solvers.tables.rows.sums.search import find_sums
from solvers.text import counted, listed, quoted

_MOST_MEASURES, _MOST_PERIODS, _MOST_CELLS = 12, 60, 8_000_000
_MOST_NAMES, _MOST_LABELS = 5000, 8
_MOST_UNITS = 100_000  # summed over the measures searched
_KEEP = "To keep them, use --totals keep."


def totals(table: Table, period: str | None, chosen: Selection, choice: str, notes: Notes) -> Mask:
    """Returns the rows to leave out.

    Sums are sought in the whole table, since a selection no longer adds up.
    """
    gone = np.zeros(len(table.frame), bool)
    if choice == "keep" or len(gone) < 3:
        return gone
    margins = _margins(table, period)
    if margins.any() and (chosen.rows & ~margins).any():
        gone = margins
        if count := int((margins & chosen.rows).sum()):
            cells = table.frame[table.texts].iloc[int((margins & chosen.rows).argmax())].dropna()
            notes.dropped.append(
                f"Left out {counted(count, 'row')} of totals, such as {quoted(' '.join(cells))}. {_KEEP}"
            )
        table = Table(table.frame[~gone])
    keys, rest = find_keys(table, period), np.flatnonzero(~gone)
    if keys.unit:
        shown = chosen.rows[rest]
        found = _over_periods(table, keys, shown, notes)
        if keys.unit not in chosen.named:
            found |= _among_units(table, keys, shown & ~found, choice, notes)
        gone[rest[found]] = True
    return gone


def warn_of_totals(table: Table, period: str | None, chosen: Selection, notes: Notes) -> None:
    """Warns of totals among the rows that the user has marked as data, which stay whatever they look like."""
    found = Notes()
    gone = totals(table, period, chosen, "auto", found) & chosen.rows
    notes.warnings += found.warnings
    notes.remedies += found.remedies
    if gone.any():
        rows = table.frame.loc[gone, table.texts[:2]].drop_duplicates().head(1000)
        called = listed(" ".join(row.dropna()) or "(no name)" for _, row in rows.iterrows())
        # Dropping would take more than these if other rows are in doubt too.
        drop = {} if found.remedies else {"Leave them out": {"totals": "drop"}}
        notes.warn(
            f"The rows marked as data hold totals: {called}. They were kept, and would count their parts twice: "
            "leave them out with --skip-rows, or accept them with --totals keep.",
            drop | {"Keep them": {"totals": "keep"}},
            {
                "Leave them out": f"Removes {int(gone.sum()):,} of {counted(int(chosen.rows.sum()), 'row')}: {called}."
            },
        )


def _margins(table: Table, period: str | None) -> Mask:
    """Returns a mask of the rows marked as totals that leave empty a period, place or subgroup which others fill."""
    marked = np.zeros(len(table.frame), bool)
    labels = table.texts[:_MOST_LABELS]
    keys = [name for name in labels if words.names_place(name) or words.names_breakdown(name)]
    gaps = [table.codes(name) == 0 for name in [*keys, *filter(None, [period])]]
    if not any(gap.any() for gap in gaps):
        return marked
    test: Callable[[str], bool] = mentions_total
    if _holds_trial(table) or any(map(words.names_person, table.frame.columns[:_MOST_LABELS])):
        # People leave answers empty, and may answer “All”.
        gaps, test = gaps[len(keys) :], _says_total
    for name in labels:
        marked |= table.rows_matching(name, test)
    found = np.zeros_like(marked)
    for gap in gaps if not marked.all() else ():
        if gap[~marked].mean() < 0.02:
            found |= gap & marked
    return found


def _over_periods(table: Table, keys: Keys, shown: Mask, notes: Notes) -> Mask:
    """Returns a mask of the rows with no period or mark whose figures are the sum of their unit's other rows."""
    undated = table.codes(keys.period) == 0 if keys.period else np.zeros_like(shown)
    if not undated.any() or _holds_people(table, keys) or _holds_trial(table):
        return np.zeros_like(shown)
    series = table.key([keys.unit, *keys.within, *keys.parts])
    counts = np.bincount(series, ~undated)[series]
    for name in _figures(table, keys)[:_MOST_MEASURES]:
        values = table.frame[name].to_numpy(float)
        summed = np.bincount(series, np.where(undated, 0, np.nan_to_num(values)))[series]
        fits = undated & (counts > 1) & (values > 0) & np.isclose(values, summed, rtol=1e-3)
        if fits.sum() > max(1, undated.sum() / 2):
            notes.dropped.append(
                f"Left out {counted(int((undated & shown).sum()), 'row')} with no {quoted(keys.period)}, "
                f"which add up {quoted(name)} over the periods. {_KEEP}"
            )
            return undated
    return np.zeros_like(shown)


def _among_units(table: Table, keys: Keys, shown: Mask, choice: str, notes: Notes) -> Mask:
    unit = keys.unit or ""
    regions = [n for n in table.texts[:_MOST_LABELS] if n != unit and words.names_place(n)]
    # A subtotal may have only its region's name, or be one of several called “Total”.
    unnamed = not table.codes(unit).all()
    units = table.key([unit, *(regions if unnamed else keys.within)])
    units, namesakes = _split_namesakes(table, keys, units)
    first = first_rows(units)
    codes = table.codes(unit)[first]
    names = ["", *table.values(unit).tolist()]
    sure, uncertain = (np.isin(codes, list(found)) for found in _by_name(names, unit, unit in table.texts))
    summed, of_all, hidden = np.zeros_like(sure), np.zeros_like(sure), False
    named = uncertain.copy()
    people, trial = _holds_people(table, keys), _holds_trial(table)
    if people:
        sure[sure] = [_says_total(names[code]) for code in codes[sure]]
        uncertain[:] = False
    elif namesakes or _is_panel(table, keys):
        groups = [table.codes(name)[first] for name in _groupings(table, keys, units)]
        for each in find_sums(list(_measures(table, keys, units)), ~sure, groups):
            (sure if each.sure or uncertain[each.unit] else uncertain)[each.unit] = True
            summed[each.unit], of_all[each.unit] = True, each.of_all
            hidden |= each.times > 1
    if not (sure | uncertain).any():
        return sure[units]

    def called(which: Mask) -> list[str]:
        return list(dict.fromkeys(label(names[code]) or "(no name)" for code in codes[which]))

    present = np.bincount(units, shown) > 0
    states = census_only([label(name) for name in names[1:300]], called(sure | uncertain))
    certain = sure | of_all
    if choice == "drop":
        sure |= uncertain & (certain | named)
    elif states or people or trial:
        # The nation's own row is looked up and joined to, and a trial must not lose a person.
        last = label(names[codes[units[-1]]])
        closing = (codes == codes[units[-1]]) & sure & (_says_total(last) if trial else is_total(last))
        sure, uncertain = closing, sure | uncertain
    if not (present & ~sure).any():
        return np.zeros_like(shown)
    sure, uncertain = sure & present, uncertain & present & ~sure
    for which, why in ((sure & ~summed, "totals or groups"), (sure & summed, "the sum of other rows")):
        if which.any():
            notes.dropped.append(
                f"Left out {counted(int((which[units] & shown).sum()), 'row')} whose {quoted(unit)} is no "
                f"single place but {why}: {listed(called(which))}. {_KEEP}"
            )

    def rows_of(which: Mask) -> str:
        count = int((which[units] & shown).sum())
        return f"Removes {count:,} of {counted(int(shown.sum()), 'row')}: {listed(called(which), 20)}."

    if (sums := uncertain & certain).any():
        found = "holds totals beside the states" if states else "holds totals or groups"
        why = ", going by the sum of other rows" * bool((sums & summed).any() and not states)
        # --totals drop also takes the rows that are only named like totals.
        alone = not (uncertain & named & ~certain).any()
        drop = {"totals": "drop"} if alone else {"without": option(unit, [names[c] for c in codes[sums]])}
        advice = "--totals drop" if alone else "--without"
        offered = alone or not np.isin(codes[~sums], codes[sums]).any()
        notes.warn(
            f"Column {quoted(unit)} {found}{why}: {listed(called(sums))}. They were kept, and would distort an "
            f"analysis: leave them out with {advice}, or accept them with --totals keep.",
            ({"Leave them out": drop} if offered else {}) | {"Keep them": {"totals": "keep"}},
            {"Leave them out": rows_of(sums)},
        )
    if (alike := uncertain & ~certain).any():
        by = " or ".join(what for what, which in (("name", named), ("size", summed)) if (alike & which).any())
        example = flag("without", option(unit, [names[codes[alike][0]]]))
        notes.warn(
            f"Column {quoted(unit)} may hold totals or groups, going only by {by}: {listed(called(alike))}. The "
            f"numbers do not show that they are sums, so they were kept. Leave out any that you know to be one, "
            f"as in {example}, or accept them with --totals keep.",
            {"Keep them": {"totals": "keep"}},
        )
    if hidden:
        notes.warnings.append(
            f"The other rows add up to a multiple of the total, so {quoted(unit)} also holds subtotals that "
            f"could not be picked out. Name them with --without {unit}=NAME."
        )
    return sure[units]


def _split_namesakes(table: Table, keys: Keys, units: Codes) -> tuple[Codes, bool]:
    """Returns the units, and whether any was split in two because a region has the name of one of its places."""
    named = [keys.unit, keys.period, *keys.within, *keys.parts]
    if keys.unit not in table.texts or not 0 < table.repeats(named) < 0.3:
        return units, False
    key = paired(units, table.key(named))
    again = first_rows(key)[key] != np.arange(len(key))
    # A namesake has all of its periods twice. A row that was typed twice does not.
    whole = 2 * np.bincount(units, again) == np.bincount(units)
    return paired(units, (again & whole[units]).astype(np.intp)), bool(whole.any())


def _by_name(names: list[Any], header: str, text: bool) -> tuple[list[int], list[int]]:
    """Returns the positions of the names that are surely totals, and of those that may be.

    The first of `names` is the empty name. In a very long list, totals are sought near the ends.
    """
    places = list(range(1, len(names))) if text else []
    if len(places) > _MOST_NAMES:
        places = places[:1000] + [p for p in places[1000:-1000] if "otal" in names[p]] + places[-1000:]
    countries = {"country", "nation", "pais", "pays", "paese", "economy", "entity"}
    said = set(words.plain(header).split())
    below_nation = (
        words.names_place(header)
        and not said & countries
        and not said <= {"place", "name", "area", "location"}
    )
    sure, uncertain = aggregates([names[place] for place in places], below_nation)
    return [places[at] for at in sure], [places[at] for at in uncertain]


def _is_panel(table: Table, keys: Keys) -> bool:
    """Returns whether each row is one unit's, so that sums mean something.

    A bare number says too little alone.
    """
    dated = keys.period is not None and table.distinct(keys.period) > 2
    return (keys.unit in table.texts or dated) and table.repeats(
        [keys.unit, keys.period, *keys.within, *keys.parts]
    ) < 0.1


def _holds_people(table: Table, keys: Keys) -> bool:
    """Returns whether the rows are people, even if a column of theirs, such as a state, was taken for the unit."""
    unit = keys.unit or ""
    if words.names_place(unit):
        return table.repeats([unit, keys.period, *keys.within, *keys.parts]) > 0.5
    return words.names_person(unit) or _has_arms(table)


def _says_total(name: str) -> bool:
    """Returns whether a name is plainly “total”.

    It is stricter than `is_total`, since a person may be called Sum.
    """
    return words.plain(name) in {"total", "totals", "subtotal", "grand total"}


def _has_arms(table: Table) -> bool:
    return any(words.names_arm(name) and table.distinct(name) <= 10 for name in table.frame.columns[:200])


def _holds_trial(table: Table) -> bool:
    """Returns whether a column is named as a trial's arms are or, with no column of places, has just two values."""
    names = table.frame.columns[:200]
    if _has_arms(table):
        return True
    if any(map(words.names_place, names)):
        return False
    return any(
        table.frame[name].iloc[:2000].dropna().isin([0, 1]).all() and table.distinct(name) == 2
        for name in names
    )


def _figures(table: Table, keys: Keys) -> list[str]:
    taken = {keys.unit, keys.period, *keys.within, *keys.parts}
    return [name for name, kind in table.frame.dtypes.items() if kind.kind in "if" and name not in taken]


def _groupings(table: Table, keys: Keys, units: Codes) -> list[str]:
    """Returns columns that sort the units into groups, such as a region's name or number."""
    frame = table.frame
    names = [n for n in frame.columns[:50] if n != keys.unit and (n in table.texts or words.names_place(n))]
    return [
        n
        for n in names[:_MOST_LABELS]
        if 1 < table.distinct(n) <= units.max() / 2 and table.is_constant_within(n, units)
    ]


def _measures(table: Table, keys: Keys, units: Codes) -> Iterator[Array]:
    """Returns the largest measures, which are the likeliest to be counts, each as units by periods."""
    frame, count = table.frame, int(units.max()) + 1
    parts = table.key(keys.parts)
    when = table.codes(keys.period) if keys.period else np.ones_like(units)
    # The best-filled periods, in the file's order.
    filled = np.bincount(when)[1:]
    most = max(1, min(_MOST_PERIODS, _MOST_CELLS // (count * _MOST_MEASURES), len(filled)))
    slots = np.full(len(filled) + 1, -1)
    slots[1 + np.sort(np.argsort(-filled, kind="stable")[:most])] = np.arange(most)
    slot = slots[when]
    sizes = []
    for name in _figures(table, keys)[:200]:
        every = 1 if parts.any() else max(1, len(frame) // 10_007)
        size = np.bincount(parts[::every], np.nan_to_num(np.abs(frame[name].to_numpy(float)[::every])))
        sizes += [(size[p], name, p) for p in np.argsort(size)[-_MOST_MEASURES:] if 0 < size[p] < 1e100]
    cells = units * most + slot
    for _, name, part in sorted(sizes, reverse=True)[: min(_MOST_MEASURES, max(2, _MOST_UNITS // count))]:
        rows = (parts == part) & (slot >= 0)
        values = np.full((count, most), np.nan)
        values.ravel()[cells[rows]] = frame[name].to_numpy(float)[rows]
        if len(known := np.flatnonzero(~np.isnan(values).all(axis=0))):
            yield values if len(known) == most else values[:, known]
