"""The checks in words and tables, for the page and the terminal."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from dashboard.checks import STATUSES, Check, Paper
from dashboard.content import Headline, Stat, Table
from dashboard.coverage import PROMISE, Case, Rate
from dashboard.topics.evidence.results import LABELS, Compared, Coverage, Evidence, Ranges
from dashboard.topics.path.evidence import DIVERSION, Observation
from solvers.bills.crime import record
from solvers.bills.crime.record import Observed, Prediction, Reform
from solvers.bills.published import RealBill
from solvers.text import number, percent

_MISS = "✗ MISSES"
_MARKS = {"reproduces": "✓ ", "does not reproduce": "✗ "}
_ABOUT = {
    "equilibrium": "Finds the police spending and sentence that make the social loss from property crime least.",
    "abm": "Shows how deterrence can collapse when police are stretched, and what a crackdown saves.",
    "cointegration": "Asks whether inequality, unemployment and deterrence move crime in US states in the long run.",
    "copula": "Estimates how crime and private security affect each other in Brazilian cities.",
    "perry": "Sets the lifetime benefits of Perry Preschool against its cost.",
}
_BASES = {"arithmetic": " (arithmetic only)", "fitted": " (fitted)", "other data": " (other data)"}
_LEVELS = {"offenses": "Single offenses", "groups": "Groups of offenses", "systems": "Whole systems"}
_CAVEAT = (
    "We chose the figures and the tolerances, knowing the results, so the counts are no score for a paper. "
    "Reproducing a figure does not show that it is true of the world. Your scenario plays no part here."
)


def headline(evidence: Evidence) -> Headline:
    agree, differ, unknown = (evidence.counts[status] for status in STATUSES)
    checks = [check for paper in evidence.papers for check in paper.checks]
    solved = sum(check.status == "reproduces" and check.basis == "solved" for check in checks)
    return Headline(
        f"Of {len(checks)} published figures in the five papers, {agree} reproduce, {differ} do not, and "
        f"{unknown} cannot be checked for lack of data.",
        [
            Stat("Reproduce", str(agree), f"{solved} solved afresh, {agree - solved} arithmetic or fitted"),
            Stat("Do not reproduce", str(differ), "outside the stated tolerance"),
            Stat("Cannot be checked", str(unknown), "the authors' data are not bundled"),
            _rule_stat(evidence.reforms),
            _path_stat(evidence),
            _bills_stat(evidence.paper("score")),
        ],
        _CAVEAT,
    )


def _path_stat(evidence: Evidence) -> Stat:
    statuses = [check.status for check in evidence.paper("path").checks]
    misses = [status == "misses" for status in statuses if status != "not judged"]
    misses += [one.misses for row in evidence.reforms for one in (row.unnoticed, row.noticed) if one]
    detail = (
        f"comparisons with real reforms and estimates; {statuses.count('not judged')} more cannot be judged"
    )
    return Stat("Our year-by-year path", f"Misses {sum(misses)} of {len(misses)}", detail)


def _bills_stat(paper: Paper) -> Stat:
    bases = [check.basis for check in paper.checks if check.status == "reproduces"]
    detail = f"published figures; {bases.count('fitted')} of the {len(bases)} rest on fitted inputs"
    return Stat("Our bill scorer", f"Matches {len(bases)} of {len(paper.checks)}", detail)


def section(evidence: Evidence, paper: Paper) -> list[Table]:
    """Returns every table that is shown for one paper or extension."""
    if paper.key == "path":
        return [*_reforms(evidence.reforms), _observations(paper)]
    if paper.key != "score":
        return [table(paper)]
    return [
        _bill_figures(paper),
        _bill_inputs(evidence.bills),
        *(held(evidence.ranges) if evidence.ranges else ()),
    ]


def summary(paper: Paper) -> str:
    """Returns what a paper does and how many of its figures reproduce, or "" for our own extensions."""
    if paper.key not in _ABOUT:
        return ""
    agree, differ, unknown = (sum(check.status == status for check in paper.checks) for status in STATUSES)
    counts = f"Figures that reproduce: {agree}; that do not: {differ}; that cannot be checked: {unknown}."
    return f"{_ABOUT[paper.key]} {counts}"


def _status(check: Check) -> str:
    return _MARKS.get(check.status, "") + check.status.capitalize() + _BASES.get(check.basis, "")


def table(paper: Paper) -> Table:
    """Returns the table of one paper's checks."""
    return Table(
        ["Figure and source", "Published", "Ours", "Difference", "Tolerance", "Status", "Reason"],
        [_row(check) for check in paper.checks],
        note=f"{paper.rule} The difference is ours less the published figure, before rounding.",
        origin=None,  # published and computed figures sit side by side, and the columns say which is which
        words=(5, 6),
    )


