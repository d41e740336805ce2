"""Scores a bill in a place: each provision's change in head counts, then what those cost, then crime."""

from dataclasses import replace

import numpy as np

from solvers.bills import cash, heads, ranges
from solvers.bills.bill import Bill, blamed_on
from solvers.bills.crime.estimate import estimate
from solvers.bills.crime.studies import Studies
from solvers.bills.crime.victims import PUBLISHED, VictimCosts
from solvers.bills.heads import Effect
from solvers.bills.office import Office
from solvers.bills.provision import SETTINGS, Provision
from solvers.bills.results import Cash, FullEffect, Heads, Lasting, ProvisionScore, Score, ScoreYear
from solvers.bills.words import headline, provision_words, warnings
from solvers.errors import InputError
from solvers.places import Place
from solvers.results import Array

_USUAL, _BUNDLED = Office(), Studies()
_CANCELED = 1e-9  # of the provisions' own sizes: a smaller sum is rounding, and must not be given a sign


def score(
    bill: Bill,
    place: Place,
    office: Office = _USUAL,
    studies: Studies = _BUNDLED,
    *,
    victim_costs: VictimCosts = PUBLISHED,
) -> Score:
    """Returns what a bill does to head counts, spending and crime in each fiscal year, as a fiscal office
    counts them.

    Parameters
    ----------
    bill : Bill
        The provisions, in order.
    place : Place
        The prisoners by offense and the costs, such as `find_place("Ohio")`.
    office : Office, default Office()
        The effective date, the years shown, and the office's rates and rules. The default is 10 years at the
        place's own average costs.
    studies : Studies, default Studies()
        Which studies of prison and crime are pooled. The default is the four that are bundled.
    victim_costs : VictimCosts, optional
        What each crime costs its victim, in 2017 dollars. The default is that of Miller and others (2020).

    Returns
    -------
    Score
        The bill less present law, in all and by provision. `to_frame` gives it as a table.

    Raises
    ------
    InputError
        If a provision cannot be scored in this place. The message names it and its field.

    Examples
    --------
    >>> from beccaria.bills import Bill, Office, find_place, score
    >>> bill = Bill([{"kind": "minimum", "offenses": ["weapons"], "share": 0.25, "term_months": 36}])
    >>> result = score(bill, find_place("Ohio"), Office(effective="2028-01-01", prison_rate=30_000))
    >>> last = result.years[-1]
    >>> last.label, round(last.average.prison), result.basis.money(last.cash.total)
    ('FY 2037', 458, '$13.7 million')
    """
    named = [(name, one) for name, one in zip(bill.names, bill.provisions, strict=True) if one.enabled]
    provisions = [one for _, one in named]
    covered = [check(one, place, office, name) for name, one in named]
    offenses = [name for name in place.offenses if any(name in names for names in covered)]
    calendar = office.calendar(place.fiscal_year_start)
    edges, size = calendar.edges, (len(provisions), len(SETTINGS), calendar.years)
    effects = _effects(provisions, covered, offenses, place, office, edges)

    # In `average` and `lines` the column after the last year is full effect.
    average, end = np.zeros((*size[:2], size[2] + 1)), np.zeros(size)
    factors, lines = np.ones((2, size[0], 1, size[2])), np.zeros((size[0], 2, size[2] + 1))
    for index, (one, effect) in enumerate(zip(provisions, effects, strict=True)):
        if effect is None:
            lines[index] = cash.direct_spending(one, place, edges)
            continue
        average[index], end[index] = np.column_stack([effect.average, effect.full]), effect.end
        counted_in = None if all(place.offenses[name].own for name in covered[index]) else place.year
        factors[:, index, 0] = ranges.factors(one, effect.by_offense, calendar, counted_in)

    prices = cash.Prices(place, office, [name for at, name in enumerate(SETTINGS) if average[:, at].any()])
    money, yearly = prices.cash(average) + lines, average[..., :-1]
    low, high = np.sort(factors * yearly, axis=0)
    # A provision that saves money is at its low end with many cases, and one that costs with few.
    saves = (money - lines)[..., :-1].sum(axis=1, keepdims=True) < 0
    ends = [
        prices.cash(yearly * np.where(saves, *pair)) + lines[..., :-1] for pair in (factors[::-1], factors)
    ]
    cash_range = np.stack([one.sum(axis=1) for one in ends], axis=1)
    parts = (average, end, low, high, money, cash_range)

    other = {"average": "marginal", "marginal": "average"}.get(prices.costing)
    police = sum(
        (
            cash.police_spending(one, place) * np.append(cash.police_in_place(one, edges), 1.0)
            for one in provisions
            if one.kind == "police"
        ),
        np.zeros(calendar.years + 1),
    )
    force = police / place.police if place.police else None if police.any() else police
    each = [_figures(calendar.labels, *(part[index] for part in parts)) for index in range(size[0])]
    whole = each[0] if len(each) == 1 else _figures(calendar.labels, *map(_summed, parts))
    scored = tuple(
        ProvisionScore(
            name=name,
            words=provision_words(one, place.basis),
            **figures,
            working=effect.working if effect else None,
            bed_years=_bed_years(one, effect, offenses, names),
            provision=one,
        )
        for (name, one), figures, effect, names in zip(named, each, effects, covered, strict=True)
    )
    police_change = None if force is None else tuple(force[:-1].tolist())
    found = Score(
        headline="",
        **whole,
        provisions=scored,
        crime=estimate(whole["years"], scored, police_change, place, studies, victim_costs),
        basis=place.basis,
        rates=prices.rates,
        costing=prices.costing,
        total_at_other_costing=float((prices.cash(average, other) + lines)[..., :-1].sum())
        if other
        else None,
        police_change=police_change,
        warnings=(),
        place=place,
        office=office,
        studies=studies,
        lasting=_lasting(
            [effect for effect, names in zip(effects, covered, strict=True) if names], offenses, place
        ),
        lasting_police=None if force is None else float(force[-1]),
    )
    return replace(found, headline=headline(found), warnings=warnings(found))


