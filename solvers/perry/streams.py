"""Yearly flows that are worth the published present values at 3%.

Only age bands are published, so each band becomes a level yearly flow over its ages. What a domain's bands
leave of its printed total is spread over them in proportion to their size. The timing is our assumption;
the value at 3% is not.
"""

from dataclasses import dataclass

import numpy as np

from solvers.perry import published
from solvers.perry.assumptions import Assumptions, other_income
from solvers.results import Array

AGES = np.arange(published.START_AGE, 86.0)
UNPLACED = "Not in the printed age bands"
RELATIVES = "Relatives (no breakdown published)"

# The first and last age of each band. Income and crime are measured from 16, and health from 30.
_ADULT = ((16, 20), (21, 40), (41, 54), (55, 60))
_SPANS = {"Education": ((5, 20), *_ADULT[1:]), "Health": ((16, 20), (30, 40), (41, 54), (55, 85))}
# In the participant's years of age: siblings are contemporaries, and children are born 25 years later.
_RELATIVES_SPAN = {"Siblings": (16, 54), "Children": (41, 79)}


@dataclass(frozen=True)
class Stream:
    """One generation's benefit in one domain."""

    generation: str
    domain: str
    printed: float  # dollars at 3%
    parts: dict[str, Array]  # dollars at each of AGES, by age band

    @property
    def flows(self) -> Array:
        return np.sum(list(self.parts.values()), axis=0)


def benefit_streams(assumptions: Assumptions) -> list[Stream]:
    """Returns the streams that count, at the full effect."""
    domains = assumptions.domains()
    alone = assumptions.generations == "participants"
    own = published.PARTICIPANTS if alone else published.FIRST_GENERATION
    if other := other_income(assumptions):
        own = own | {"Income": other.income}
    streams = [_banded(name, own[name].value, published.BY_BAND[name]) for name in domains]
    if assumptions.victim_quality_of_life and assumptions.count_crime:
        scale = published.QUALITY_VALUE / published.LINES["Crime"]["Crime victims"]
        bands = tuple(scale * value for value in published.VICTIMS_BY_BAND)
        streams.append(_banded(published.QUALITY, published.QUALITY_VALUE, bands))
    relatives = {} if alone else {"Children": published.CHILDREN[assumptions.child_model]}
    if assumptions.generations == "extended":
        relatives["Siblings"] = published.SIBLINGS
    for generation, column in relatives.items():
        level = _level(*_RELATIVES_SPAN[generation])
        streams += [
            Stream(generation, name, 1000 * value, {RELATIVES: 1000 * value * level})
            for name, (value, _) in column.items()
            if name in domains
        ]
    return streams


def discount(rate: float | Array) -> Array:
    """Returns what a dollar at each of AGES is worth at age 3; one row a rate if there are several."""
    return np.power.outer(1.0 + np.asarray(rate), published.START_AGE - AGES)


def _banded(domain: str, total: float, bands: tuple[float, ...]) -> Stream:
    spans = _SPANS.get(domain, _ADULT)
    flows = np.array([1000 * value * _level(*span) for value, span in zip(bands, spans, strict=True)])
    parts = dict(zip(published.BANDS, flows, strict=True))
    parts[UNPLACED] = np.abs(flows).sum(axis=0) * (total - sum(bands)) / np.abs(bands).sum()
    return Stream("Participants", domain, 1000 * total, parts)


def _level(first: int, last: int) -> Array:
    """Returns a level flow over these ages that is worth one dollar at 3%."""
    inside = ((first <= AGES) & (last >= AGES)).astype(float)
    return inside / (inside @ discount(published.RATE))