def _rule_stat(rows: Sequence[Compared]) -> Stat:
    misses = [row.rule.misses for row in rows if not row.reform.in_pool]
    return Stat("Our crime rule", f"Misses {sum(misses)} of {len(misses)}", "real reforms outside its pool")


def _reforms(rows: Sequence[Compared]) -> list[Table]:
    """Returns the table of real reforms beside their predictions, and the table of their sources."""
    columns = [
        "Reform and unit",
        "Observed",
        "Studies' rule",
        "Life-cycle model, nobody notices",
        "Life-cycle model, everyone notices",
        "In the rule's pool?",
    ]
    note = (
        "A prediction misses if it is outside the observed figure's 90% interval or published range. A wide "
        "interval is easy to hit, so read the error too: the prediction less the observed figure, or less the "
        "nearer end of a range. The rule's own range plays no part in the verdict. Crimes are those reported. "
        f"The model takes every reform as {DIVERSION}"
    )
    sources = [(_reform_name(row.reform), row.reform.source, row.reform.how) for row in rows]
    return [
        Table(columns, list(map(_reform_row, rows)), record.sentence(), note, None, (1, 2, 3, 4, 5)),
        Table(
            ["Reform", "Source", "How we have it"], sources, "Where each figure comes from", "", None, (1, 2)
        ),
    ]


def _with_uncertainty(seen: Observed, decimals: int) -> str:
    """Returns an observed figure in words, with its error or its range, or saying that it has neither."""
    span = f"{number(seen.low, decimals)} to {number(seen.high, decimals)}"
    if seen.figure is None:
        return f"{span} (published range)"
    if seen.standard_error is None:
        return f"{number(seen.figure, decimals)} (no error given)"
    error = number(seen.standard_error, decimals)
    return f"{number(seen.figure, decimals)} (standard error {error}; 90% interval {span})"


def _reform_name(reform: Reform) -> str:
    return reform.name[0].upper() + reform.name[1:]


def _reform_row(row: Compared) -> tuple[str, ...]:
    reform = row.reform
    decimals = 2 if reform.unit.startswith("elasticity") else 1
    absent = "None: it has no violent crime" if reform.kind == "violent" else "Not run"
    pool = "No; run after the pool was fixed" if reform.after_pool else "No; seen before the pool was fixed"
    return (
        f"{_reform_name(reform)}: {reform.unit}",
        _with_uncertainty(reform.observed, decimals),
        *(_prediction(one, decimals) if one else absent for one in (row.rule, row.unnoticed, row.noticed)),
        "Yes, so no test of the rule" if reform.in_pool else pool,
    )


def _prediction(one: Prediction, decimals: int) -> str:
    span = (
        "" if one.low is None else f" (90% range {number(one.low, decimals)} to {number(one.high, decimals)})"
    )
    error = number(one.error, decimals, sign=True)
    return f"{_MISS if one.misses else 'Near'}: {number(one.figure, decimals)}{span}, error {error}"


def _observations(paper: Paper) -> Table:
    rows = [
        (
            f"{check.figure} ({check.source})",
            _with_uncertainty(check.observed, check.decimals),
            number(check.ours, check.decimals),
            number(check.difference, check.decimals, sign=True),
            _MISS if check.status == "misses" else check.status.capitalize(),
            check.reason,
        )
        for check in paper.checks
        if isinstance(check, Observation)
    ]
    note = f"{paper.rule} The difference is ours less the observed figure, or less the nearer end of a range."
    columns = ["Figure and source", "Observed", "Ours", "Difference", "Status", "Reason"]
    return Table(columns, rows, "The path alone: prisoners, police and sentences", note, None, (1, 4, 5))


def tables(evidence: Evidence) -> list[Table]:
    """Returns the tables of every paper and extension, followed by a table of the counts."""
    each: list[Table] = []
    for paper in (*evidence.papers, *evidence.extensions):
        first, *rest = section(evidence, paper)
        each += [replace(first, title=f"{paper.citation}\n{paper.scope}\n{first.title}".strip()), *rest]
    rows = [
        (LABELS[paper.key], *(sum(check.status == status for check in paper.checks) for status in STATUSES))
        for paper in evidence.papers
    ]
    top = headline(evidence)
    agree, *_, rule, path, bills = top.stats
    note = (
        f"Of those that reproduce: {agree.detail}. {rule.label} {rule.value.lower()} {rule.detail}. "
        f"{path.label}, counted apart, {path.value.lower()} "
        f"{path.detail}. {bills.label}, also apart, {bills.value.lower()} {bills.detail}. {top.caveat}"
    )
    return [*each, Table(["Paper", *map(str.capitalize, STATUSES)], rows, top.finding, note)]


