"""A bill applied to individual people, one provision after another. It shares no code with the scorer.

Each person has a day of admission, a stay, and a lottery number for each provision. People are drawn from
scrambled Sobol points in independent batches, so the batches' spread gives the simulation's own error.
Time is in months from the effective date.
"""

from dataclasses import dataclass
from datetime import date

import numpy as np
from scipy import special
from scipy.stats import qmc

SETTINGS = ("prison", "jail", "parole", "probation")


@dataclass
class People:
    admitted: np.ndarray
    stay: np.ndarray
    weight: np.ndarray  # how many real people each stands for
    lottery: np.ndarray  # person × provision
    here: np.ndarray  # false once moved elsewhere or let out

    def joined(self, other):
        return People(*map(np.concatenate, zip(vars(self).values(), vars(other).values(), strict=True)))

    def only(self, chosen):
        return People(*(values[chosen] for values in vars(self).values()))


@dataclass
class Simulated:
    """Changes in heads: batch × provision × setting × year."""

    average: np.ndarray
    end: np.ndarray
    heaviest: float  # the most real people that one simulated person stands for, over all batches


def simulate(provisions, place, office, *, people=2048, batches=8, seed=0):
    """`provisions` and `office` are plain dicts. `people` is for each caseload, past and future apart."""
    edges = 12.0 * np.arange(office.get("years", 10) + 1) - _months_into_year(office, place)
    rng = np.random.default_rng(seed)
    average, end = np.zeros((2, batches, len(provisions), len(SETTINGS), len(edges) - 1))
    heaviest = 0.0
    for batch in range(batches):
        ledger = _Ledger(edges, average[batch], end[batch])
        for caseload, acting in _caseloads(provisions, place):
            crowd = _draw(caseload, len(acting), office, edges[-1], people, rng)
            heaviest = max(heaviest, crowd.weight.max() / batches)
            _apply(crowd, caseload, acting, ledger)
    return Simulated(average, end, heaviest)


def _months_into_year(office, place):
    if not office.get("effective"):
        return 0.0
    day = date.fromisoformat(office["effective"])
    return (day.month - office.get("fiscal_year_start", place.fiscal_year_start)) % 12 + (
        day.day - 1
    ) / 30.4375


def _caseloads(provisions, place):
    """Each separate body of cases, with the numbered provisions that it meets."""
    on_cases = [(j, one) for j, one in enumerate(provisions) if one["kind"] not in ("police", "cost")]
    own = {j for j, one in on_cases if "cases" in one or "people_inside" in one}
    for j in sorted(own):
        yield provisions[j], [(j, provisions[j])]
    for name, offense in place.offenses.items():
        names = {name, *offense.groups}
        acting = [(j, one) for j, one in on_cases if j not in own and names & set(one["offenses"])]
        if acting:
            figures = {"cases": offense.admissions, "months": offense.months, "spread": offense.spread}
            yield figures | {"of_place": True}, acting


def _stays(caseload, chance, inside):
    """Stays at these quantiles. Long stays are overrepresented inside, in proportion to their length."""
    if "stays" in caseload:
        months, weights = np.array(caseload["stays"], dtype=float).T
        steps = np.cumsum(weights * months if inside else weights)
        return months[np.searchsorted(steps / steps[-1], chance, side="right")]
    mean, spread = caseload["months"], caseload.get("spread", 0)
    if not spread:
        return np.full(len(chance), float(mean))
    if caseload.get("shape") == "gamma":
        return mean * spread**2 * special.gammaincinv(spread**-2 + inside, chance)
    variance = np.log1p(spread**2)
    return mean * np.exp((0.5 if inside else -0.5) * variance + np.sqrt(variance) * special.ndtri(chance))


def _mean_stay(caseload):
    if "stays" not in caseload:
        return caseload["months"]
    months, weights = np.array(caseload["stays"], dtype=float).T
    return np.average(months, weights=weights)


