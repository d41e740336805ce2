"""The deterrence model of Bekar, Carlaw and Eaton."""

from dashboard.topic import Topic

TOPIC = Topic(
    __name__,
    "Deterrence",
    parts=("parameters", "page", "evidence", "coverage"),
    group="abm",
    commands={
        "abm": "Long-run violations and cost in the deterrence model.",
        "cliff": "Long-run violations at every level of resources.",
        "simulate": "One seeded history of violations, catches and beliefs.",
        "dynamics": "Attractors, tipping points and persistence under a policy.",
        "rational": "The equilibria when beliefs about risk are correct.",
        "sanction-cliff": "Long-run violations at every sanction.",
        "sanction-surface": "Long-run violations over resources and sanction together.",
        "drop-map": "The height of the cliff over the mean and spread of gains.",
        "crackdown": "The best passive, two-bin or three-bin policy.",
        "savings": "What crackdowns save, by height of cliff and harm ratio.",
        "crackdown-grid": "The paper's table of crackdown costs, beside ours.",
        "cost-surface": "The cost of every crackdown near the best one.",
        "cost-sections": "The cost as each number of the paper's best three-bin policy moves.",
        "refinements": "What a third bin saves, beside the paper's tables.",
        "simulator-check": "The simulator against the exact distribution.",
        "signatures": "How crime in a real panel follows its own past, and past policing.",
    },
)
