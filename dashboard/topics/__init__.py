"""One folder a topic. This order is that of the pages, the commands and the names in a link."""

NAMES = (
    "explorer",
    "builder",
    "score",
    "path",
    "beds",
    "places",
    "compare",
    "note",
    "briefing",
    "equilibrium",
    "abm",
    "tables",
    "cointegration",
    "copula",
    "perry",
    "trials",
    "reports",
    "together",
    "evidence",
)
