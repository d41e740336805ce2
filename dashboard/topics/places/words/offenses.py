"""A place's offenses and costs, as tables."""

from collections.abc import Mapping

from dashboard.content import Table
from solvers.places import MIX_YEAR, Offense, Place, offense_words
from solvers.places.own import OffenseTable
from solvers.text import figures, number, quoted

_COLUMNS = ("Offense", "Prisoners", "Admissions a year", "Mean stay, months")
_CHECK = "*"


def by_offense(place: Place) -> Table:
    """Returns the table of the place's prisoners by offense, with a note on where they come from."""
    if all(one.own for one in place.offenses.values()):
        return Table(_COLUMNS, _rows(place.offenses), f"Your offenses for {place.name}", origin=None)
    note = (
        f"Estimated, not counted: the mix of offenses in about {MIX_YEAR} is scaled to the {place.year} counts of "
        "prisoners and admissions. The stay is prisoners over admissions, and a return for a violation is an "
        "admission. Source: Bureau of Justice Statistics; Urban Institute."
    )
    if any(one.warning for one in place.offenses.values()):
        note += f" {_CHECK} A small group, or one that the state does not report apart: check it against your count."
    title = f"Prisoners by offense in {place.name}, {place.year}"
    return Table(_COLUMNS, _rows(place.offenses), title, note, "Estimated from public data")


def costs(place: Place) -> Table:
    """Returns the table of what a year in each setting costs, and whose figure that is."""
    rows = [
        (
            setting.capitalize(),
            place.basis.money(rate.amount),
            f"{'Your figure' if rate.own else 'Borrowed' if rate.borrowed else 'Estimated'}: {rate.source}.",
        )
        for setting, rate in place.rates.items()
    ]
    note = f"{place.basis.note} Your office's own rates are better than any of these."
    return Table(("Setting", "A person a year", "Source"), rows, "Costs", note, origin=None, words=(2,))


def as_read(found: OffenseTable, *, hint: bool = True) -> Table:
    """Returns the table of a user's offenses, with a note of the columns that were read.

    With `hint`, the note also says how a command can use them.
    """
    rows = [
        (name, *row[1:], ", ".join(one.groups))
        for row, (name, one) in zip(_rows(found.offenses), found.offenses.items(), strict=True)
    ]
    read = "; ".join(f"{role} from {quoted(header)}" for role, header in found.columns.items())
    note = f"Save them with -o, or use --set offense_table={found.parameters['offense_table']}" * hint
    note = " ".join([f"Read: {read}.", *found.conversions, note]).strip()
    return Table((*_COLUMNS, "Groups"), rows, "Your offenses", note, origin=None, words=(4,))


def _rows(offenses: Mapping[str, Offense]) -> list[tuple[str, ...]]:
    return [
        (
            _capitalized(offense_words(name)) + _CHECK * bool(one.warning and not one.own),
            number(one.prisoners, 0),
            number(one.admissions, 0),
            figures(one.months),
        )
        for name, one in offenses.items()
    ]


def _capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]
