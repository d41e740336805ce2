"""The part of a briefing that follows the score: the models, as the second opinion and the long run."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from dashboard.content import Table
from dashboard.documents.blocks import Block, Charts, Detail, Heading, Paragraph
from dashboard.runtime.cache import Call
from dashboard.scenario import Scenario
from dashboard.topics.abm import results as abm
from dashboard.topics.abm.figures.cliff import cliff
from dashboard.topics.briefing import words
from dashboard.topics.equilibrium import results as equilibrium
from dashboard.topics.equilibrium import words as life_cycle
from dashboard.topics.equilibrium.figures import loss
from dashboard.topics.equilibrium.figures.policy_map import in_print, policy_map
from dashboard.topics.equilibrium.parameters import CEILINGS
from dashboard.topics.equilibrium.words import calibration, price
from dashboard.topics.path import results as path
from dashboard.topics.path.words import finding
from dashboard.topics.together import words as side_by_side
from dashboard.topics.together.results import next_dollar, together
from dashboard.topics.together.words import dollar as dollar_words
from solvers.bills import Studies
from solvers.equilibrium import Equilibrium, Model, Uncertainty

Run = Callable[[Call], Any]


@dataclass(frozen=True)
class Part:
    """A part of a briefing: its blocks, and the workbook sheets, limits and sources that go with them."""

    blocks: list[Block]
    numbers: dict[str, Table] = field(default_factory=dict)
    limits: list[str] = field(default_factory=list)
    sources: list[str] = field(default_factory=list)


def models(whole: Scenario, is_bill: bool, run: Run) -> Part:
    """Returns the models' part of a briefing. Raises `InputError` if the life-cycle model has no result."""
    scenario = whole.for_model
    if equilibrium.is_reform(scenario):
        part = _long_run(whole, run)
    elif is_bill:
        part = Part([Heading(words.SECOND_OPINION), Paragraph(words.NOTHING_LASTING)])
    else:
        part = _baseline(scenario)
    if "sanction" in scenario.changes:
        drawn = sum(len(block.items) for block in part.blocks if isinstance(block, Charts))
        part.blocks.extend(_cliff(scenario, run, drawn + 1))
        part.sources.append(words.DETERRENCE_SOURCE)
    dollar = next_dollar(whole)
    return Part(
        [
            *part.blocks,
            Heading("The next dollar"),
            _collapsible(replace(dollar_words.table(dollar), title="")),
        ],
        part.numbers | {"Next dollar": dollar_words.numbers(dollar)},
        [words.fit(scenario.get(Model)), *part.limits],
        [*words.MODEL_SOURCES, words.studies_source(whole.get(Studies)), *part.sources],
    )


def _long_run(whole: Scenario, run: Run) -> Part:
    scenario = whole.for_model
    before, after = equilibrium.baseline(scenario), equilibrium.reform(scenario)
    spread = run(equilibrium.uncertainty(scenario))
    answers, policies = together(whole, spread), {"Present law": before, "With the bill": after}
    outside = answers.studies is not None and answers.studies.why
    panels = any(one.origin != "Model result" for one in side_by_side.shown(answers))
    blocks: list[Block] = [
        Heading(words.SECOND_OPINION),
        *([Paragraph(words.OUTSIDE, "warning")] if outside else []),
        Paragraph(side_by_side.opinion(answers)),
        _collapsible(replace(side_by_side.table(answers), title="")),
        Heading("The long run, if everyone notices"),
        Paragraph(words.given(scenario, before, after)),
        _outcomes(policies),
        Charts([loss.waterfall(before, after)], 1, 4.6),
        Paragraph(words.draws(spread)),
        calibration.intervals(spread),
    ]
    if scenario.changes.keys() & set(CEILINGS):  # they bear on nothing else here
        advice = life_cycle.advice(before, equilibrium.best(scenario))
        blocks += [Heading("The best policy within the ceilings"), Paragraph(advice)]
    return Part(blocks, _numbers(policies, spread), [words.PANELS] * panels)


def _baseline(scenario: Scenario) -> Part:
    today, best = equilibrium.baseline(scenario), equilibrium.best(scenario)
    headline = finding.headline(path.score(scenario))
    chart = in_print(policy_map(equilibrium.surface(scenario), today, today, best, advised=False))
    blocks: list[Block] = [
        Paragraph(headline.finding, "lead"),
        Paragraph(
            f"There is no bill to score, so this is the life-cycle model's baseline. {words.ONLY_PROPERTY}"
        ),
        *([Paragraph(" ".join(headline.warnings), "warning")] if headline.warnings else []),
        _outcomes({"Baseline": today}),
        Charts([loss.decomposition(today, today)], 1, 4.6),
        Heading("The policy with the least loss"),
        Paragraph(life_cycle.advice(today, best)),
        Charts([chart], 2, 5.4),
    ]
    return Part(blocks, _numbers({"Baseline": today}, None), [price.STRONG])


def _outcomes(policies: dict[str, Equilibrium]) -> Table:
    table, (first, *_) = life_cycle.outcomes(policies), policies.values()
    return replace(table, note=f"{table.note} {words.metric(first.metric)}")


def _cliff(scenario: Scenario, run: Run, number: int) -> list[Block]:
    sides = scenario.without(["police", "sanction"]), scenario
    old, new = (abm.position(one, run(abm.cliff(one))) for one in sides)
    return [
        Heading("The sanction, as an illustration"),
        Paragraph(words.sanction(scenario)),
        Charts([cliff(old, new)], number, 4.6),
    ]


def _collapsible(table: Table) -> Block:
    """Returns a table of figures and ranges as a block that shrinks to one paragraph if a PDF runs over."""
    rows = [
        f"{label}: {figure}{f' ({ends})' * (ends != 'none')}. {said}"
        for label, figure, ends, said in table.rows
    ]
    return Detail(table, " ".join([*rows, table.note]), priority=0)


def _numbers(policies: dict[str, Equilibrium], spread: Uncertainty | None) -> dict[str, Table]:
    results = list(policies.values())
    unit = f"{results[0].basis.prices} a year"
    outcomes = {
        "police": f"Police spending, {unit}",
        "sentence": "Average sentence, months",
        "time_served": "Time served by those imprisoned, months",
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
    return sheets
