"""Published figures: Tables 5 to 7 of Costantini, Meco and Paradiso, for 50 US states in 1978-2013.

These are the authors' elasticities and standard errors as printed. Nothing here is computed.
"""

from dataclasses import dataclass

from solvers.results import Result

PUBLISHED_CAVEAT = (
    "On rebuilt data we match the paper's elasticities only with a variant of its estimator that depends on "
    "the unit of measurement: counting crime per person instead of per 100,000 reverses the sign on "
    "inequality. We have not seen the authors' code, so use this variant for comparison, not as evidence."
)


@dataclass(frozen=True, kw_only=True, eq=False)
class PublishedFit(Result):
    """One printed regression: (estimate, standard error) of inequality, unemployment and deterrence."""

    table: int
    crime: str
    inequality: str
    deterrence: str
    coefficients: dict[str, tuple[float, float]]


_INEQUALITY = {5: "top10", 6: "top5", 7: "gini"}

# Table 6 has no regression of auto theft with prison: the authors found no cointegration there.
_ROWS = (
    (5, "property", "police", (2.985, 0.244), (0.618, 0.048), (-1.039, 0.136)),
    (5, "burglary", "police", (1.428, 0.210), (0.721, 0.041), (-0.864, 0.117)),
    (5, "auto_theft", "police", (1.711, 0.213), (-0.038, 0.042), (-0.621, 0.116)),
    (5, "larceny", "police", (3.032, 0.232), (0.550, 0.046), (-1.030, 0.129)),
    (5, "violent", "police", (2.655, 0.194), (0.271, 0.038), (-0.324, 0.109)),
    (5, "robbery", "police", (1.269, 0.160), (0.217, 0.032), (-0.680, 0.092)),
    (5, "property", "prison", (3.547, 0.261), (0.697, 0.048), (-0.104, 0.064)),
    (5, "burglary", "prison", (1.711, 0.225), (0.797, 0.042), (-0.031, 0.049)),
    (5, "auto_theft", "prison", (4.375, 0.211), (0.114, 0.040), (-0.545, 0.041)),
    (5, "larceny", "prison", (3.919, 0.246), (0.626, 0.045), (-0.181, 0.062)),
    (5, "violent", "prison", (3.977, 0.195), (0.281, 0.037), (-0.335, 0.047)),
    (5, "robbery", "prison", (2.943, 0.162), (0.201, 0.031), (-0.361, 0.033)),
    (6, "property", "police", (2.132, 0.183), (0.753, 0.050), (-1.111, 0.134)),
    (6, "burglary", "police", (0.974, 0.156), (0.778, 0.043), (-0.904, 0.115)),
    (6, "auto_theft", "police", (1.203, 0.158), (0.040, 0.044), (-0.649, 0.115)),
    (6, "larceny", "police", (2.183, 0.174), (0.692, 0.048), (-1.098, 0.128)),
    (6, "violent", "police", (1.918, 0.145), (0.395, 0.040), (-0.381, 0.108)),
    (6, "robbery", "police", (0.912, 0.121), (0.282, 0.034), (-0.702, 0.091)),
    (6, "property", "prison", (2.258, 0.196), (0.849, 0.051), (-0.030, 0.064)),
    (6, "burglary", "prison", (0.819, 0.171), (0.874, 0.045), (0.050, 0.050)),
    (6, "larceny", "prison", (2.613, 0.185), (0.798, 0.048), (-0.122, 0.063)),
    (6, "violent", "prison", (2.856, 0.146), (0.446, 0.039), (-0.321, 0.047)),
    (6, "robbery", "prison", (2.113, 0.123), (0.342, 0.033), (-0.352, 0.033)),
    (7, "property", "police", (4.726, 0.324), (0.646, 0.049), (-0.765, 0.144)),
    (7, "burglary", "police", (2.611, 0.288), (0.760, 0.043), (-0.681, 0.129)),
    (7, "auto_theft", "police", (2.777, 0.280), (-0.013, 0.041), (-0.430, 0.122)),
    (7, "larceny", "police", (4.788, 0.306), (0.572, 0.048), (-0.777, 0.136)),
    (7, "violent", "police", (4.003, 0.249), (0.302, 0.037), (-0.050, 0.112)),
    (7, "robbery", "police", (2.115, 0.215), (0.230, 0.032), (-0.506, 0.096)),
    (7, "property", "prison", (6.571, 0.340), (0.639, 0.048), (-0.281, 0.063)),
    (7, "burglary", "prison", (4.586, 0.291), (0.699, 0.043), (-0.247, 0.049)),
    (7, "auto_theft", "prison", (6.694, 0.266), (0.108, 0.038), (-0.607, 0.040)),
    (7, "larceny", "prison", (6.730, 0.323), (0.571, 0.045), (-0.321, 0.065)),
    (7, "violent", "prison", (6.467, 0.259), (0.256, 0.036), (-0.467, 0.049)),
    (7, "robbery", "prison", (5.003, 0.211), (0.157, 0.029), (-0.468, 0.033)),
)

PUBLISHED: tuple[PublishedFit, ...] = tuple(
    PublishedFit(
        table=table,
        crime=crime,
        inequality=_INEQUALITY[table],
        deterrence=measure,
        coefficients={"inequality": inequality, "unemployment": unemployment, "deterrence": deterrence},
    )
    for table, crime, measure, inequality, unemployment, deterrence in _ROWS
)