def _row(check: Check) -> tuple[str, ...]:
    printed = number(check.published, check.decimals)
    return (
        f"{check.figure} ({check.source})",
        # Padding a round figure with zeros would claim a precision that the paper does not.
        printed.rstrip("0").rstrip(".") if "." in printed else printed,
        number(check.ours, check.decimals),
        number(check.difference, check.decimals, sign=True),
        ("±" if check.tolerance else "") + number(check.tolerance, check.decimals),
        _status(check),
        check.reason,
    )


def _bill_figures(paper: Paper) -> Table:
    rows = [
        (
            check.figure,
            number(check.published, 0),
            number(check.ours, 0),
            percent((check.ours or 0) / check.published - 1 if check.published else None, sign=True),
            _status(check),
        )
        for check in paper.checks
    ]
    note = (
        f"Each figure is a change from present law, and dollars are as each office priced them. {paper.rule} "
        "The gap is positive where our change is the larger."
    )
    return Table(["Bill and figure", "Published", "Ours", "Gap", "Status"], rows, "", note, None, (4,))


def _bill_inputs(bills: Sequence[RealBill]) -> Table:
    columns = ["Bill", "What it does", "Source", "Fitted or made up", "What differs"]
    rows = [(bill.name, bill.summary, bill.source, bill.assumed, bill.differs) for bill in bills]
    return Table(columns, rows, "What was fitted, and what differs", origin=None, words=(1, 2, 3, 4))


def held(ranges: Ranges) -> list[Table]:
    """Returns two tables of how often the 90% range held: over all the years, and over the later ones."""
    first, recent = sorted({row.since for row in ranges.rows})
    whole = (
        f"Each count of prisoners in {ranges.states} states is taken as a forecast of no change, and given a "
        "score's range. The range's two constants were fitted to these same data, so this is no independent "
        "test. It tests the caseload, not the effect of any bill, and leaves out changes in charging, pleas and "
        f"returns to prison. Data: {ranges.credit}"
    )
    later = (
        "The same, without the years when prisons grew fastest. Trials overlap, and the last rows rest on few "
        "states. If a state's prisoners rise or fall steadily, expect the range to be too narrow."
    )
    return [_held(ranges, first, whole), _held(ranges, recent, later)]


def _held(ranges: Ranges, since: int, note: str) -> Table:
    found = {(row.ahead, str(row.level)): row for row in ranges.rows if row.since == since}
    shares = {key: row.held / row.tried for key, row in found.items()}
    cells = {key: f"{percent(shares[key], 0)} of {row.tried:,}" for key, row in found.items()}
    rows = [
        (str(ahead), *(cells[ahead, level] for level in _LEVELS))
        for ahead in sorted({key[0] for key in found})
    ]
    title = (
        f"From {since} to {ranges.until}, the 90% range held {percent(min(shares.values()), 0)} to "
        f"{percent(max(shares.values()), 0)} of the time"
    )
    return Table(["Years ahead", *_LEVELS.values()], rows, title, note, "Estimated from public data")


def coverage(found: Coverage) -> list[Table]:
    return [rates(*each) for each in found.rates.items()]


def rates(label: str, found: Sequence[Rate]) -> Table:
    """Returns the table of how often each of one topic's methods was right."""
    note = (
        "A 95% interval should hold the truth, and a 5% test leave a true null alone, 95% of the time. "
        f"A default that is right less than {percent(PROMISE, 0)} of the time has that limit named beside its "
        "results. The error is that of the simulation."
    )
    columns = ["Design", "Method", "Right", "Error", "Samples", "Remark"]
    title = f"{label}: how often each method is right"
    return Table(columns, list(map(_rate, found)), title, note, "Simulated example", (1, 5))


def limits(designs: Mapping[str, Sequence[Case]]) -> Table:
    """Returns the table of designs in which a default method falls short.

    `designs` is keyed by topic label.
    """
    rows = [
        (label, case.design, limit)
        for label, cases in designs.items()
        for case in cases
        for limit in dict.fromkeys(case.limits.values())
    ]
    title = f"Designs in which a default is right less than {percent(PROMISE, 0)} of the time"
    return Table(["Model", "Design", "What its results say"], rows, title, origin=None, words=(1, 2))


def _rate(rate: Rate) -> tuple[str, ...]:
    method = f"{rate.method} ({rate.kind}{', default' if rate.default else ''})"
    remark = rate.limit or ("Falls short." if rate.right < PROMISE else "")
    return (
        rate.design,
        method,
        percent(rate.right, 0),
        f"±{percent(rate.std_error, 0)}",
        f"{rate.samples:,}",
        remark,
    )
