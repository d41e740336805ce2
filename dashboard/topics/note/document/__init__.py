"""What a fiscal note says, in order. It reads the bill's score alone."""

from datetime import date

from beccaria import __version__
from dashboard import documents
from dashboard.documents.blocks import (
    Block,
    Bullets,
    Document,
    Heading,
    PageBreak,
    Paragraph,
    Stats,
    printable,
)
from dashboard.scenario import Scenario
from dashboard.scenario import file as scenario_file
from dashboard.topics.note import parameters
from dashboard.topics.note.document.annexes import annexes
from dashboard.topics.note.document.ledger import ledger
from dashboard.topics.note.words import front, grounds, working
from dashboard.topics.score import results
from dashboard.topics.score.results import levers
from solvers.bills import Score
from solvers.bills.words.finding import bookkeeping
from solvers.errors import InputError
from solvers.text import quoted

_FITS_TWO_PAGES = 4  # provisions


def make(
    scenario: Scenario,
    kind: str,
    *,
    title: str = "",
    author: str = "",
    paper: str = "",
    site: str = documents.SITE,
) -> bytes:
    """Returns the fiscal note as the bytes of a file. `kind` is one of `documents.FORMATS`.

    A `title` takes the place of the bill's number and title.
    """
    documents.check(kind, title, author, site)
    if (size := str(paper or "").lower()) and size not in documents.PAPERS:
        raise InputError(f"The paper is letter or a4; {quoted(paper)} is neither.", "paper")
    score = results.score(scenario)
    name = printable(title).strip() or front.title(scenario.get(parameters.Heading), score)
    short = len(score.provisions) <= _FITS_TWO_PAGES
    blocks = [
        *_front(scenario, score, every_year=kind == "xlsx"),
        *([PageBreak(by_page=1 if short else None), *_working(score)] if score.provisions else []),
        *documents.how_to_reopen(site, scenario.query()),
    ]
    extra = annexes(scenario, score)
    if extra and short:
        extra[0] = PageBreak(by_page=2)
    note = Document(
        name,
        " · ".join(filter(None, [scenario["office_name"], printable(author).strip()])),
        date.today(),
        __version__,
        printable([*blocks, *extra]),
        {},
        name="fiscal note",
        paper=size or ("letter" if score.basis.currency == "USD" else "a4"),
        most_pages=2 if short and not extra else None,
        is_short=True,
        currency=score.basis.currency,
        scenario=scenario_file.dumps(scenario, name),
        ledger=printable(ledger(score)),
    )
    return documents.write(note, kind)


def _front(scenario: Scenario, score: Score, every_year: bool) -> list[Block]:
    style = scenario.get(parameters.HouseStyle)
    identity = Stats(front.identity(scenario.get(parameters.Heading), score))
    if not score.provisions:
        idle = levers.idle(scenario) or ["No change in the law is proposed, so nothing changes."]
        return [identity, Paragraph(" ".join(idle), "lead")]
    finding = bookkeeping(score)
    crime = score.headline.removeprefix(finding).strip()
    record = f" {score.crime.record}" * grounds.has_crime_figure(score)
    lines = [Paragraph(text) for text in (crime + record, front.range_line(score)) if text]
    return [
        identity,
        Heading("What the bill does"),
        Bullets(front.provisions(score), numbered=True),
        Heading("Finding"),
        Paragraph(finding, "lead"),
        *lines,
        Heading("Fiscal effect"),
        Paragraph(front.summary(score, style)),
        front.table(score, style, every_year=every_year),
    ]


def _working(score: Score) -> list[Block]:
    blocks: list[Block] = [
        Heading("The working"),
        *filter(None, [working.cases(score), working.one_year(score)]),
    ]
    parts = {
        "Method": grounds.method(score),
        "Limits": grounds.limits(score),
        "Sources": grounds.sources(score),
    }
    for heading, items in parts.items():
        blocks += [Heading(heading), Bullets(items)] if items else []
    return blocks