def check(provision: Provision, place: Place, office: Office, name: str) -> tuple[str, ...]:
    """Returns the place's offenses that a provision covers. Raises InputError if it cannot be scored there."""
    with blamed_on(name, provision.kind):
        if provision.kind == "police":
            cash.police_spending(provision, place)
        if provision.ramp_months and office.cohorts == "first-day":
            raise InputError(
                "A ramp needs cases that arrive evenly, not all on the first day.", "ramp_months"
            )
        if not provision.on_cases or provision.has_own_cases:
            return ()
        if not provision.offenses:
            raise InputError(
                "Name the offenses that it covers, or give your own cases and their stays.", "offenses"
            )
        return place.covered(provision.offenses)


def _effects(
    provisions: list[Provision],
    covered: list[tuple[str, ...]],
    offenses: list[str],
    place: Place,
    office: Office,
    edges: Array,
) -> list[Effect | None]:
    """Returns each provision's change in heads; None for police and lines of cost."""
    effects = [heads.on_own_cases(one, office, edges) if one.has_own_cases else None for one in provisions]
    if shared := [index for index, names in enumerate(covered) if names]:
        table = np.array([[name in covered[index] for name in offenses] for index in shared], dtype=float)
        cases = [place.offenses[name] for name in offenses]
        found = heads.on_offenses([provisions[index] for index in shared], table, cases, office, edges)
        for index, effect in zip(shared, found, strict=True):
            effects[index] = effect
    return effects


def _summed(parts: Array) -> Array:
    total = parts.sum(axis=0)
    return np.where(np.abs(total) > _CANCELED * np.abs(parts).sum(axis=0), total, 0.0)


def _figures(
    labels: list[str], average: Array, end: Array, low: Array, high: Array, money: Array, cash_range: Array
) -> dict:
    """Returns the `years`, `total` and `full_effect` of a bill or a provision."""
    total = _summed(money)
    sums = np.vstack([money, total])
    ends = np.minimum(cash_range[0], total[:-1]), np.maximum(cash_range[1], total[:-1])
    table = np.vstack([sums[:, :-1], *ends]) + 0.0  # adding 0 drops the sign of −0
    by_year = [list(map(_heads, (part + 0.0).T.tolist())) for part in (average, end, low, high)]
    years = tuple(
        ScoreYear(year=number, label=label, average=mean, end=last, low=least, high=most, cash=_cash(row))
        for number, (label, row, mean, last, least, most) in enumerate(
            zip(labels, table.T.tolist(), *by_year, strict=False), 1
        )
    )
    state, local, both = (sums[:, -1] + 0.0).tolist()
    full = FullEffect(heads=by_year[0][-1], state=state, local=local, total=both)
    return {"years": years, "total": _cash(table.sum(axis=1).tolist()), "full_effect": full}


def _heads(row: list[float]) -> Heads:
    return Heads(prison=row[0], jail=row[1], parole=row[2], probation=row[3])


def _cash(row: list[float]) -> Cash:
    return Cash(state=row[0], local=row[1], total=row[2], low=row[3], high=row[4])


def _bed_years(
    provision: Provision, effect: Effect | None, offenses: list[str], covered: tuple[str, ...]
) -> dict[str, float]:
    if effect is None or not covered or provision.setting != "prison":
        return {}
    totals = zip(offenses, effect.by_offense.sum(axis=0).tolist(), strict=True)
    return {name: total for name, total in totals if name in covered}


def _lasting(effects: list[Effect | None], offenses: list[str], place: Place) -> dict[str, Lasting]:
    change = sum((effect.lasting for effect in effects if effect), np.zeros((2, len(offenses))))
    found = {}
    for name, (cases, months) in zip(offenses, change.T.tolist(), strict=True):
        now = place.offenses[name]
        if now.admissions and now.months:
            left, served = 1 + cases / now.admissions, 1 + months / (now.admissions * now.months)
            stay = served / left - 1 if left > 1e-9 else 0.0
            found[name] = Lasting(cases=round(left - 1, 9) + 0.0, months=round(stay, 9) + 0.0)
    return found
