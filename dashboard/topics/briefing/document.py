"""What a briefing says, in order. Results, sentences and charts are those of the pages and commands."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from beccaria import __version__
from dashboard import documents
from dashboard.content import Chart, Finding, Headline, Table
from dashboard.documents.blocks import (
    Block,
    Bullets,
    Charts,
    Detail,
    Document,
    Heading,
    Paragraph,
    Stats,
    printable,
)
from dashboard.runtime.cache import Call
from dashboard.scenario import Scenario
from dashboard.scenario.words import changed
from dashboard.topics.abm import results as abm
from dashboard.topics.abm.figures.cliff import cliff
from dashboard.topics.briefing import words
from dashboard.topics.equilibrium import results as equilibrium
from dashboard.topics.equilibrium import words as life_cycle
from dashboard.topics.equilibrium.figures import loss
from dashboard.topics.equilibrium.figures.policy_map import in_print, policy_map
from dashboard.topics.equilibrium.words import calibration, price
from dashboard.topics.path import figures as path_figures
from dashboard.topics.path import results as path
from dashboard.topics.path.document import ledger
from dashboard.topics.path.words import finding, tables
from dashboard.topics.score import results as scoring
from dashboard.topics.together import words as side_by_side
from dashboard.topics.together.results import NextDollar, next_dollar, together
from dashboard.topics.together.words import dollar as dollar_words
from solvers.equilibrium import Equilibrium, Model, Optimum, Uncertainty


def make(
    scenario: Scenario,
    kind: str,
    *,
    title: str = "",
    author: str = "",
    site: str = documents.SITE,
    findings: Sequence[Finding] = (),
    run: Callable[[Call], Any] = lambda call: call.run(),
) -> bytes:
    """The file, in one of `documents.FORMATS`. `run` is how slow calls get their result."""
    documents.check(kind, title, author, site)
    return documents.write(compose(scenario, title, author, site, findings, run), kind)


def compose(
    whole: Scenario,
    title: str,
    author: str,
    site: str,
    findings: Sequence[Finding],
    run: Callable[[Call], Any],
) -> Document:
    scenario = whole.for_model
    before, after = equilibrium.baseline(scenario), equilibrium.reform(scenario)
    moved = equilibrium.is_reform(scenario)
    spread = run(equilibrium.uncertainty(scenario)) if moved else None
    is_bill = path.is_bill(scenario)
    score = path.score(scenario, run(path.draws(scenario)) if is_bill else None)
    answers, dollar = together(whole, spread), next_dollar(whole)
    best = equilibrium.best(scenario, equilibrium.length(scenario))

    headline = words.headline(finding.headline(score), score, answers.studies)
    # A bill's provisions are not the levers that the model is given, so they are put in their own words.
    bill = (
        words.reform(scenario, before, after) if scenario is whole else words.provisions(scoring.score(whole))
    )
    policies = {"Baseline": before, "Your policy": after} if moved else {"Baseline": before}
    outcomes = life_cycle.outcomes(policies)
    ahead = [_ahead(score, name) for name in ("prisoners", "crimes")] if is_bill else []
    parts = [loss.decomposition(before, after), *([loss.waterfall(before, after)] if moved else [])]
    years: list[Block] = [Heading("The years ahead"), tables.by_year(score), Charts(ahead, 1, 4.0)]
    drawn = len(ahead) + len(parts)
    blocks: list[Block] = [
        *_headline(headline),
        Paragraph(bill),
        *(years if is_bill else []),
        Heading("The long run, if everyone notices" if moved else "The baseline"),
        replace(outcomes, note=f"{outcomes.note} {words.metric(after.metric)}"),
        Charts(parts, len(ahead) + 1, 4.6),
        Heading("How sure is the long run?"),
        *_uncertainty(spread),
        Heading("The policy with the least loss"),
        Paragraph(life_cycle.advice(before, best)),
        Charts([_map(scenario, before, after, best)], drawn + 1, 5.4),
        *(_cliff(scenario, run, drawn + 2) if "sanction" in scenario.changes else []),
        Heading("What the models say together"),
        Paragraph(side_by_side.verdict(answers)),
        *([_foldable(side_by_side.table(answers))] if answers.studies or side_by_side.shown(answers) else []),
        Heading("The next dollar"),
        _foldable(replace(dollar_words.table(dollar), title="")),
        *_own(findings),
        Heading("Changed assumptions"),
        _assumptions(whole),
        Heading("Limits"),
        Bullets([*words.limits(scenario.get(Model)), *([] if spread else [price.STRONG])]),
        Heading("Reproduce this briefing"),
        Paragraph(words.reproduce(__version__, bool(findings))),
        Paragraph(f"{site}?{whole.query()}", "link"),
        Heading("Sources"),
        Bullets(words.SOURCES),
    ]
    numbers = _numbers(policies, spread, dollar)
    title, author = (
        printable(title).strip()
        or printable(words.title(scenario, before, after, is_bill or bool(answers.studies))),
        printable(author).strip(),
    )
    return Document(
        title,
        author,
        date.today(),
        __version__,
        printable(blocks),
        numbers,
        ledger=printable(ledger(scenario, score.path)),
    )


def _ahead(score: path.Score, name: str) -> Chart:
    return replace(path_figures.years(score, name), note=path_figures.legend(score))


def _cliff(scenario: Scenario, run: Callable[[Call], Any], number: int) -> list[Block]:
    sides = scenario.without(["police", "sanction"]), scenario
    old, new = (abm.position(one, run(abm.cliff(one))) for one in sides)
    return [Heading("The sanction, as an illustration"), Charts([cliff(old, new)], number, 4.6)]


def _map(scenario: Scenario, before: Equilibrium, after: Equilibrium, best: Optimum) -> Chart:
    grid = equilibrium.surface(scenario, equilibrium.length(scenario))
    chart = in_print(policy_map(grid, before, after, best))
    right, top = (chart.figure["layout"][axis]["range"][1] for axis in ("xaxis", "yaxis"))
    if (
        after.police / 1e9 > right * chart.figure["layout"]["meta"]["units"][0]
        or getattr(after, grid.along) > top
    ):
        return replace(chart, note=f"{chart.note} Your policy lies beyond the edge of the map.")
    return chart


def _headline(headline: Headline) -> list[Block]:
    stats = [Stats(headline.stats)] if headline.stats else []
    return [
        Paragraph(headline.finding, "lead"),
        *stats,
        Paragraph(headline.caveat, "note"),
        *_warnings(headline.warnings),
    ]


def _warnings(warnings: Sequence[str]) -> list[Block]:
    return [Paragraph(" ".join(dict.fromkeys(warnings)), "warning")] if warnings else []


def _uncertainty(spread: Uncertainty | None) -> list[Block]:
    if spread is None:
        return [Paragraph(words.NO_DRAWS)]
    return [Paragraph(words.draws(spread)), calibration.intervals(spread), *_warnings(spread.warnings)]


def _own(findings: Sequence[Finding]) -> list[Block]:
    blocks: list[Block] = [Heading("Further results")] if findings else []
    for own in findings:
        headline = own.headline
        blocks += [
            Heading(own.title, 2),
            Paragraph(headline.finding),
            *([Stats(headline.stats)] if headline.stats else []),
            Paragraph(f"{headline.origin}. {headline.caveat}", "note"),
            *_warnings(headline.warnings),
            *(Detail(table, words.left_out(table), priority=1) for table in own.tables),
        ]
    return blocks


def _foldable(table: Table) -> Block:
    """A table of figures and their ranges, which becomes one paragraph if a PDF runs over."""
    rows = [
        f"{label}: {figure}{f' ({ends})' * (ends != 'none')}. {said}"
        for label, figure, ends, said in table.rows
    ]
    return Detail(table, " ".join([*rows, table.note]), priority=0)


def _assumptions(scenario: Scenario) -> Block:
    table = replace(changed(scenario), title="")
    if not table.rows:
        return Paragraph("None: every parameter is at its default.")
    return Detail(table, "; ".join(f"{label}: {value}" for label, value, *_ in table.rows) + ".", priority=0)


def _numbers(
    policies: dict[str, Equilibrium], spread: Uncertainty | None, dollar: NextDollar
) -> dict[str, Table]:
    results = list(policies.values())
    unit = f"{results[0].basis.prices} a year"
    outcomes = {
        "police": f"Police spending, {unit}",
        "sentence": "Average sentence, months",
        "apprehension_probability": "Chance that a crime is caught",
        "crimes": "Crimes a year",
        "prisoners": "Prisoners",
        "spending": f"Public spending, {unit}",
    }
    rows = [[label, *(getattr(one, name) for one in results)] for name, label in outcomes.items()]
    for name, label in (life_cycle.components(results[0].metric) | {"total": "Total"}).items():
        rows.append([f"Loss: {label.lower()}, {unit}", *(getattr(one.loss, name) for one in results)])
    sheets = {"Outcomes": Table(["Outcome", *policies], rows, note=results[0].basis.note)}
    if spread:
        labels = outcomes | {"loss": f"Loss: total, {unit}"}
        ends = [(labels[name], e.central, e.low, e.median, e.high) for name, e in spread.effects.items()]
        sheets["Uncertainty"] = replace(calibration.intervals(spread), rows=ends)
    return sheets | {"Next dollar": dollar_words.numbers(dollar)}
