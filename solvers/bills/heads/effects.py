"""Applies provisions to cases one after another, and records the change in head counts that each makes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np

from solvers.bills.heads.admissions import Admissions, admissions_for
from solvers.bills.heads.stays import DECIMALS, Grid
from solvers.bills.office import Office
from solvers.bills.provision import SETTINGS, Provision
from solvers.places import Offense
from solvers.results import Array, Result

# For an array of times: the heads at each, and the person-months up to each.
Curve = Callable[[Array], Array]

_EXACT_TERMS = 300  # how many of the stays that terms become are kept exactly
_ORIGINS = 60  # for each offense, how many of the stays that later become thresholds are on the grid
_NO_SPREAD = 1e-3
_INSTANT = 1e-7  # months
_NOISE = 1e-10  # of the largest sums involved: a smaller change is rounding, and must not be given a sign


@dataclass(frozen=True, kw_only=True, eq=False)
class Working(Result):
    """The arithmetic behind a provision's score: the cases that it changes, fully in force and before any growth.

    Attributes
    ----------
    cases : float
        Cases a year. For a provision only on those inside, the admissions a year that they come from.
    months_before, months_after : float
        Their mean stay in months, now (0 for new cases) and under the bill (in the new setting, for a move).
    people_inside : float
        The people already inside whom it reaches on the day that it starts.
    """

    cases: float
    months_before: float
    months_after: float
    people_inside: float = 0.0


@dataclass
class Effect:
    """One provision's change in heads. Arrays are settings × years, but `by_offense` is years × offenses."""

    average: Array
    end: Array
    by_offense: Array  # the average, in the setting that its cases come from
    # For each offense, in the end: the change in admissions a year, and in their months.
    lasting: Array
    full: Array  # each setting at full effect
    working: Working | None = None

    @classmethod
    def none(cls, years: int, offenses: int) -> "Effect":
        """Returns an effect of all zeros, to be added to."""
        average, end = np.zeros((2, len(SETTINGS), years))
        return cls(
            average, end, np.zeros((years, offenses)), np.zeros((2, offenses)), np.zeros(len(SETTINGS))
        )


def on_offenses(
    provisions: Sequence[Provision], covered: Array, offenses: Sequence[Offense], office: Office, edges: Array
) -> list[Effect]:
    """Returns the effects of provisions on a place's prison cases.

    `covered` is provisions × offenses, of 0 and 1.
    """
    terms = [one.term_months for one in provisions if one.kind != "move" and one.term_months is not None]
    fixed = [one.spread < _NO_SPREAD or not one.months for one in offenses]
    terms += [one.months for one, same in zip(offenses, fixed, strict=True) if same]
    # Offense by offense, so that a provision split by offense gets the same grid.
    met = (list(compress(provisions, column)) for column in set(map(tuple, covered.T.tolist())))
    grid = Grid.smooth(
        {stay for some in met for stay in _thresholds(some, office, edges)}, terms, _EXACT_TERMS
    )
    means, spreads = np.array([(one.months or 1.0, max(one.spread, _NO_SPREAD)) for one in offenses]).T
    shares = grid.distribution(means, spreads)
    for column in np.flatnonzero(fixed).tolist():
        shares[:, column] = grid.stays == np.round(offenses[column].months, DECIMALS)
    admissions = admissions_for(tuple(provisions), office, edges[-1])
    weights = (shares * [one.admissions for one in offenses])[:, None].repeat(len(admissions.times), axis=1)
    return _Cases(grid, weights, admissions, edges).apply(provisions, covered)


def on_own_cases(provision: Provision, office: Office, edges: Array) -> Effect:
    """Returns the effect of a provision on the cases that it brings, which no other provision touches."""
    mean = provision.own_mean
    if provision.stays or provision.spread < _NO_SPREAD or not mean:
        months, counts = np.array([(0.0, 0.0), *(provision.stays or [(mean, 1.0)])]).T
        stays, position = np.unique(months.round(DECIMALS), return_inverse=True)
        shares = np.bincount(position, counts / counts.sum()).astype(float)[:, None]
    else:
        smooth = Grid.smooth(_thresholds([provision], office, edges), [provision.term_months or 0.0], 0)
        stays = smooth.stays
        shares = smooth.distribution(np.array([mean]), np.array([provision.spread]), provision.shape)
    grid = Grid(stays, np.ones(len(stays), dtype=bool), room=2 * len(stays))
    admissions = Admissions([provision], office, edges[-1])
    a_year = np.full(len(admissions.times), provision.cases or 0.0)
    if provision.people_inside is not None:
        a_year[0] = 12 * provision.people_inside / (mean or 1.0)
    cases = _Cases(grid, shares[:, None] * a_year[:, None], admissions, edges)
    return cases.apply([provision], np.ones((1, 1)))[0]


