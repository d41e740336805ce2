"""Published figures of Costantini, Meco and Paradiso. Their panel is not bundled, so few can be checked."""

from scipy.special import ndtr

from dashboard.checks import Check, Paper, compare, unchecked
from dashboard.scenario import Scenario
from dashboard.topics.cointegration import results
from solvers import datasets
from solvers.cointegration import PUBLISHED, Coefficient, Specification, equal_slopes
from solvers.results import Progress, no_progress

_NO_INEQUALITY = "The inequality series are not bundled."
_ELASTICITIES = {(fit.crime, fit.inequality, fit.deterrence): fit.coefficients for fit in PUBLISHED}


def paper(progress: Progress = no_progress) -> Paper:
    """Returns the checks of the paper's figures, most of which can only be listed."""
    return Paper(
        key="cointegration",
        citation="Costantini, Meco and Paradiso, Do inequality, unemployment, and deterrence affect crime "
        "over the long run?",
        scope="The paper's 50 states for 1978–2013 are not bundled, so none of its estimates is replicated "
        "here. Remarks on a rebuilt panel report separate tests, and are not computed now.",
        rule="Counts must be equal, and p-values within one unit of the last printed digit.",
        checks=(*_dependence(), *_estimates(), *_arithmetic()),
    )


def _dependence() -> list[Check]:
    columns = Specification(unit="state", time="year", y="property", x=("unemployment", "prisoners"))
    found = results.analysis(Scenario(), datasets.load("states"), columns).run().cd
    why = "Ours is for 49 states in 1980–2010, a different sample."
    return [
        unchecked(f"Mean correlation across states: {label}", "Table 1", printed, 3, why, ours)
        for label, printed, ours in (
            ("property crime", 0.710, found["property"].mean_correlation),
            ("its yearly change", 0.402, found["property"].differences_correlation),
            ("unemployment", 0.676, found["unemployment"].mean_correlation),
        )
    ]


def _estimates() -> list[Check]:
    police, prison = (_ELASTICITIES["property", "top10", measure] for measure in ("police", "prison"))
    matched = f"{_NO_INEQUALITY} On a rebuilt panel it matches."
    missed = f"{_NO_INEQUALITY} On a rebuilt panel it does not reproduce."
    variant = f"{_NO_INEQUALITY} On a rebuilt panel only a variant that depends on crime's units matches."
    rough = f"{_NO_INEQUALITY} A rebuilt police series only approximates the authors'."
    admissions = "Neither the inequality series nor prison admissions are bundled."
    slope = "Elasticity of property crime to"
    return [
        unchecked("Dependence (CD) of the top 10% share", "Table 1", 182.82, 2, matched),
        unchecked("Unit root in its one common factor (ADF)", "Table 2", -1.752, 3, matched),
        unchecked("Unit root in its remainders (pooled Z)", "Table 2", 3.538, 3, missed),
        unchecked("Specifications cointegrated at 5%, of 36", "Tables 3 and 4, counted", 32, 0, missed),
        unchecked(f"{slope} the top 10% share", "Table 5", police["inequality"][0], 3, variant),
        unchecked(f"{slope} unemployment", "Table 5", police["unemployment"][0], 3, variant),
        unchecked(f"{slope} police", "Table 5", police["deterrence"][0], 3, rough),
        unchecked(f"{slope} prison", "Table 5", prison["deterrence"][0], 3, admissions),
    ]


def _arithmetic() -> list[Check]:
    differ = "Of 3 comparisons, those where police and prison differ:"
    two_sided = "The paper prints a two-sided p-value for a right-tailed test."
    tail = "The printed p-value is that of the wrong tail. Neither is significant."
    return [
        compare(f"{differ} property crime", "Footnote 20", 3, _unequal("property"), 0, 0, basis="arithmetic"),
        compare(f"{differ} violent crime", "Footnote 20", 1, _unequal("violent"), 0, 0, basis="arithmetic"),
        compare("p-value of Z = 1.725", "Table 2", 0.084, ndtr(-1.725), 0.001, 3, two_sided, "arithmetic"),
        compare("p-value of DHp = −0.157", "Table 4", 0.438, ndtr(0.157), 0.001, 3, tail, "arithmetic"),
    ]


def _unequal(crime: str) -> int:
    """Counts the inequality measures under which the printed police and prison slopes differ, at 5%."""

    def slope(inequality: str, measure: str) -> Coefficient:
        estimate, error = _ELASTICITIES[crime, inequality, measure]["deterrence"]
        reach, chance = 1.96 * error, float(2 * ndtr(-abs(estimate / error)))
        return Coefficient(
            estimate=estimate, std_error=error, low=estimate - reach, high=estimate + reach, p_value=chance
        )

    tests = (equal_slopes(slope(name, "police"), slope(name, "prison")) for name in ("top10", "top5", "gini"))
    return sum(test.p_value < 0.05 for test in tests)
