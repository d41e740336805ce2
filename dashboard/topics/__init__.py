"""The topics, one to a folder. Pages, commands and the names in a link follow the order of `NAMES`."""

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
