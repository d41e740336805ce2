"""Table 3 of Petterini and Flores, for 5,075 Brazilian cities in 2010: published figures, not our results.

Each coefficient is multiplied by its equation's precision σ, the reciprocal of the error's standard
deviation, so γ1 in block II is -3.82 / 6.21. Continuous controls are standardized.
"""

from dataclasses import dataclass

from solvers.results import Result

# An estimate and its standard error; None where the equation leaves the term out.
Entry = tuple[float, float] | None

PUBLISHED_CAVEAT = (
    "The paper's data are not public, so these figures cannot be reproduced. Its Gaussian and FGM fits are "
    "almost the same model, yet their log-likelihoods differ by 1,264, so its ranking is in doubt."
)


@dataclass(frozen=True, kw_only=True, eq=False)
class Block(Result):
    """One published fit.

    `rows` maps a label to its entries in the crime equation and the security equation.
    """

    name: str
    family: str
    rows: dict[str, tuple[Entry, Entry]]
    rho: float
    rho_error: float
    loglik: float
    aic: float


TABLE_3: tuple[Block, ...] = (
    Block(
        name="I: Gaussian, reduced form",
        family="gaussian",
        rows={
            "Crime": (None, None),
            "Private security": (None, None),
            "GDP per person": ((0.01, 0.01), (0.05, 0.02)),
            "Gini index": ((0.30, 0.02), (0.16, 0.04)),
            "Poverty": ((-0.10, 0.05), (-0.05, 0.11)),
            "Unemployment": ((0.08, 0.02), (0.03, 0.04)),
            "Formal jobs": ((0.01, 0.20), (0.13, 0.06)),
            "Life expectancy": ((-0.37, 0.06), (-0.05, 0.12)),
            "Child mortality": ((-0.29, 0.06), (0.01, 1.00)),
            "Illiteracy": ((0.11, 0.03), (-0.24, 0.09)),
            "At school, 11–14": ((-0.05, 0.02), (0.09, 0.05)),
            "At school, 15–17": ((-0.19, 0.02), (-0.13, 0.08)),
            "Piped water": ((0.09, 0.02), (-0.13, 0.06)),
            "Electricity": ((0.14, 0.02), (0.05, 0.06)),
            "Sewer": ((0.16, 0.02), (0.04, 0.06)),
            "Rural": ((-0.19, 0.02), (-0.24, 0.05)),
            "Young men": ((0.07, 0.02), (-0.06, 0.04)),
            "Metropolitan area": ((0.36, 0.05), (0.35, 0.08)),
            "Prison": ((0.38, 0.07), (2.13, 0.09)),
            "Local police": ((-0.04, 0.03), (0.07, 0.06)),
            "Constant": ((0.46, 0.02), (-1.98, 0.05)),
            "Precision (σ)": ((6.20, 0.04), (3.68, 0.11)),
        },
        rho=0.11,
        rho_error=0.03,
        loglik=-520.2,
        aic=1122.5,
    ),
    Block(
        name="II: Gaussian",
        family="gaussian",
        rows={
            "Crime": (None, (5.32, 0.23)),
            "Private security": ((-3.82, 0.17), None),
            "GDP per person": ((0.03, 0.02), (0.04, 0.02)),
            "Gini index": ((0.31, 0.02), (0.03, 0.04)),
            "Poverty": ((-0.10, 0.05), (0.04, 0.14)),
            "Unemployment": ((0.07, 0.02), (-0.06, 0.05)),
            "Formal jobs": (None, (0.24, 0.07)),
            "Life expectancy": ((-0.38, 0.06), (0.02, 0.05)),
            "Child mortality": ((-0.30, 0.06), None),
            "Illiteracy": ((0.11, 0.03), (-0.35, 0.10)),
            "At school, 11–14": ((-0.04, 0.02), (0.21, 0.05)),
            "At school, 15–17": ((-0.21, 0.02), (-0.06, 0.04)),
            "Piped water": ((0.09, 0.02), (-0.29, 0.06)),
            "Electricity": ((0.14, 0.02), (0.01, 0.2)),
            "Sewer": ((0.16, 0.02), (-0.05, 0.07)),
            "Rural": ((-0.20, 0.02), (-0.18, 0.05)),
            "Young men": ((0.04, 0.01), (-0.13, 0.04)),
            "Metropolitan area": ((0.42, 0.05), (0.12, 0.08)),
            "Prison": ((1.27, 0.08), (2.03, 0.09)),
            "Local police": ((-0.03, 0.03), (0.01, 0.07)),
            "Constant": ((0.46, 0.02), (-2.87, 0.07)),
            "Precision (σ)": ((6.21, 0.05), (3.60, 0.12)),
        },
        rho=-0.07,
        rho_error=0.05,
        loglik=295.8,
        aic=-509.6,
    ),
    Block(
        name="III: FGM",
        family="fgm",
        rows={
            "Crime": (None, (5.18, 0.21)),
            "Private security": ((-3.89, 0.16), None),
            "GDP per person": ((0.03, 0.01), (0.05, 0.02)),
            "Gini index": ((0.31, 0.02), (0.04, 0.04)),
            "Poverty": ((-0.11, 0.05), (0.02, 0.13)),
            "Unemployment": ((0.08, 0.02), (-0.08, 0.05)),
            "Formal jobs": (None, (0.23, 0.07)),
            "Life expectancy": ((-0.40, 0.06), (0.01, 0.06)),
            "Child mortality": ((-0.32, 0.06), None),
            "Illiteracy": ((0.12, 0.03), (-0.33, 0.10)),
            "At school, 11–14": ((-0.04, 0.02), (0.24, 0.05)),
            "At school, 15–17": ((-0.21, 0.02), (-0.10, 0.04)),
            "Piped water": ((0.10, 0.02), (-0.28, 0.06)),
            "Electricity": ((0.14, 0.02), (-0.01, 0.07)),
            "Sewer": ((0.16, 0.02), (-0.04, 0.07)),
            "Rural": ((-0.21, 0.02), (-0.18, 0.05)),
            "Young men": ((0.05, 0.02), (-0.16, 0.04)),
            "Metropolitan area": ((0.43, 0.05), (0.19, 0.08)),
            "Prison": ((1.28, 0.08), (2.46, 0.1)),
            "Local police": ((-0.04, 0.03), (0.01, 0.06)),
            "Constant": ((0.51, 0.02), (-2.84, 0.07)),
            "Precision (σ)": ((6.58, 0.04), (5.37, 0.09)),
        },
        rho=-0.17,
        rho_error=0.13,
        loglik=1559.4,
        aic=-3036.8,
    ),
    Block(
        name="IV: Clayton",
        family="clayton",
        rows={
            "Crime": (None, (2.85, 0.16)),
            "Private security": ((-3.97, 0.14), None),
            "GDP per person": ((0.04, 0.01), (0.03, 0.01)),
            "Gini index": ((0.24, 0.02), (0.16, 0.03)),
            "Poverty": ((-0.06, 0.04), (0.09, 0.06)),
            "Unemployment": ((0.03, 0.01), (-0.09, 0.02)),
            "Formal jobs": (None, (0.01, 0.02)),
            "Life expectancy": ((-0.29, 0.05), (-0.07, 0.04)),
            "Child mortality": ((-0.21, 0.05), None),
            "Illiteracy": ((0.14, 0.03), (0.01, 0.04)),
            "At school, 11–14": ((-0.01, 0.01), (0.01, 0.01)),
            "At school, 15–17": ((-0.23, 0.02), (-0.26, 0.02)),
            "Piped water": ((0.13, 0.02), (0.17, 0.03)),
            "Electricity": ((0.12, 0.02), (0.07, 0.03)),
            "Sewer": ((0.16, 0.02), (0.16, 0.03)),
            "Rural": ((-0.13, 0.02), (-0.06, 0.03)),
            "Young men": ((0.04, 0.01), (0.05, 0.02)),
            "Metropolitan area": ((0.27, 0.05), (0.01, 0.14)),
            "Prison": ((1.34, 0.07), (0.95, 0.07)),
            "Local police": ((-0.05, 0.03), (-0.05, 0.04)),
            "Constant": ((0.47, 0.02), (0.19, 0.03)),
            "Precision (σ)": ((6.38, 0.04), (6.85, 0.08)),
        },
        rho=3.65,
        rho_error=0.13,
        loglik=1377.8,
        aic=-2673.6,
    ),
    Block(
        name="V: Frank",
        family="frank",
        rows={
            "Crime": (None, (9.97, 0.28)),
            "Private security": ((-3.49, 0.15), None),
            "GDP per person": ((0.05, 0.01), (0.04, 0.02)),
            "Gini index": ((0.26, 0.02), (0.13, 0.03)),
            "Poverty": ((-0.10, 0.04), (0.26, 0.09)),
            "Unemployment": ((0.07, 0.02), (-0.16, 0.04)),
            "Formal jobs": (None, (0.10, 0.05)),
            "Life expectancy": ((-0.33, 0.05), (-0.01, 0.11)),
            "Child mortality": ((-0.27, 0.05), None),
            "Illiteracy": ((0.11, 0.03), (-0.01, 0.17)),
            "At school, 11–14": ((-0.01, 0.01), (0.04, 0.03)),
            "At school, 15–17": ((-0.19, 0.02), (-0.24, 0.03)),
            "Piped water": ((0.08, 0.02), (0.12, 0.04)),
            "Electricity": ((0.11, 0.02), (0.05, 0.04)),
            "Sewer": ((0.13, 0.02), (0.18, 0.04)),
            "Rural": ((-0.19, 0.02), (-0.14, 0.04)),
            "Young men": ((0.01, 0.05), (0.01, 0.02)),
            "Metropolitan area": ((0.42, 0.05), (0.11, 0.08)),
            "Prison": ((1.83, 0.07), (1.19, 0.09)),
            "Local police": ((-0.01, 0.02), (0.01, 0.04)),
            "Constant": ((0.34, 0.02), (-0.54, 0.06)),
            "Precision (σ)": ((6.40, 0.04), (6.86, 0.09)),
        },
        rho=2.89,
        rho_error=0.18,
        loglik=45.5,
        aic=-9.0,
    ),
)