def _draw(caseload, provisions, office, horizon, count, rng):
    """Those inside on day 0, and those admitted from then to the horizon."""
    points = qmc.Sobol(2 + provisions, seed=rng).random(count).clip(1e-12, 1 - 1e-12)
    chance, when, lottery = points[:, 0], points[:, 1], points[:, 2:]
    cases, here = caseload.get("cases", 0), np.ones(count, dtype=bool)

    stay = _stays(caseload, chance, inside=True)
    stock = caseload.get("people_inside", cases / 12 * _mean_stay(caseload))
    past = People(-when * stay, stay, np.full(count, stock / count), lottery, here)

    if office.get("cohorts") == "first-day":
        # A power of two, so that every cohort gets the same number of people. Late ones count for nothing.
        cohorts = 2 ** int(np.ceil(np.log2(np.ceil(horizon / 12))))
        admitted, years = 12 * np.floor(when * cohorts), cohorts
    else:
        admitted, years = when * horizon, horizon / 12
    weight = cases * years / count * (1 + office.get("growth", 0)) ** (admitted // 12)
    return past.joined(People(admitted, _stays(caseload, chance, inside=False), weight, lottery, here))


def _apply(crowd, caseload, acting, ledger):
    """Everyone meets the provisions for new cases on admission, and so before any for those inside."""
    setting = "prison" if "of_place" in caseload else caseload.get("setting", "prison")
    turns = [(column, j, one) for column, (j, one) in enumerate(acting)]
    for column, j, one in turns:
        if _applies_to(one) == "inside":
            continue
        since, ramp = crowd.admitted - one.get("lag_months", 0), one.get("ramp_months", 0)
        in_force = np.clip(since / ramp, 0, 1) if ramp else since >= 0
        chosen = _chosen(crowd, one, column, in_force)
        if one["kind"] == "new-cases":
            added, to = crowd.only(chosen), one.get("setting", "prison")
            ledger.hold(j, one, to, added.admitted, added.admitted + added.stay, added.weight)
            if to == "prison":
                crowd = crowd.joined(added)
        else:
            _act(crowd, chosen, crowd.admitted[chosen], j, one, setting, ledger, inside=False)
    for column, j, one in sorted(turns, key=lambda turn: turn[2].get("lag_months", 0)):
        if _applies_to(one) == "new":
            continue
        day = one.get("lag_months", 0)
        held = (crowd.admitted < day) & (_round(crowd.admitted + crowd.stay) > day)
        chosen = _chosen(crowd, one, column, held)
        _act(crowd, chosen, np.full(len(chosen), float(day)), j, one, setting, ledger, inside=True)


def _applies_to(one):
    return "inside" if one["kind"] == "release" else one.get("applies_to", "new")


def _chosen(crowd, one, column, reach):
    stay = _round(crowd.stay)
    fits = (stay >= one.get("over_months", 0)) & (stay < one.get("under_months", np.inf))
    return np.flatnonzero(crowd.here & fits & (crowd.lottery[:, column] < one.get("share", 1) * reach))


def _act(crowd, chosen, day, j, one, setting, ledger, inside):
    admitted, stay, weight = crowd.admitted[chosen], crowd.stay[chosen], crowd.weight[chosen]
    was_due = admitted + stay
    ledger.hold(j, one, setting, day, was_due, -weight)
    if one["kind"] == "move":
        term = one.get("term_months", stay)
        ledger.hold(
            j, one, one["to"], day, day + (np.minimum(term, was_due - day) if inside else term), weight
        )
        crowd.here[chosen] = False
        return
    new = np.minimum(_new_stay(one, stay), stay) if inside else _new_stay(one, stay)
    due = np.maximum(admitted + new, day)
    ledger.hold(j, one, setting, day, due, weight)
    if setting == "prison" and one.get("parole_months") == "rest":
        ledger.count(j, "parole", due, was_due, weight)
    crowd.stay[chosen] = new


def _new_stay(one, stay):
    match one["kind"]:
        case "change":
            return np.maximum(stay * (1 + one.get("percent", 0) / 100) + one.get("add_months", 0), 0)
        case "minimum":
            return np.maximum(stay, one["term_months"])
        case "maximum":
            return np.minimum(stay, one["term_months"])
        case "share-served":
            return stay * one["served_new"] / one["served_now"]
        case "credit":
            return stay * (30 + one.get("days_now", 0)) / (30 + one["days_new"])
        case "release":
            return 0 * stay
    raise ValueError(one["kind"])


def _round(months):
    return np.round(months, 9)


@dataclass
class _Ledger:
    edges: np.ndarray
    average: np.ndarray
    end: np.ndarray

    def hold(self, j, one, setting, start, stop, weight):
        """A spell in a setting, and the fixed parole that follows one in prison."""
        self.count(j, setting, start, stop, weight)
        parole = one.get("parole_months", 0)
        if setting == "prison" and parole not in (0, "rest"):
            self.count(j, "parole", stop, stop + parole, weight)

    def count(self, j, setting, start, stop, weight):
        """A spell that stops before it starts is time taken away."""
        if setting == "none":
            return
        for times, sign in ((start, 1), (stop, -1)):
            since = self.edges[:, None] - times
            self.average[j, SETTINGS.index(setting)] += sign * np.diff(np.maximum(since, 0) @ weight) / 12
            self.end[j, SETTINGS.index(setting)] += sign * ((since[1:] > 1e-9) @ weight)
