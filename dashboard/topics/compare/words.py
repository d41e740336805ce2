"""How bills compare, in words and tables."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from dashboard.content import Headline, Table
from dashboard.scenario import provisions
from dashboard.scenario.words import differences, value_words
from dashboard.topics.compare.results import Comparison
from dashboard.topics.compare.results.matching import Difference
from dashboard.topics.score.results.levers import LEVERS
from dashboard.topics.score.words import RANGE, SETTING_LABELS
from solvers.bills import Provision, Score
from solvers.bills.crime.studies import KINDS
from solvers.bills.crime.words import per_cent
from solvers.bills.words.finding import prices_words
from solvers.text import counted, exact, figures, listed, listing, number

NO_BILL = "Build a bill and save it. Then amend it, and the two stand side by side here."
_OWN_LAW = "Each figure is an estimate of the change from that bill's own present law."
# These show as provisions, but for the vintage, which no score uses.
_NOT_ASSUMPTIONS = (
    *provisions.NAMES,
    *LEVERS,
    *("offenses", "reach", "retroactive", "phase_in", "admissions", "months", "stay_spread", "vintage"),
)


def headline(found: Comparison, warnings: Sequence[str] = ()) -> Headline:
    cautions = [*warnings, *(f"“{name}” is left out. {why}" for name, why in found.left_out.items())]
    if not found.scores:
        return Headline("No bill here can be scored." if found.left_out else NO_BILL, [], "", cautions)
    if found.places_differ and not found.per_resident:
        unknown = [name for name, score in found.scores.items() if not score.place.residents]
        cautions.append(f"Residents are unknown for {listed(unknown)}, so no figure is per resident.")
    if not found.same_prices:
        cautions.append("The sums are in different prices, and are not converted, so cash has no chart.")
    names: dict[str, list[str]] = {}
    for name, score in found.scores.items():
        for line in score.warnings:
            names.setdefault(line, []).append(name)
    cautions += [f"{listed(bills)}: {line}" for line, bills in names.items()]
    return Headline(_finding(found), [], _OWN_LAW, cautions)


def _finding(found: Comparison) -> str:
    first, *others = found.scores
    if not others:
        return f"“{first}”: {found.scores[first].headline}"
    clauses = [f"“{name}” {_summary(found.differences(name))}" for name in others]
    places = " The places differ, so the figures are per resident." * found.per_resident
    return f"Against “{first}”, {'; '.join(clauses)}.{places}"


def _summary(found: Sequence[Difference]) -> str:
    counts = {
        "changes": sum(bool(one.fields) for one in found),
        "adds": sum(one.old is None for one in found),
        "removes": sum(one.new is None for one in found),
        "reorders": sum(one.reordered for one in found),
    }
    done = [f"{verb} {counted(n, 'provision')}" for verb, n in counts.items() if n]
    return listing(done) if done else "has the same provisions"


def heads_label(found: Comparison, setting: str) -> str:
    return SETTING_LABELS[setting] + " per 100,000 residents" * found.per_resident


def cash_label(found: Comparison, words: str) -> str:
    return words + " per resident" * found.per_resident


def side_by_side(found: Comparison) -> Table:
    """Returns the table with a column for each bill.

    It has head counts in the first, fifth and last years, cash over all years, and crime in the average year.
    """
    columns = [dict(_figures(found, name)) for name in found.scores]
    rows = [[label, *(column[label] for column in columns)] for label in columns[0]]
    scores = found.scores
    note = [f"Heads are the year's average, and cash is undiscounted. {RANGE}"]
    if len({one["years"] for one in found.scenarios.values()}) > 1:
        note.append("Every bill is scored over the longest of their horizons.")
    note += [
        f"“{name}” has no figure for crime: {one.crime.why}." for name, one in scores.items() if one.crime.why
    ]
    note.append("Crime is from studies of real reforms, with 90% ranges.")
    note += dict.fromkeys(one.crime.record for one in scores.values() if not one.crime.why)
    title = "Each bill's change from its own present law"
    return Table(["Estimate (range)", *scores], rows, title, " ".join(note), words=range(1, len(scores) + 1))


def _figures(found: Comparison, name: str) -> Iterator[tuple[str, str]]:
    """Yields each row's label and cell for one bill's column."""
    score = found.scores[name]
    years = score.years
    yield "Place", score.basis.place.removeprefix("the ")
    if any(one.office.effective for one in found.scores.values()):
        yield "Year 1", years[0].label if score.office.effective else "No date given"
    for setting in found.settings:
        for at in sorted({1, min(5, len(years)), len(years)}):
            ends = (getattr(years[at - 1], end)[setting] for end in ("average", "low", "high"))
            label = f"{heads_label(found, setting)}, year {at}"
            yield label, _ranged(_heads, *(found.heads_factor(name) * end for end in ends))
    money, by, total = partial(_money, score), found.cash_factor(name), score.total
    yield (
        f"{cash_label(found, 'Spending')} over {counted(len(years), 'year')}",
        _ranged(money, by * total.total, by * total.low, by * total.high),
    )
    yield "Of that, state", money(by * total.state)
    yield "Of that, local", money(by * total.local)
    yield "Prices", prices_words(score) if score.provisions else score.basis.prices
    for kind in KINDS:
        cell = "No figure"
        if change := getattr(score.crime, kind):
            cell = _ranged(per_cent, change.percent, change.low, change.high)
            cell += ", may be none" * (change.holds_zero and change.low != change.high)
        yield f"Reported {kind} crime, average year", cell


def _ranged(write: Callable[[float], str], middle: float, low: float, high: float) -> str:
    span = f" ({write(low)}\u00a0to\u00a0{write(high)})"
    return write(middle) + span * (write(low) != write(high))


def _heads(value: float) -> str:
    return (
        figures(float(f"{value:.3g}"), sign=True)
        if abs(value) >= 1
        else number(value, 2 if value else 0, sign=True)
    )


def _money(score: Score, amount: float) -> str:
    # The joiner keeps a sign on the line of its sum.
    written = score.basis.money(amount, sign=True)
    return written[0] + "\u2060" + written[1:] if written[0] in "+−" else written


def provisions_differing(found: Comparison, name: str) -> Table | None:
    """Returns a table of how a bill's provisions differ from the first bill's, or None if they do not."""
    first = next(iter(found.scores))
    old, new = found.bill(first).provisions, found.bill(name).provisions
    old_words, new_words = _sentences(old, found.scores[first]), _sentences(new, found.scores[name])
    rows = []
    for one in found.differences(name):
        if one.old is not None and one.new is not None:
            cells = [(_field_label(f), _value(old[one.old], f), _value(new[one.new], f)) for f in one.fields]
            cells += [("Reordered", f"Number {one.old + 1}", f"Number {one.new + 1}")] * one.reordered
            rows += [["" if i else new_words[one.new], *row] for i, row in enumerate(cells)]
        elif one.new is not None:
            rows.append([new_words[one.new], "Added", "Absent", f"Number {one.new + 1}"])
        elif one.old is not None:
            rows.append([old_words[one.old], "Removed", f"Number {one.old + 1}", "Absent"])
    title = f"How “{name}” differs from “{first}”"
    note = (
        "A changed provision is worded as the later bill has it. Sliders count as a bill's first provisions."
    )
    return Table(["Provision", "Difference", first, name], rows, title, note, None, (1,)) if rows else None


def _sentences(bill: Sequence[Provision], score: Score) -> list[str]:
    """Returns each provision in words, including those switched off, which a score leaves out."""
    scored = iter(score.provisions)
    return [next(scored).words if one.enabled else f"Switched off: {one.label or one.kind}" for one in bill]


def _field_label(name: str) -> str:
    spec = Provision.specs()[name]
    return f"{spec.label} ({spec.unit})" if spec.unit not in ("", "share") else spec.label


def _value(provision: Provision, name: str) -> str:
    value = getattr(provision, name)
    if name == "stays" and value:
        return ", ".join(f"{exact(months)} months × {exact(weight)}" for months, weight in value)
    if isinstance(value, tuple):
        return "; ".join(map(value_words, value)) or "none"
    if Provision.specs()[name].unit == "share" and value is not None:
        return f"{exact(round(100 * value, 10))}%"
    return value_words(value)


def assumptions_differing(found: Comparison) -> Table | None:
    table = differences(found.scenarios, apart_from=_NOT_ASSUMPTIONS)
    return table if table.rows else None