def _thresholds(provisions: Sequence[Provision], office: Office, edges: Array) -> list[float]:
    """Returns the stays at which a provision's effect jumps, and those that earlier provisions turn into them."""
    inside = sorted((one for one in provisions if one.for_inside), key=lambda one: one.lag_months)
    jumps: list[float] = []
    if office.cohorts == "first-day":
        # A cohort of one day is counted at a year's end, or reached inside, only if it stays that long.
        paroles = {0.0, *(one.parole_months for one in provisions if one.parole_months != "rest")}
        jumps += [edge - parole for edge in edges.tolist() for parole in paroles if edge > parole]
        jumps += [stay for one in inside for stay in np.arange(one.lag_months, 0, -12).tolist()]
    origins: list[float] = []
    for one in reversed([*(one for one in provisions if one.for_new), *inside]):
        far, farther = one.new_stays(np.array([1e4, 2e4])).tolist()
        slope, shift = (farther - far) / 1e4, 2 * far - farther
        if slope > 0 and (slope, shift) != (1, 0):
            # A shade more, so that rounding cannot drop it under the jump.
            found = ((stay - shift) / slope + 1e-8 for stay in dict.fromkeys(jumps + origins))
            origins += [stay for stay in found if 0 < stay < 1e4][: _ORIGINS - len(origins)]
        jumps = [*one.thresholds, *jumps]
    return jumps + origins


class _Cases:
    """The weights, stays × rows of admission × offenses, as the provisions so far have left them."""

    def __init__(self, grid: Grid, weights: Array, admissions: Admissions, edges: Array) -> None:
        self.grid, self.weights, self.admissions, self.edges = grid, weights, admissions, edges
        # Rounding grows with the person-months up to the horizon.
        self.noise = _NOISE * weights.sum(axis=(0, 2)).max() * (1 + edges[-1] / 12) ** 2

    def apply(self, provisions: Sequence[Provision], covered: Array) -> list[Effect]:
        """Applies the provisions, and returns each one's effect.

        They apply to new cases in the bill's order. Then each applies to those already inside, on its own
        day.
        """
        years, offenses = len(self.edges) - 1, covered.shape[1]
        effects = [Effect.none(years, offenses) for _ in provisions]
        every = list(zip(provisions, covered, effects, strict=True))
        for one, its_offenses, effect in every:
            if one.for_new:
                self._apply_one(one, its_offenses, effect, inside=False)
        for one, its_offenses, effect in sorted(every, key=lambda step: step[0].lag_months):
            if one.for_inside:
                self._apply_one(one, its_offenses, effect, inside=True)
        for effect in effects:
            for heads in (effect.average, effect.end, effect.by_offense, effect.full):
                heads[np.abs(heads) < self.noise] = 0.0
        return effects

    def _apply_one(self, one: Provision, offenses: Array, effect: Effect, *, inside: bool) -> None:
        day, stays = one.lag_months, self.grid.stays
        rows = self.admissions.rows_before(day) if inside else self.admissions.rows_from(day)
        reached = np.full(rows.stop - rows.start, one.share)
        if one.ramp_months and not inside:
            reached *= np.clip((self.admissions.times[rows] - day) / one.ramp_months, 0, 1)
        # Only the stretch of columns that holds its offenses.
        first, last = np.flatnonzero(offenses)[[0, -1]]
        own = slice(first, last + 1)
        hit, covered = self.weights[:, rows, own] * (reached[:, None] * offenses[own]), one.covers(stays)

        if one.kind in ("move", "new-cases"):
            new = stays if one.term_months is None else np.full_like(stays, one.term_months)
            change = hit * ((-1 if one.kind == "move" else 1) * covered[:, None, None])
            touched = covered
        else:
            new = one.new_stays(stays).round(DECIMALS)
            new = np.minimum(new, stays) if inside else new  # a longer stay is never applied to them
            covered = covered * (new != stays)
            flat = hit.reshape(len(stays), -1)
            movement = self.grid.movement(new, covered, flat @ np.ones(flat.shape[1]))
            change = (movement @ flat).reshape(-1, *hit.shape[1:])
            touched = np.bincount(movement.indices, np.abs(movement.data), minlength=len(change)).astype(
                float
            )
            if added := len(change) - len(stays):
                self.weights = np.concatenate([self.weights, np.zeros((added, *self.weights.shape[1:]))])
        # New cases for another setting are no prison cases for later provisions to meet.
        if one.kind != "new-cases" or one.setting == "prison":
            self.weights[:, rows, own] += change

        step = _Step(self.admissions, rows, day if inside else 0.0, inside)
        cases = _all_offenses(hit) * covered[:, None, None]
        moved_stays, change = self.grid.stays[touched > 0], change if touched.all() else change[touched > 0]
        by_offense = step.curve(moved_stays, change)(self.edges)
        effect.by_offense[:, own] += np.diff(by_offense[1], axis=0) / 12
        held = step.curve(moved_stays, _all_offenses(change), (self.edges, by_offense))
        for setting, curve in _by_setting(one, step, held, stays, cases):
            heads, months = curve(self.edges)[..., 0]
            effect.end[SETTINGS.index(setting)] += heads[1:]
            effect.average[SETTINGS.index(setting)] += np.diff(months) / 12

        before = effect.working
        working = before or _working(one, stays, new, cases[:, 0 if inside else -1, 0])
        if inside:
            effect.working = Working(**{**vars(working), "people_inside": step.inside_on_day(stays, cases)})
        else:
            effect.working, effect.full = working, _at_full_effect(one, working)
            if one.setting == "prison":
                effect.lasting[:, own] = change[:, -1].sum(axis=0), moved_stays @ change[:, -1]


