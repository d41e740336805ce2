"""One path: the chance of arrest in each year that agrees with the crime that it causes.

Crime loads the police only lightly, so each round cuts the error about fiftyfold, and two are usually enough. A
path is measured against its own steady state and scaled to that of `solve`, so that the small differences between
the two methods cancel, and no reform means no change.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvers.equilibrium.apprehension import effort_needed
from solvers.equilibrium.parameters import Metric, Model, Policy
from solvers.equilibrium.people.choices import attempts, caught, choose, jail_risk, offence_costs
from solvers.equilibrium.people.response import Totals, respond
from solvers.equilibrium.sentencing import AS_NOW, Penalty, Sentencing
from solvers.equilibrium.years import cohorts, foresight
from solvers.equilibrium.years.age_wage_grid import age_wage_grid
from solvers.equilibrium.years.cohorts import (
    HEADS,
    NEVER_JAILED_WAGE,
    WAGE,
    CutoffWeights,
    Flows,
    ReleaseRates,
)
from solvers.equilibrium.years.rollout import Rollout
from solvers.errors import InputError
from solvers.results import Array

_AHEAD = 30  # Years solved beyond those shown. What happens later hardly moves today's choices.
_USUAL = 10  # Years. Shorter paths are solved as far, so that they are exactly the start of this one.
_TOLERANCE = 1e-4  # The largest relative change in a year's chance of arrest, in the last round.
_ROUNDS = 200
_NEAR = 0.02  # About the most that the load moves the chance of arrest, as a share of it.
_NOISE = 1e-7  # A relative change this small is the method's, not the reform's.


class Transition(NamedTuple):
    """The years after a reform. `totals` are at the start of each, and `closing` is the prisoners at its end."""

    police: Array  # $ billion a year.
    p: Array
    totals: Totals
    closing: Array
    admissions: Array
    releases: Array
    exits: Array
    diverted: Array


class Baseline:
    """The steady state that reforms start from, on the path's grid.

    `p` and `totals` are those of the model's steady state. `unchanged` is one year of it.
    """

    def __init__(self, model: Model, p: float, totals: Totals, metric: Metric) -> None:
        self.model, self.p, self.grid = model, p, age_wage_grid(model)
        self.penalty = AS_NOW.penalty(model, model.baseline_sentence)
        self.cutoff = foresight.cutoffs(self.grid, np.full(_USUAL + _AHEAD, p), self.penalty, 1)
        self.steady = choose(model, self.grid.wages, np.array([p]), self.penalty).cutoff.T
        at, release = cohorts.cutoff_weights(self.grid, self.cutoff), self.penalty.release
        risk = float(jail_risk(model, np.array(p), self.penalty))
        measures = (HEADS, WAGE, NEVER_JAILED_WAGE) if metric == "rs" else (HEADS, WAGE)
        self.stocks = [cohorts.stationary(self.grid, measure, at, risk, release) for measure in measures]
        self.inmates = [cohorts.Inmates(self.grid, *one) for one in enumerate(s.jailed for s in self.stocks)]

        releases, police = ReleaseRates(release, release, 0), np.array([model.baseline_police])
        heads = self._advance(HEADS, at, releases, 1, lambda *_: risk)
        self.scales = Totals(*np.ones(len(totals)))
        own = self._count(heads, at, releases, police, np.array([p]), self.penalty).totals
        pairs = zip(totals, own, strict=True)
        self.scales = Totals(
            *np.array([true / ours[0] if min(true, ours[0]) > 0 else 1 for true, ours in pairs])
        )
        self.unchanged = self._count(heads, at, releases, police, np.array([p]), self.penalty)
        self.unchanged = self.unchanged._replace(closing=self.unchanged.totals.prisoners)
        patrol = -math.log1p(-min(p, 1 - 1e-16))
        self.effort = (
            float(effort_needed(model, np.array(patrol), self.unchanged.totals.crimes[0])) / police[0]
        )

    def transition(self, policy: Policy, sentencing: Sentencing, rollout: Rollout, years: int) -> Transition:
        """Returns the first `years` after a reform. Raises InputError if crime and arrests do not settle."""
        model = self.model
        horizon = max(years, rollout.phase_in, _USUAL) + _AHEAD
        phase = np.minimum(np.arange(1, horizon + 1) / rollout.phase_in, 1)
        police = (1 - phase) * model.baseline_police + phase * policy.police
        penalty = sentencing.penalty(model, policy.sentence)
        believed = sentencing.penalty(model, policy.sentence, notice=rollout.notice_sentence)
        old_release = penalty.release if rollout.retroactive else self.penalty.release
        releases = ReleaseRates(penalty.release, old_release, sentencing.reach * rollout.released)

        def simulate(cutoff: Array) -> tuple[CutoffWeights, Flows, Array]:
            at = cohorts.cutoff_weights(self.grid, cutoff)
            return at, *self._heads(at, releases, police[: len(cutoff)], penalty)

        def cutoffs_foreseeing(p: Array, span: int) -> Array:
            return foresight.cutoffs(self.grid, self.p + rollout.notice_police * (p - self.p), believed, span)

        def counted(at: CutoffWeights, heads: Flows, p: Array) -> Transition:
            return self._without_noise(self._count(heads, at, releases, police[:years], p[:years], penalty))

        if not rollout.notice_police:
            if believed == self.penalty:
                return counted(*simulate(np.repeat(self.cutoff, years, axis=0)))
            return counted(*simulate(cutoffs_foreseeing(np.full(horizon, self.p), years)))

        p, steady = self._guess(police, believed, rollout.notice_police)
        p = simulate(
            cutoffs_foreseeing(p, horizon) if rollout.phase_in > 1 else np.repeat(steady, horizon, axis=0)
        )[-1]
        # The second round is usually the last, so it is first tried on the years that are shown.
        for done in range(_ROUNDS):
            span = horizon if done else horizon - _AHEAD
            at, heads, found = simulate(cutoffs_foreseeing(p, span))
            if (np.abs(found - p[:span]) <= _TOLERANCE * found).all():
                return counted(at, heads, found)
            if done:
                p = found if done < _ROUNDS // 4 else (p + found) / 2  # half steps, in case it swings
        lever = "police" if policy.police != model.baseline_police else "sentence"
        raise InputError(
            f"The path does not settle with police at {policy.police:g} billion and these sentences: crime and the "
            f"chance of arrest keep chasing each other. Try another value for {lever}, or a lower police_load.",
            lever,
        )

    def _guess(self, police: Array, believed: Penalty, notice: float) -> tuple[Array, Array]:
        """Returns a first guess at each year's chance of arrest and the cut-offs, from about the long-run crime."""

        def expected(offenders: float) -> float:
            return self.p + notice * (self._chance(police[-1], offenders) - self.p)

        first = expected((self.unchanged.totals.crimes / attempts(self.model, np.array([self.p])))[0])
        # Two responses cost little more than one, and give a line on which the load on the police can settle.
        step = -_NEAR * first
        near = respond(self.model, np.array([first, first + step]), believed, value_freedom=False)
        offenders = near.offenders.sum(axis=0)
        share = float(np.clip((expected(offenders[0]) - first) / step, -2, 2)) if step else 0.0
        after = max(offenders[0] + share * (offenders[1] - offenders[0]), 0)
        chances = {budget: self._chance(budget, after) for budget in set(police)}
        with np.errstate(invalid="ignore"):
            # As a change from the baseline's, so that no reform starts from exactly no change.
            steady = near.cutoff[:, 0] + share * (near.cutoff[:, 1] - near.cutoff[:, 0])
            moved = self.cutoff + (steady - self.steady) / self.grid.medians
        cutoff = np.where(np.isnan(moved), near.cutoff[:, 0] / self.grid.medians, moved)
        return np.array([chances[budget] for budget in police]), cutoff

    def _chance(self, police: float, offenders: float) -> float:
        """Returns the chance of arrest that this budget buys amid this many offenders.

        It solves effort = patrol + ζ₂ × arrests. That is concave in patrol, so Newton's method climbs to it.
        """
        effort, load = self.effort * police, self.model.police_load / 1e6 * offenders
        chances, patrol = self.model.opportunities, 0.0
        for _ in range(100):
            p = -math.expm1(-patrol)
            arrested = -math.expm1(-chances * p)
            step = (effort - patrol - load * arrested) / (1 + load * chances * (1 - arrested) * (1 - p))
            patrol += step
            if step <= 1e-9 * patrol:
                break
        return -math.expm1(-patrol)

    def _heads(
        self, at: CutoffWeights, releases: ReleaseRates, police: Array, penalty: Penalty
    ) -> tuple[Flows, Array]:
        """Returns the flows of people, and the chance of arrest that each year's offenders set within that year."""
        p, people = np.empty(police.size), self.model.entrants * self.scales.crimes

        def risk(year: int, offending: Array) -> float:
            p[year] = chance = self._chance(float(police[year]), float(people * offending.sum()))
            return -penalty.jailed * math.expm1(-self.model.opportunities * chance)

        return self._advance(HEADS, at, releases, p.size, risk), p

    def _advance(
        self,
        measure: int,
        at: CutoffWeights,
        releases: ReleaseRates,
        years: int,
        risk: Callable[[int, Array], float],
    ) -> Flows:
        stock, inmates = self.stocks[measure], self.inmates[measure]
        return cohorts.advance(self.grid, measure, stock, inmates, at, releases, years, risk)

    def _count(
        self,
        heads: Flows,
        at: CutoffWeights,
        releases: ReleaseRates,
        police: Array,
        p: Array,
        penalty: Penalty,
    ) -> Transition:
        model, years, risk = self.model, p.size, jail_risk(self.model, p, penalty)
        wage, *never_jailed = (
            self._advance(measure, at, releases, years, lambda year, _: risk[year])
            for measure in range(len(self.stocks))
            if measure != HEADS
        )
        dollars = model.entrants * self.grid.medians
        whole = np.full(dollars.size, self.grid.wages.entry[-1, NEVER_JAILED_WAGE])
        whole[-1] /= model.exit_rate
        offenders = model.entrants * heads.offending[:years]
        crimes, arrests = offenders * attempts(model, p)[:, None], offenders.sum(axis=1) * caught(model, p)
        inmates = model.entrants * self.scales.prisoners
        arrests *= self.scales.prisoners  # so that the accounts of the prisons balance
        totals = Totals(
            crimes=crimes.sum(axis=1),
            prisoners=model.entrants * heads.jailed[:years].sum(axis=1),
            offence_cost=crimes @ offence_costs(model),
            prison_wages=wage.jailed[:years] @ dollars,
            lost_wages=np.maximum((whole - wage.free - wage.jailed)[:years] @ dollars, 0),
            work_loss=(never_jailed[0].free - wage.free)[:years] @ dollars
            if never_jailed
            else np.zeros(years),
            supervision=penalty.supervision * arrests,
            fines=penalty.fine * arrests,
        )
        oldest = (heads.jailed[:years] - heads.released[:years] + risk[:, None] * heads.offending[:years])[
            :, -1
        ]
        return Transition(
            police=police,
            p=p,
            totals=Totals(*(scale * total for scale, total in zip(self.scales, totals, strict=True))),
            closing=inmates * heads.jailed[1 : years + 1].sum(axis=1),
            admissions=penalty.jailed * arrests,
            releases=inmates * heads.released[:years].sum(axis=1),
            exits=inmates * model.exit_rate * oldest,
            diverted=penalty.diverted * arrests,
        )

    def _without_noise(self, transition: Transition) -> Transition:
        def clean(values: Array, before: Array) -> Array:
            return np.where(np.abs(values - before) <= _NOISE * before, before, values)

        totals = Totals(*map(clean, transition.totals, self.unchanged.totals))
        names = ("p", "closing", "admissions", "releases", "exits")
        rest = {name: clean(getattr(transition, name), getattr(self.unchanged, name)) for name in names}
        return transition._replace(totals=totals, **rest)
