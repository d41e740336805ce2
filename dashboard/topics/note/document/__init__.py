"""What a fiscal note says, in order. It reads the bill's score alone."""

from dataclasses import replace
from datetime import date

from beccaria import __version__
from dashboard import documents
from dashboard.documents.blocks import Block, Bullets, Document, Paragraph, printable
from dashboard.scenario import Scenario
from dashboard.topics.note.document.ledger import ledger
from dashboard.topics.score import results, words
from solvers.errors import InputError
from solvers.text import quoted


def make(
    scenario: Scenario,
    kind: str,
    *,
    title: str = "",
    author: str = "",
    paper: str = "",
    site: str = documents.SITE,
) -> bytes:
    """The file, in one of `documents.FORMATS`."""
    documents.check(kind, title, author, site)
    if (size := str(paper or "").lower()) and size not in documents.PAPERS:
        raise InputError(f"The paper is letter or a4; {quoted(paper)} is neither.", "paper")
    score = results.score(scenario)
    blocks: list[Block] = [
        Bullets([one.words for one in score.provisions]),
        Paragraph(score.headline, "lead"),
        *([Paragraph(score.crime.record, "note")] if words.crime.by_year(score) else []),
        *(Paragraph(text, "warning") for text in score.warnings),
        replace(words.by_year(score), title="Heads and cash by year"),
        *([words.by_provision(score)] if len(score.provisions) > 1 else []),
        Paragraph("This link opens the same bill and assumptions:", "note"),
        Paragraph(f"{site}?{scenario.query()}".removesuffix("?"), "link"),
    ]
    note = Document(
        printable(title).strip() or printable(f"A bill in {score.basis.place}"),
        printable(author).strip(),
        date.today(),
        __version__,
        printable(blocks),
        {},
        name="fiscal note",
        paper=size or ("letter" if score.basis.currency == "USD" else "a4"),
        most_pages=2,
        ledger=printable(ledger(score)),
    )
    return documents.write(note, kind)