def _all_offenses(weights: Array) -> Array:
    """Returns the weights summed over offenses into one column."""
    return (weights.reshape(-1, weights.shape[2]) @ np.ones(weights.shape[2])).reshape(*weights.shape[:2], 1)


@dataclass(frozen=True)
class _Step:
    """One provision acting on some rows of admission, with nothing changed before `day`."""

    admissions: Admissions
    rows: slice
    day: float
    inside: bool

    def curve(self, stays: Array, weights: Array, known: tuple[Array, Array] | None = None) -> Curve:
        """Returns the head count of these weights over time. `known` has times already counted, with their counts."""

        def at(times: Array) -> Array:
            if known and times is known[0]:
                return known[1].sum(axis=2, keepdims=True)
            moments = np.append(np.maximum(times, self.day), self.day)
            heads, to_serve = self.admissions.held(stays, weights, self.rows, moments)
            return np.stack([heads[:-1] * (times > self.day)[:, None], to_serve[-1] - to_serve[:-1]])

        return at

    def inside_on_day(self, stays: Array, weights: Array) -> float:
        """Returns how many of these weights are inside when the provision starts."""
        return float(
            self.admissions.held(stays, weights, self.rows, np.array([self.day + _INSTANT]))[0, 0, 0]
        )

    def reached(self, stays: Array, weights: Array) -> Curve:
        """Returns the count over time of everyone whom the provision has reached, whether or not they have left."""
        if not self.inside:
            admitted = weights.sum(axis=0, keepdims=True)
            return lambda times: self.curve(np.array([max(times[-1], 0) + 1]), admitted)(times)
        people = self.inside_on_day(stays, weights)
        return lambda times: people * np.stack([times > self.day, np.maximum(times - self.day, 0)])[..., None]


def _by_setting(
    one: Provision, step: _Step, held: Curve, stays: Array, cases: Array
) -> list[tuple[str, Curve]]:
    """Returns each setting's change in head count over time.

    `held` is the change in the cases' own setting, and `cases` the weights that the provision changed.
    """
    changes: list[tuple[str, Curve]] = [(one.setting, held)]
    if one.kind == "move" and one.to != "none":
        changes.append((one.to, _moved(one.term_months, step, held, cases)))
    prison = dict(changes).get("prison")
    if prison is None or not one.parole_months:
        return changes
    comes_or_goes = one.kind in ("move", "new-cases")
    if one.parole_months == "rest":
        return changes if comes_or_goes else [*changes, ("parole", lambda times: -prison(times))]
    sign = -1 if one.kind == "move" and one.setting == "prison" else 1
    reached = step.reached(stays, sign * cases) if comes_or_goes else lambda times: 0.0

    def let_out(times: Array) -> Array:
        return reached(times) - prison(times)

    return [*changes, ("parole", lambda times: let_out(times) - let_out(times - float(one.parole_months)))]


def _moved(term: float | None, step: _Step, held: Curve, cases: Array) -> Curve:
    """Returns the heads in the setting that cases are moved to."""
    if term is None:
        return lambda times: -held(times)
    if not step.inside:
        return step.curve(np.array([term]), cases.sum(axis=0, keepdims=True))

    def until_the_term_ends(times: Array) -> Array:
        heads, months = -held(np.minimum(times, step.day + term))
        return np.stack([heads * (times <= step.day + term)[:, None], months])

    return until_the_term_ends


def _working(one: Provision, stays: Array, new: Array, cases: Array) -> Working:
    count = float(cases.sum())
    before, after = (float(cases @ months) / count if count > 0 else 0.0 for months in (stays, new))
    return Working(
        cases=count,
        months_before=0.0 if one.kind == "new-cases" else before,
        months_after=0.0 if one.to == "none" else after,
    )


def _at_full_effect(one: Provision, working: Working) -> Array:
    """Returns the change in each setting once it has settled: cases a month × months."""
    months = dict.fromkeys([*SETTINGS, "none"], 0.0)
    months[one.setting] -= working.months_before
    months[one.to or one.setting] += working.months_after
    if one.kind in ("move", "new-cases"):
        entering = (one.to or one.setting) == "prison"
        leaving = one.kind == "move" and one.setting == "prison"
        if one.parole_months != "rest":
            months["parole"] += (entering - leaving) * one.parole_months
    elif one.parole_months == "rest":
        months["parole"] -= months["prison"]
    return working.cases / 12 * np.array([months[setting] for setting in SETTINGS])
