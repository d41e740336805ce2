"""Published figures of Ferraz and Soares, beside the life-cycle model at their printed parameters."""

from dashboard.checks import UNEXPLAINED, Basis, Check, Paper, compare
from dashboard.scenario import Scenario
from dashboard.topics.equilibrium import results
from solvers.equilibrium import Equilibrium
from solvers.results import Progress, no_progress

_TOLERANCE = 0.02
_BN, _M = 1e9, 1e6

# Table 2, model column: the ages, their place in a profile that starts at 18, and the prisoners.
_PRISONERS = (
    ("18 to 24", slice(0, 7), 143_000),
    ("25 to 34", slice(7, 17), 153_000),
    ("35 to 44", slice(17, 27), 134_000),
    ("45 and over", slice(27, None), 54_000),
)
# Table 3, for the same ages: percent of admissions in the paper's model, and in its arrest data.
_ADMISSIONS = ((39.4, 40.4), (22.3, 26.1), (27.4, 22.0), (10.9, 11.3))
_INPUTS = "Possibly because the paper rounds its parameters and omits its discount factor."
_ELASTIC = "Crime responds more at the printed parameters than the paper reports; the cause is unknown."
_FLAT = "The loss is very flat near its minimum, so small differences move the recommendation."


def paper(progress: Progress = no_progress) -> Paper:
    """Returns the checks of the life-cycle model against the paper's figures."""
    start = results.baseline(Scenario())
    return Paper(
        key="equilibrium",
        citation="Ferraz and Soares, Socially Optimal Crime and Punishment",
        scope="The model is solved afresh. The paper omits its discount factor, so ours is fitted to its 15 "
        "million crimes: that row is no test, and the others all depend on it.",
        rule="The tolerance is 2% of the published figure.",
        checks=(*_baseline(start), *_admissions(start), *_their_optimum(start), *_our_optima(progress)),
    )


def _baseline(start: Equilibrium) -> list[Check]:
    slopes = results.marginal(Scenario())
    freedom = "The paper does not say how it values 90 days; the conversion from a year is ours."
    return [
        _row("Crimes in 2004, millions", "Table 2", 15, start.crimes / _M, 2, basis="fitted"),
        _row("Prisoners, all ages", "Table 2, summed", 484_000, start.prisoners, 0, _INPUTS),
        *(
            _row(f"Prisoners aged {ages}", "Table 2", printed, start.ages.prisoners[span].sum(), 0, _INPUTS)
            for ages, span, printed in _PRISONERS
        ),
        _row("Value of 90 days' freedom, $", "Table 2", 1000, start.value_of_freedom, 0, freedom),
        _row("Elasticity of crime to police", "Table 2", -0.55, slopes.elasticity_police, 3, _ELASTIC),
        _row("Elasticity of crime to prisoners", "Table 2", -0.27, slopes.elasticity_prisoners, 3, _ELASTIC),
        _row("Crimes an offender a year", "Section 3.3", 8.7, start.crimes / start.offenders, 2),
        _row("Social loss in 2004, $ billion", "Footnote 15", 55.9, start.loss.total / _BN, 2),
    ]


def _admissions(start: Equilibrium) -> list[Check]:
    shares = 100 * start.ages.admissions / start.ages.admissions.sum()
    return [
        _row(
            f"Admissions aged {ages}, % (arrest data: {seen})",
            "Table 3",
            printed,
            shares[span].sum(),
            1,
            _INPUTS,
        )
        for (ages, span, _), (printed, seen) in zip(_PRISONERS, _ADMISSIONS, strict=True)
    ]


def _their_optimum(start: Equilibrium) -> list[Check]:
    # Section 4.1 gives the policy as $14.7 billion and a yearly release rate of 0.39.
    end = results.reform(Scenario().replace(police=14.7, sentence=12 * (1 / 0.39 - 1)))
    gain = (start.loss.total - end.loss.total) / _BN
    small = "A small gap between two large losses, so slight differences in each are magnified."
    return [
        _row("At the paper's optimum: crimes, millions", "Table 4", 19.1, end.crimes / _M, 2),
        _row("At the paper's optimum: prisoners", "Table 4", 435_300, end.prisoners, 0),
        _row("At the paper's optimum: social loss, $ billion", "Table 4", 53.3, end.loss.total / _BN, 2),
        _row("At the paper's optimum: gain over 2004, $ billion", "Table 5", 2.6, gain, 2, small),
    ]


def _our_optima(progress: Progress) -> list[Check]:
    def recommended(**goal: float | str) -> Equilibrium:
        progress(0.5)
        return results.optimum(Scenario().replace(**goal), "sentence").run().recommended

    best, capped = recommended(), recommended(max_crimes=15.1 * _M)  # footnote 19's ceiling
    longest = max(best.sentence, *(recommended(metric=metric).sentence for metric in ("srs", "rs")))
    beyond = (
        "Counting former prisoners' lost earnings, ours passes the paper's range at its main police share."
    )
    return [
        _row("Recommended police budget, $ billion", "Table 4", 14.7, best.police / _BN, 2, _FLAT),
        _row("Recommended sentence, months", "Table 4", 18.7, best.sentence, 1, _FLAT),
        _row("With no more crime: police budget, $ billion", "Table 6", 17.4, capped.police / _BN, 2, _FLAT),
        _row("With no more crime: sentence, months", "Table 6", 29.4, capped.sentence, 1, _FLAT),
        _row("Longest sentence under any metric, months", "Section 4.5", 24, longest, 1, beyond),
    ]


def _row(
    figure: str,
    source: str,
    published: float,
    ours: float,
    decimals: int,
    why: str = UNEXPLAINED,
    basis: Basis = "solved",
) -> Check:
    return compare(figure, source, published, ours, _TOLERANCE * abs(published), decimals, why, basis)
