"""What a briefing says, in order: the fiscal note's score, then the models."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from beccaria import __version__
from dashboard import documents
from dashboard.content import Finding
from dashboard.documents.blocks import Block, Bullets, Detail, Document, Heading, Paragraph, Stats, printable
from dashboard.scenario import Scenario
from dashboard.scenario import file as scenario_file
from dashboard.topics.briefing import words
from dashboard.topics.briefing.document.models import Part, Run, models
from dashboard.topics.note.document.ledger import ledger
from dashboard.topics.note.parameters import HouseStyle
from dashboard.topics.note.words import front, grounds
from dashboard.topics.score import results as scoring
from solvers.bills import Score
from solvers.equilibrium import Model
from solvers.errors import InputError


def make(
    scenario: Scenario,
    kind: str,
    *,
    title: str = "",
    author: str = "",
    site: str = documents.SITE,
    findings: Sequence[Finding] = (),
    run: Run = lambda call: call.run(),
) -> bytes:
    """Returns the briefing as the bytes of a file. `kind` is one of `documents.FORMATS`.

    `findings` are further results from the data pages, and `run` is how slow calls get their result.
    """
    documents.check(kind, title, author, site)
    return documents.write(compose(scenario, title, author, site, findings, run), kind)


def compose(
    scenario: Scenario, title: str, author: str, site: str, findings: Sequence[Finding], run: Run
) -> Document:
    """Returns the briefing as a document of blocks, ready to be written in any format."""
    score, first = _scored(scenario)
    is_bill = score is None or bool(score.provisions)
    try:
        second = models(scenario, is_bill, run)
        # With no bill, every figure is the model's, and so is the place.
        basis = score.basis if score and is_bill else scenario.get(Model).basis
    except InputError as error:
        if score is None:
            raise
        lead = [] if is_bill else [Paragraph(score.headline, "lead")]
        second = Part([*lead, Heading(words.SECOND_OPINION), Paragraph(words.no_model(error))])
        basis = score.basis
    blocks = [
        *first.blocks,
        *second.blocks,
        *_own(findings),
        Heading("Changed assumptions"),
        _assumptions(scenario),
        *_listed("Limits", [*first.limits, *second.limits]),
        *_listed("Sources", [*first.sources, *second.sources]),
        *documents.how_to_reopen(site, scenario.query(), "briefing"),
        *([Paragraph(words.NEED_DATA, "note")] if findings else []),
    ]
    name = printable(title).strip() or printable(words.title(scenario, basis.place, is_bill))
    return Document(
        name,
        " · ".join(filter(None, [scenario["office_name"], printable(author).strip()])),
        date.today(),
        __version__,
        printable(blocks),
        second.numbers,
        paper="letter" if basis.currency == "USD" else "a4",
        currency=basis.currency,
        scenario=scenario_file.dumps(scenario, name),
        ledger=printable(ledger(score)) if score and score.provisions else None,
    )


def _scored(scenario: Scenario) -> tuple[Score | None, Part]:
    """Returns the bill's score, and the part of the briefing that gives it.

    The score is None for levers that cannot be scored, since the models may still answer for them.
    """
    try:
        score = scoring.score(scenario)
    except InputError as error:
        if scenario.provisions:
            raise
        return None, Part([Paragraph(words.no_score(error), "lead")])
    if not score.provisions:
        return score, Part([])
    headline, style = words.headline(score), scenario.get(HouseStyle)
    blocks: list[Block] = [
        Paragraph(headline.finding, "lead"),
        *([Paragraph(headline.caveat)] if headline.caveat else []),
        Heading("What the bill does"),
        Bullets(front.provisions(score), numbered=True),
        Heading("Fiscal effect"),
        Paragraph(words.fiscal_effect(score, style)),
        words.by_year(score, style),
    ]
    return score, Part(blocks, limits=grounds.limits(score), sources=grounds.sources(score))


def _listed(heading: str, items: Sequence[str]) -> list[Block]:
    return [Heading(heading), Bullets(items)] if items else []


def _warnings(warnings: Sequence[str]) -> list[Block]:
    return [Paragraph(" ".join(dict.fromkeys(warnings)), "warning")] if warnings else []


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


def _assumptions(scenario: Scenario) -> Block:
    table = replace(words.assumptions(scenario), title="")
    if not table.rows:
        return Paragraph("None: every assumption is at its default.")
    return Detail(table, "; ".join(f"{label}: {value}" for label, value, *_ in table.rows) + ".", priority=0)
