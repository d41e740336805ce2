"""The results in plain sentences: one verdict for each step, and the warnings."""

from collections.abc import Iterator, Mapping

from solvers.cointegration.diagnostics.criteria import LEVEL, factor_limit
from solvers.cointegration.diagnostics.dependence import Dependence
from solvers.cointegration.diagnostics.hausman import DurbinHausman
from solvers.cointegration.diagnostics.unit_roots import Panic
from solvers.cointegration.estimators.slopes import Coefficient, Fit
from solvers.cointegration.options import Options
from solvers.cointegration.panel.assembly import Panel
from solvers.cointegration.placebo import MOST_FALSE_ALARMS, Placebo
from solvers.text import counted, exact, listed, listing, p_clause, percent, quoted, slope

_SHORT = 25  # periods
_FEW = 10  # units

# Where the defaults are right less than 90% of the time in simulations.
FEEDBACK_LIMIT = (
    "If crime feeds back on a series and the errors are slow to fade, or never fade, the interval misses the "
    "truth far more often than 1 time in 20."
)
NOISE_LIMIT = (
    "The cointegration test finds a link too often when a lasting drift is buried in larger passing noise."
)
REVERSAL_LIMIT = "Each part's p is too small when a series' changes are partly undone in the next period."


def on_dependence(tests: Mapping[str, Dependence]) -> str:
    linked = [name for name, test in tests.items() if test.differences_p_value <= LEVEL]
    if not linked:
        return "There is no clear sign that places move together from one period to the next."
    which = "every variable" if len(linked) == len(tests) else listed(linked)
    return (
        f"Places move together from one period to the next in {which}, so shared shocks must be allowed for."
    )


def on_unit_roots(tests: Mapping[str, Panic]) -> str:
    stationary = [name for name, test in tests.items() if not test.unit_root]
    if not stationary:
        return (
            "The tests cannot tell whether any variable returns to an average: a unit root is not rejected, "
            "which does not show that there is one."
        )
    verb = "seems" if len(stationary) == 1 else "seem"
    rest = " For the rest, the tests cannot tell." if len(stationary) < len(tests) else ""
    return f"{listed(stationary)} {verb} to return to an average (a unit root is rejected).{rest}"


def on_cointegration(test: DurbinHausman) -> str:
    drawn = test.bootstrap_p_value
    evidence = p_clause(test.p_value) if drawn is None else f"bootstrap {p_clause(drawn)}"
    if test.cointegrated and test.common_trend:
        return (
            f"The test finds a long-run relationship only up to a common trend ({evidence}): all places may "
            "drift away from it together."
        )
    if test.cointegrated:
        return (
            f"The test finds a long-run relationship: the variables do not drift apart for good ({evidence})."
        )
    return f"The test does not find a long-run relationship: the variables may drift apart for good ({evidence})."


def clearest(coefficients: Mapping[str, Coefficient], doubts: Mapping[str, str]) -> str:
    """Returns the regressor with the least p-value, among those whose slopes may be quoted if there are any."""
    return min(coefficients, key=lambda name: (name in doubts, coefficients[name].p_value))


def on_estimate(y: str, fit: Fit, log: bool, doubts: Mapping[str, str]) -> str:
    name = clearest(fit.coefficients, doubts)
    if name in doubts:
        return f"No long-run link with {quoted(y)} is established: {doubts[name]}."
    best = fit.coefficients[name]
    rise, unit = ("A 1% rise", "%") if log else ("A rise of 1", "")
    middle, low, high = (
        slope(value, log, sign=True) + unit for value in (best.estimate, best.low, best.high)
    )
    sentence = (
        f"{rise} in {quoted(name)} goes with a long-run change of {middle} in {quoted(y)} "
        f"(95% interval {low} to {high})"
    )
    return (
        f"{sentence}, which cannot be told from no change." if best.low <= 0 <= best.high else f"{sentence}."
    )


def on_placebo(found: Placebo) -> str:
    if not found.shuffles:
        return "No placebo was run."
    lead, shuffles = "With the outcome shuffled among places, a link is", counted(found.shuffles, "shuffle")
    if failed := {name: share for name, share in found.shares.items() if share > MOST_FALSE_ALARMS}:
        return (
            f"{lead} still found for {listed(failed)}, in up to {percent(max(failed.values()), 0)} of {shuffles}, "
            f"so {'that estimate' if len(failed) == 1 else 'those estimates'} cannot be told from shared trends."
        )
    return f"{lead} found in at most {percent(max(found.shares.values()), 0)} of {shuffles}, so the placebo is passed."


def panel_warnings(panel: Panel, options: Options) -> Iterator[str]:
    """Yields warnings about the panel's size and shape."""
    periods, units = len(panel.periods), len(panel.units)
    if panel.dropped:
        yield (
            f"The table was cut to its largest balanced panel: {units:,} places, "
            f"{panel.periods[0]} to {panel.periods[-1]}."
        )
    if periods < _SHORT:
        yield (
            f"The panel is short: with {periods} periods (under {_SHORT}) the tests are unreliable and the "
            "slopes may miss slow responses."
        )
    if units < _FEW:
        yield f"With only {units} places, shared shocks are poorly measured and every test and interval is rough."
    if panel.step != 1:
        yield f"The observations are {exact(panel.step)} periods apart, and are treated as consecutive."
    if not options.bootstrap and 4 * units > periods:
        yield "Without the bootstrap, the test finds cointegration too often in a panel of this shape."


def diagnostic_warnings(
    panel: Panel, roots: Mapping[str, Panic], test: DurbinHausman, options: Options
) -> Iterator[str]:
    """Yields warnings about what the tests for unit roots and cointegration found."""
    if not test.cointegrated:
        yield "Cointegration was not found, so the slopes may reflect unrelated trends, not a long-run link."
    if stationary := [name for name, root in roots.items() if not root.unit_root]:
        yield f"A unit root is rejected for {listed(stationary)}; the cointegration test assumes one."
    if shared := [name for name, root in roots.items() if root.pooled_statistic is None]:
        yield f"Common factors explain all of {listed(shared)}, so there is no place-specific part to test."
    limit = factor_limit(len(panel.periods) - 1, len(panel.units), options.kmax)
    counts = {quoted(name): root.factors for name, root in roots.items()} | {"the residuals": test.factors}
    if options.factors is None and (full := [name for name, count in counts.items() if count == limit]):
        yield (
            f"The rule for counting factors chose its maximum, {limit}, for {listing(full, 6)}. Try fixing the "
            "number of factors to see whether the verdicts hold."
        )


def sign_warnings(fits: Mapping[str, Fit]) -> Iterator[str]:
    """Yields a warning if the estimators disagree on a sign.

    The published variant is left out, since its sign depends on the unit of measurement.
    """
    sound = [fit.coefficients for name, fit in fits.items() if name != "published"]
    names = sound[0] if sound else ()
    if split := [name for name in names if len({one[name].estimate > 0 for one in sound}) > 1]:
        yield f"The sign depends on the estimator for {listed(split)}."
