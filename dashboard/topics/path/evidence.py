"""Real reforms and published estimates, beside the year-by-year path. Nothing in the model is tuned to them."""

from dataclasses import dataclass
from math import log
from statistics import NormalDist

from dashboard.checks import Check, Paper
from solvers.bills.crime.record import Observed
from solvers.bills.crime.studies import POLICE, POLICE_SOURCE
from solvers.budget import Accounts
from solvers.equilibrium import Rollout, Sentencing, path, solve
from solvers.equilibrium.parameters import US_2004
from solvers.results import Progress, no_progress

_POLICE, _SENTENCE = US_2004.baseline_police, US_2004.baseline_sentence
_FIVE_YEARS = Accounts(years=5)
_RISE = 1.1
_REPORTED = 0.35  # of all property crimes; an assumption
_DIVERTED = 0.3
DIVERSION = f"year 2 of diverting {_DIVERTED:.0%} of cases in the US of 2004, with {_REPORTED:.0%} of crimes reported."

# Italy's prisoners in July 2006, August 2006, September 2007 and September 2008.
_BEFORE, _AFTER, *_LATER = 60_710, 38_847, 46_118, 56_768

_ITALY = "Official counts of prisoners; at second hand"
_CHALFIN = f"{POLICE_SOURCE}; recomputed from a replication's data, with our standard error"
_MELLO = "Mello, More COPS, Less Crime, 2017 draft: 3% less crime for 3.6% more police"
_LEE = "Lee and McCrary, The Deterrence Effect of Prison: anything from −0.13 to 0"
_DRAGO = "Drago, Galbiati and Vertova, The Deterrent Effects of Prison: offenders who knew their sentence"
NO_ERROR = "The source, as we have it, gives no error or range."


@dataclass(frozen=True, kw_only=True, eq=False)
class Observation(Check):
    """A check against an observed figure. For a range, `published` is its nearer end and `tolerance` is 0."""

    observed: Observed


def paper(progress: Progress = no_progress) -> Paper:
    """Returns the checks of the path against Italy's pardon and against studies of police and sentences."""
    checks: list[Check] = []
    parts = (_italy, _police, _sentences)
    for done, part in enumerate(parts):
        progress(done / len(parts))
        checks += part()
    return Paper(
        key="path",
        citation="The crime rule and the year-by-year path, against real reforms and published estimates",
        scope="The rule pools studies of prison and crime, and gives a bill's crime figure. "
        "The path is our extension of Ferraz and Soares, who compare only long-run states. It is run for "
        "the US in 2004 and fitted to none of these figures, which come from other places and years and "
        "disagree among themselves.",
        rule="Ours misses if it is outside the observed figure's 90% interval or published range. "
        "A figure with neither is not judged, however large the difference.",
        checks=tuple(checks),
    )


def observed(figure: str, source: str, seen: Observed, ours: float, decimals: int, why: str) -> Observation:
    """Returns the check of our figure against an observed one.

    It is judged by the observed figure's own uncertainty, and not at all if that has none.
    """
    near = seen.allows(ours)
    ends = [end for end in (seen.low, seen.high) if end is not None]
    published = min(ends, key=lambda end: abs(end - ours)) if seen.figure is None else seen.figure
    return Observation(
        figure=figure,
        source=source,
        published=published,
        ours=float(ours),
        difference=float(ours - published),
        tolerance=min((abs(end - published) for end in ends), default=None),
        status="not judged" if near is None else "near" if near else "misses",
        basis="solved",
        reason=f"{why} {NO_ERROR}" if near is None else "" if near else why,
        decimals=decimals,
        observed=seen,
    )


def crimes_per_prison_year() -> tuple[float, float]:
    """Returns the reported property crimes for each prison-year not served, if nobody notices and if all do.

    California's Realignment kept lesser offenders out of prison, and was studied in its second year.
    """
    found = path(sentencing=Sentencing(diversion=_DIVERTED), accounts=_FIVE_YEARS)
    start = found.baseline
    unnoticed, noticed = (
        _REPORTED * (year.crimes - start.crimes) / (start.prisoners - year.prisoners)
        for year in (found.unnoticed[1], found.noticed[1])
    )
    return unnoticed, noticed


def _italy() -> list[Check]:
    found = path(rollout=Rollout(released=1 - _AFTER / _BEFORE), accounts=_FIVE_YEARS)
    before, after = found.baseline.prisoners, found.years[0].prisoners
    return [
        observed(
            f"Italy's pardon, 2006: % of the fall in prisoners undone after {when}",
            f"{_ITALY}: {_BEFORE:,} fell to {_AFTER:,}, then {count:,} in September {2007 + index}",
            Observed(figure=100 * (count - _AFTER) / (_BEFORE - _AFTER)),
            100 * (found.years[index + 1].prisoners - after) / (before - after),
            0,
            "Italy's counts cover all offenses, and those freed faced longer sentences if caught again.",
        )
        for index, (when, count) in enumerate(zip(("a year", "two years"), _LATER, strict=True))
    ]


def _police() -> list[Check]:
    found = path(_RISE * _POLICE, accounts=_FIVE_YEARS)
    start = found.baseline.crimes
    ours = {
        "long run": _elasticity(solve(1.001 * _POLICE).crimes, solve().crimes, 1.001),
        "year 5 of 10% more, everyone notices": _elasticity(found.noticed[4].crimes, start),
        "year 5 of 10% more, nobody notices": _elasticity(found.unnoticed[4].crimes, start),
    }
    study = POLICE["property"]
    error = (study.high - study.estimate) / NormalDist().inv_cdf(0.95)
    chalfin = Observed.with_error(study.estimate, error)
    return [
        _estimate(f"Elasticity of property crime to police: {when}", source, estimate, value)
        for source, estimate in ((_CHALFIN, chalfin), (_MELLO, Observed(figure=-3 / 3.6)))
        for when, value in ours.items()
    ]


def _sentences() -> list[Check]:
    """Returns the checks against two studies of sentence length.

    Both measure deterrence alone, and so does the path's year 1, before anyone has stayed longer.
    """
    found = path(sentencing=Sentencing(time_served=_RISE * (_SENTENCE + 12)), accounts=_FIVE_YEARS)
    ours = {
        "long run, all effects": _elasticity(solve(None, 1.001 * _SENTENCE).crimes, solve().crimes, 1.001),
        "deterrence alone, year 1 of 10% more time served": _elasticity(
            found.noticed[0].crimes, found.baseline.crimes
        ),
    }
    return [
        _estimate(f"Elasticity of crime to sentences: {when}", source, estimate, value)
        for source, estimate in ((_LEE, Observed(low=-0.13, high=0.0)), (_DRAGO, Observed(figure=-0.74)))
        for when, value in ours.items()
    ]


def _elasticity(crimes: float, before: float, rise: float = _RISE) -> float:
    return log(crimes / before) / log(rise)


def _estimate(figure: str, source: str, estimate: Observed, ours: float) -> Check:
    why = f"Crime responds {'more' if ours < estimate.nearest(ours) else 'less'} in the model than in this study."
    return observed(figure, source, estimate, ours, 2, why)
