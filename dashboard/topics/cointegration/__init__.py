"""Panel cointegration, after Costantini, Meco and Paradiso."""

from dashboard.topic import Topic

TOPIC = Topic(
    __name__,
    "Panel data",
    job="Use your own data",
    parts=("parameters", "page", "evidence", "coverage"),
    group="cointegration",
    commands={
        "cointegration": "Long-run elasticities of crime in a panel, with every test.",
        "cointegration-grid": "The same for many crimes and measures at once.",
        "cointegration-what-if": "The long-run change in crime when a regressor rises.",
        "cointegration-describe": "Means by place, and how far regions move together.",
        "cointegration-theory": "The supply of crime and the demand for it, after a change.",
    },
)
