"""A projection of beds in words, for the `beds` command."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from dashboard.content import Table
from solvers.beds import Beds
from solvers.text import count, counted, exact, listing, number


def sentence(result: Beds) -> str:
    """Returns the finding on beds and cost.

    It gives a direction only if every spread of stays agrees on it.
    """
    if not bill(result):
        if not (result.caseload.admissions and result.caseload.months):
            return (
                "Nobody serves time in these cases, now or under the bill, so beds and costs do not change."
            )
        return "Admissions and stays are as they are now, so beds and costs do not change."
    return f"{beds_finding(result)}, and {_cash_finding(result)}; any effect on crime is left out."


def beds_finding(result: Beds) -> str:
    """Returns the clause on the change in beds by the last year."""
    ends, when = _last_changes(result), f"By the end of {_last_year(result)}"
    if _signs_differ(map(round, ends)):
        return f"{when} the change in beds is too close to call ({_range(ends, _beds)})"
    size = abs(ends[0])
    if round(size) == 0:
        return f"{when} the bill changes the need for beds by less than one"
    noun = "bed" if round(size) == 1 else "beds"
    verb, more = ("frees", "") if ends[0] < 0 else ("fills", "more ")
    return f"{when} the bill {verb} about {_beds(size, sign=False)} {more}{noun}"


def bill(result: Beds) -> str:
    """Returns a sentence on what the bill changes, or "" if it changes nothing."""
    cases = result.caseload
    if not (cases.admissions and cases.months):
        if not (cases.new_admissions and cases.new_months):
            return ""
        return (
            f"The bill sends people to prison in cases where none go now: {exact(cases.new_admissions)} a year, "
            f"for an average stay of {exact(cases.new_months)} months."
        )
    levers = (
        ("the average stay", cases.months, cases.new_months, "months"),
        ("admissions", cases.admissions, cases.new_admissions, "a year"),
    )
    moves = [
        f"{'raises' if new > old else 'cuts'} {what} from {exact(old)} to {exact(new)} {unit}"
        for what, old, new, unit in levers
        if old is not None and new is not None and new != old
    ]
    return f"The bill {listing(moves)}." if moves else ""


def table(result: Beds) -> Table:
    """Returns the table of the change in beds and cost, year by year."""
    rows = [
        (
            label,
            count(own.change, sign=True),
            _range(ends, lambda beds: count(beds, sign=True)),
            count(own.average_change, sign=True),
            _cash(result, own.cost, 3),
        )
        for label, own, ends in zip(result.accounts.labels(), result.years, result.ranges, strict=True)
    ]
    settled = count(result.long_run, sign=True)
    rows.append(("Long run", settled, settled, settled, _cash(result, result.long_run_cost, 3)))
    note = (
        f"{bill(result)} The range covers fixed terms, widely varied stays and every spread between. "
        f"Cost follows the year's average, at {_rates(result)}. Discounted at "
        f"{exact(100 * result.accounts.discount_rate)}%, the years shown come to "
        f"{_cash(result, result.present_value, 3)}."
    )
    columns = ["Year", "Beds at year's end", "Range", "Average beds", "Cost"]
    return Table(columns, rows, "Change from present law, year by year", note.strip())


def tables(result: Beds) -> list[Table]:
    """Returns the yearly table for the command line, with the finding as its title and the caveats below."""
    alone = table(result)
    return [replace(alone, title=sentence(result), note=f"{alone.note} {result.basis.note} {result.note}")]


def _cash_finding(result: Beds) -> str:
    values, span = _present_values(result), f"over {_span(result)} at present value"
    if _signs_differ(map(round, values)):
        return f"its cost {span} is too close to call ({_range(values, partial(_cash, result))})"
    if round(values[0]) == 0:
        return f"it costs nothing {span}"
    return (
        f"it {'saves' if values[0] < 0 else 'costs'} about {_cash(result, abs(values[0]), sign=False)} {span}"
    )


def _rates(result: Beds) -> str:
    marginal, full = map(result.basis.money, (result.marginal_cost, result.prison_cost))
    if result.marginal_cost == result.prison_cost or not result.closure_beds:
        return f"the full cost of {full} a bed"
    return (
        f"{marginal} a bed for the first {count(result.closure_beds)} gained or lost, "
        f"and {full} beyond, when prisons open or close"
    )


def _last_changes(result: Beds) -> list[float]:
    """Returns the last year's change in beds at the user's own spread, and then the ends of its range."""
    return [result.years[-1].change, *result.ranges[-1]]


def _present_values(result: Beds) -> list[float]:
    return [result.present_value, *result.present_value_range]


def _signs_differ(values: Iterable[int]) -> bool:
    """Whether the values differ in sign, with zero as a sign of its own."""
    return len({(value > 0) - (value < 0) for value in values}) > 1


def _range(values: Sequence[float], write: Callable[[float], str]) -> str:
    return " to ".join(dict.fromkeys([write(min(values)), write(max(values))]))


def _last_year(result: Beds) -> str:
    return result.accounts.labels()[-1].lower()


def _span(result: Beds) -> str:
    return counted(len(result.years), "year")


def _beds(value: float, *, sign: bool = True) -> str:
    return number(float(f"{value:.2g}") if abs(value) >= 100 else value, 0, sign=sign)


def _cash(result: Beds, value: float, digits: int = 2, *, sign: bool = True) -> str:
    return result.basis.money(round(value), sign=sign, digits=digits)
