"""What reproduces: each paper's figures beside ours."""

from functools import partial
from typing import Any

from dashboard.runtime.jobs import Priority
from dashboard.scenario import Scenario
from dashboard.topic import Topic, offering
from dashboard.topics.evidence import words
from dashboard.topics.evidence.results import LABELS, Evidence, cases, recorded, validate
from dashboard.topics.evidence.terms import TERMS
from dashboard.ui import blocks
from dashboard.ui.page import Section, model_page
from dashboard.ui.reproduce import Recipe, recipe
from dashboard.ui.request import Request


def _evidence(request: Request) -> Evidence:
    return request.run(validate.call(), "Checking the papers and real reforms", Priority.NEEDED)


def _paper(key: str, request: Request) -> list[Any]:
    evidence = _evidence(request)
    paper = evidence.paper(key)
    lead, *rest = filter(None, [words.summary(paper), paper.scope])
    return [blocks.heading(paper.citation, lead), *map(blocks.prose, rest), *words.section(evidence, paper)]


def _limits(request: Request) -> list[Any]:
    return [words.limits({topic.label: cases(topic.name) for topic in offering("coverage")})]


def _rates(topic: Topic, request: Request) -> list[Any]:
    return [words.rates(topic.label, recorded().rates[topic.label])]


def _recipe(request: Request) -> Recipe:
    return recipe("validate", Scenario(), "policy", "policy.validate()")


PAGE = model_page(
    "evidence",
    "Evidence",
    "What reproduces from the five papers, and how real reforms and bills compare",
    panel=None,
    headline=lambda request: [words.headline(_evidence(request))],
    sections=[
        *(Section(key, label, [partial(_paper, key)]) for key, label in LABELS.items()),
        Section(
            "coverage",
            "Do the intervals hold?",
            [_limits, *(partial(_rates, topic) for topic in offering("coverage"))],
            lead="Each method, tried on simulated data whose truth is known. This is a recorded run: the command "
            "“beccaria validate coverage” repeats it.",
        ),
    ],
    terms=TERMS,
    recipe=_recipe,
)
