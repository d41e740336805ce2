"""One bill's score in many places, in words and tables."""

from collections import Counter
from functools import partial
from typing import NamedTuple

from dashboard.content import Table
from dashboard.topics.places.results.every import EveryPlace, PlaceScore
from dashboard.topics.score.words import RANGE, SETTING_LABELS
from solvers.bills import Score
from solvers.bills.crime.results import CrimeChange
from solvers.bills.crime.studies import KINDS
from solvers.bills.crime.words import per_cent, span
from solvers.bills.words.finding import prices_words
from solvers.places import offense_words
from solvers.text import count, counted, figures, listing, lower_first, money, money_words, rough

CASH = "cash"
LABELS = SETTING_LABELS | {CASH: "Spending"}
CRIMES: dict[str, str] = {kind: f"{kind.capitalize()} crime" for kind in KINDS}
CRIME_UNIT = "percent, in an average year"
_PEOPLE = 100_000  # heads are for this many residents
_EXCEPTIONS = 3  # a warning that so few places lack is given once, with their names
_LEVEL = 0.995  # a later year within this share of the peak is shown in its place


class Figure(NamedTuple):
    """A central figure and its 90% range."""

    central: float
    low: float
    high: float


class Comparison:
    """The places' scores made comparable: head counts in one `year`, and cash over all the years.

    Figures are per resident if `each`. `columns` are the settings that the bill changes anywhere, then cash,
    and `crimes` follow them in a table.
    """

    def __init__(self, found: EveryPlace) -> None:
        self.found = found
        self.scores: dict[PlaceScore, Score] = {one: one.score for one in found.places if one.score}
        scores = self.scores.values()
        self.each = all(score.place.residents for score in scores)
        self.has_bill = any(score.provisions for score in scores)
        changed = {setting for score in scores for setting in score.settings}
        self.columns = [name for name in LABELS if name in changed or name == CASH]
        self.crimes = list(CRIMES) if self.has_bill else []
        self.year = self._peak_year(self.columns[0]) if changed else found.years
        self.prices = list(dict.fromkeys(score.basis.prices for score in scores))
        self.noun = "state" if found.places[0].code else "place"
        times = Counter(warning for score in scores for warning in score.warnings)
        least = max(len(scores) - _EXCEPTIONS, len(scores) // 2 + 1, 2)
        whys = Counter(score.crime.why for score in scores if score.crime.why)
        self.shared_why = next(
            (why for why, n in whys.most_common(1) if n > 1), ""
        )  # given once, in the note
        self._shared = [text for text, n in times.items() if n >= least]

    @property
    def shared_warnings(self) -> list[str]:
        """The warnings that nearly every place has, to be given once with their exceptions."""
        exceptions = {
            text: [one.name for one, score in self.scores.items() if text not in score.warnings]
            for text in self._shared
        }
        return [
            f"Except in {listing(names)}: {lower_first(text)}" if names else text
            for text, names in exceptions.items()
        ]

    def _peak_year(self, setting: str) -> int:
        sizes = [
            sum(abs(score.years[at].average[setting]) for score in self.scores.values())
            for at in range(self.found.years)
        ]
        return max(year for year, size in enumerate(sizes, 1) if size >= _LEVEL * max(sizes))

    def whole(self, one: PlaceScore, name: str) -> Figure:
        """Returns one column's change for the whole place."""
        score = self.scores[one]
        if name == CASH:
            return Figure(score.total.total, score.total.low, score.total.high)
        year = score.years[self.year - 1]
        return Figure(year.average[name], year.low[name], year.high[name])

    def figure(self, one: PlaceScore, name: str) -> Figure:
        """Returns one column's change in its `unit`, which is per resident if every place has a count."""
        residents = self.scores[one].place.residents
        scale = (1 if name == CASH else _PEOPLE) / residents if self.each and residents else 1
        return Figure(*(scale * value for value in self.whole(one, name)))

    def crime(self, one: PlaceScore, kind: str) -> CrimeChange | None:
        """Returns the studies' change in this kind of crime, or None if they give no figure."""
        return getattr(self.scores[one].crime, kind)

    def heading(self, name: str) -> tuple[str, str]:
        """Returns a column's label and unit."""
        return (CRIMES[name], CRIME_UNIT) if name in CRIMES else (LABELS[name], self.unit(name))

    def unit(self, name: str, *, whole: bool = False) -> str:
        each = self.each and not whole
        if name == CASH:
            return f"{'per resident, ' * each}over {counted(self.found.years, 'year')}"
        return f"{f'per {_PEOPLE:,} residents, ' * each}in year {self.year}"

    def written(self, one: PlaceScore, name: str) -> tuple[str, str]:
        """Returns a cell's figure as text, and its range, which is "" if it has none."""
        if name in CRIMES:
            if (change := self.crime(one, name)) is None:
                return "no figure", ""
            return per_cent(change.percent), span(change) * (change.low != change.high)
        write = partial(_money, currency=self.scores[one].basis.currency) if name == CASH else _people
        central, low, high = map(write, self.figure(one, name))
        return central, f"{low} to {high}" * (low != high)

    def cell(self, one: PlaceScore, name: str) -> str:
        if one not in self.scores:
            return ""
        central, ends = self.written(one, name)
        return f"{central} ({ends})" if ends else central

    def remarks(self, one: PlaceScore) -> list[str]:
        """Returns why a place has no score, or the warnings that it does not share with the others."""
        if not (score := one.score):
            return [f"Not scored. {one.problem}"]
        own = [f"In {score.basis.prices}."] * (len(self.prices) > 1)
        fitting = () if one.code else one.warnings  # a row's figures may be in the wrong units
        flagged = {
            offense.warning: offense_words(name)
            for name, offense in score.place.offenses.items()
            if one.code and offense.warning in score.warnings
        }
        if flagged:  # a sentence for each, in fifty states, would bury the figures
            own.append(
                f"Check the counts for {listing(flagged.values())} cases: they are small, or follow other states'."
            )
        if score.crime.why and score.crime.why != self.shared_why:
            own.append(f"No figure for crime: {score.crime.why}.")
        rest = [text for text in score.warnings if text not in (*self._shared, *flagged)]
        return list(dict.fromkeys([*own, *fitting, *rest]))


def extremes(shown: Comparison, name: str) -> str:
    """Returns a column's lowest and highest places in words.

    For example: "Prison beds per 100,000 residents, in year 10: from 29 fewer in Arkansas to 4.1 fewer in
    Maine".
    """
    central = {one: shown.figure(one, name).central for one in shown.scores}
    subject = f"{LABELS[name]} {shown.unit(name)}"
    if not any(central.values()):
        return f"{subject}: no change"
    if name == CASH and len(shown.prices) > 1:
        return f"{subject}: in each place's own prices, which do not compare"

    def words(one: PlaceScore) -> str:
        if not (value := central[one]):
            return f"no change in {one.name}"
        if name != CASH:
            return f"{rough(abs(value))} {'more' if value > 0 else 'fewer'} in {one.name}"
        currency = shown.scores[one].basis.currency
        size = (money if abs(value) < 10 else money_words)(abs(value), currency=currency, digits=2)
        return f"{size} {'more' if value > 0 else 'less'} in {one.name}"

    first, last = (words(pick(central, key=central.__getitem__)) for pick in (min, max))
    return f"{subject}: {first if first == last else f'from {first} to {last}'}"


def finding(shown: Comparison) -> str:
    """Returns the extremes of every column, and what was left out, so that no saving is shown alone."""
    found = shown.found
    parts = [f"{extremes(shown, name)}." for name in shown.columns if shown.has_bill]
    if shown.scores and not shown.has_bill:
        parts.append(
            "Nothing in this bill can be tried in another place." if found.left_out else "No bill yet."
        )
    elif found.left_out:
        parts.append(f"This leaves out {listing(map(lower_first, found.left_out), 5)}.")
    if failed := len(found.places) - len(shown.scores):
        parts.append(f"{counted(failed, shown.noun)} could not be scored.")
    return " ".join(parts)


def caveat(shown: Comparison) -> str:
    kinds = {prices_words(score) for score in shown.scores.values()}
    prices = kinds.pop() if len(kinds) == 1 else "each place's own prices"
    return (
        "Estimates of the bill less present law. Heads are the average for the year in which they change most. "
        f"Spending is state and local, undiscounted, {'in ' * (not prices.startswith('at '))}{prices}. {RANGE} "
        + _crime_note(shown)
    ).strip()


def _crime_note(shown: Comparison) -> str:
    """Returns the note on what the figures for crime are and how reliable, or why there are none."""
    crimes = [score.crime for score in shown.scores.values() if shown.has_bill]
    given = [crime for crime in crimes if not crime.why]
    parts = []
    if given:
        parts += [
            "Crime is reported crime, and its 90% range is that of studies of real reforms; where it holds zero, "
            "they cannot rule out no change.",
            *dict.fromkeys(caution for crime in given for caution in crime.cautions),
            given[0].record,
        ]
    if shown.shared_why:
        parts.append(f"Where crime has no figure and no other reason is given, {shown.shared_why}.")
    return " ".join(parts)


def table(found: EveryPlace) -> Table:
    shown = Comparison(found)
    names = [*shown.columns, *shown.crimes]
    rows = [
        (one.name, *(shown.cell(one, name) for name in names), " ".join(shown.remarks(one)))
        for one in found.places
    ]
    columns = ["Place", *("{} ({})".format(*shown.heading(name)) for name in names), "Warning"]
    said = caveat(shown)
    note = " ".join([said, *found.notes, *(text for text in shown.shared_warnings if text not in said)])
    return Table(columns, rows, finding(shown), note, words=(len(columns) - 1,))


def links(found: EveryPlace) -> Table:
    """Returns the table with a link to each place."""
    shown = Comparison(found)
    rows = [(one.name, one.link, " ".join(shown.remarks(one))) for one in found.places]
    return Table(["Place", "Link", "Warning"], rows, "Your places", " ".join(found.notes), None, (1, 2))


def numbers(shown: Comparison) -> Table:
    """Returns the unrounded table for a spreadsheet: per resident if known, then for the whole place."""
    parts = [(name, whole) for whole in (False, True)[: 1 + shown.each] for name in shown.columns]
    columns = [
        f"{LABELS[name]}{end} ({shown.unit(name, whole=whole)})"
        for name, whole in parts
        for end in ("", ", low", ", high")
    ]
    columns += [
        f"{CRIMES[kind]}{end} ({CRIME_UNIT})" for kind in shown.crimes for end in ("", ", low", ", high")
    ]
    left_out = [f"Leaves out {listing(map(lower_first, shown.found.left_out))}."] * bool(shown.found.left_out)
    rows: list[list[object]] = []
    for one in shown.found.places:
        if not (score := one.score):
            rows.append([one.name, None, None, *[None] * len(columns), one.problem])
            continue
        values: list[float | None] = [
            x for name, whole in parts for x in (shown.whole if whole else shown.figure)(one, name)
        ]
        for change in (shown.crime(one, kind) for kind in shown.crimes):
            values += [change.percent, change.low, change.high] if change else [None] * 3
        crime = [score.crime.words if score.crime.why else score.crime.record] * shown.has_bill
        warning = " ".join(
            dict.fromkeys([*left_out, *(() if one.code else one.warnings), *score.warnings, *crime])
        )
        rows.append([one.name, score.place.residents, prices_words(score), *values, warning])
    return Table(["Place", "Residents", "Prices", *columns, "Warning"], rows)


def _people(value: float) -> str:
    return (figures if abs(value) < 100 else count)(value, sign=True)


def _money(value: float, currency: str) -> str:
    return money(value, sign=True, currency=currency)
