"""The annexes that a note may have, after its two pages."""

from dashboard.documents.blocks import Block, Heading, PageBreak, Paragraph
from dashboard.scenario import Scenario
from dashboard.topics.note.parameters import ANNEXES
from dashboard.topics.path.results.second_opinion import second_opinion
from dashboard.topics.path.words.second_opinion import side_by_side
from dashboard.topics.score.words import crime, race
from solvers.bills import Score


def annexes(scenario: Scenario, score: Score) -> list[Block]:
    """Returns the blocks of the annexes that the scenario asks for, lettered from A."""
    blocks: list[Block] = []
    for letter, key in zip("ABC", scenario["annexes"], strict=False):
        body = _crime(score) if key == "crime" else _race(score) if key == "race" else _model(scenario, score)
        blocks += [Heading(f"Annex {letter}. {ANNEXES[key]}"), *body]
    return [PageBreak(), *blocks] if blocks else []


def _crime(score: Score) -> list[Block]:
    tables = [table for table in (crime.by_year(score), crime.victims(score)) if table]
    return [
        Paragraph(score.crime.words if tables else f"{score.crime.words} {crime.break_even(score)}"),
        *tables,
    ]


def _race(score: Score) -> list[Block]:
    return [race.table(score) or Paragraph(race.why_none(score))]


def _model(scenario: Scenario, score: Score) -> list[Block]:
    opinion = second_opinion(scenario)
    if opinion.unnoticed is None:
        return [Paragraph(opinion.note)]
    if score.crime.why:
        return [
            Paragraph(
                "The bill lies outside the evidence on crime, so the model's figure is not given either."
            )
        ]
    lead = (
        "Ferraz and Soares' life-cycle model follows people who weigh crime against work and the risk of prison. It "
        "covers property crime and robbery alone, and is given here as a second opinion."
    )
    return [Paragraph(lead), side_by_side(score, opinion)]
