"""Published figures of Petterini and Flores. Their records are not public, so only arithmetic is checked."""

from dashboard.checks import Check, Paper, compare, unchecked
from solvers.copula.families.copulas import FAMILIES
from solvers.copula.published import TABLE_3, Block
from solvers.results import Progress, no_progress

_NO_DATA = "The records of the 5,075 Brazilian cities are not public."


def paper(progress: Progress = no_progress) -> Paper:
    """Returns the checks of the paper's figures."""
    return Paper(
        key="copula",
        citation="Petterini and Flores, Copula econometrics to evaluate the simultaneity between crime and "
        "private policing",
        scope="No estimate in the paper is replicated: we only check that its printed figures agree with "
        "each other. The bundled cities are simulated from those estimates, so they are no evidence for them.",
        rule="The tolerance is one unit of the last printed digit.",
        checks=(*_estimates(), *_arithmetic()),
    )


def _estimates() -> list[Check]:
    _, gaussian, fgm, *_ = TABLE_3
    reason = f"{_NO_DATA} It is in doubt: near independence, these two are almost the same model."
    return [
        *(
            unchecked(
                f"Scaled effect of security on crime, block {block.name}",
                "Table 3",
                _printed(block, "Private security", 0),
                2,
                _NO_DATA,
            )
            for block in TABLE_3[1:]
        ),
        unchecked("Log-likelihood, FGM less Gaussian", "Table 3", fgm.loglik - gaussian.loglik, 1, reason),
        unchecked("Normality test of crime (Skeels-Vella)", "Section 4", 8.8, 1, _NO_DATA),
        unchecked("Normality test of security (Skeels-Vella)", "Section 4", 17.9, 1, _NO_DATA),
    ]


def _arithmetic() -> list[Check]:
    _, gaussian, fgm, clayton, _ = TABLE_3
    gamma1 = _printed(gaussian, "Private security", 0) / _printed(gaussian, "Precision (σ)", 0)
    gamma2 = _printed(gaussian, "Crime", 1) / _printed(gaussian, "Precision (σ)", 1)
    tau = FAMILIES["clayton"].tau(clayton.rho)
    misprint = "The text starts from 5.38, where Table 3 prints 5.32."
    return [
        compare("Effect of security on crime (γ1)", "Section 5", -0.62, gamma1, 0.01, 3, basis="arithmetic"),
        compare(
            "Effect of crime on security (γ2)", "Section 5", 1.49, gamma2, 0.01, 3, misprint, "arithmetic"
        ),
        compare("Kendall's τ under Clayton", "Section 5", 0.64, tau, 0.01, 3, basis="arithmetic"),
        *(
            compare(f"AIC, block {block.name}", "Table 3", block.aic, _aic(block), 0.1, 1, basis="arithmetic")
            for block in (gaussian, fgm)
        ),
    ]


def _printed(block: Block, term: str, equation: int) -> float:
    entry = block.rows[term][equation]
    assert entry is not None
    return entry[0]


def _aic(block: Block) -> float:
    terms = sum(entry is not None for row in block.rows.values() for entry in row)
    return 2 * (terms + 1) - 2 * block.loglik  # the one more is ρ
