"""The life-cycle model of Ferraz and Soares."""

from dashboard.topic import Topic

TOPIC = Topic(
    __name__,
    "Life cycle",
    parts=("parameters", "page", "evidence"),
    group="equilibrium",
    commands={
        "equilibrium": "Crime, prisoners and social loss under one policy.",
        "level-sentence": "The sentence that keeps crime level under a police budget.",
        "optimum": "The policy with the lowest social loss.",
        "sweep": "Outcomes as one lever moves and the other is held.",
        "margins": "Why crime, prisoners and the loss move: deterrence, incapacitation, rehabilitation and load.",
        "shares": "The best policy under each welfare metric and police share.",
        "calibrate": "Refit the life-cycle model to four figures from your state or country.",
        "moments": "Refit the life-cycle model to the paper's nine moments.",
        "uncertainty": "How sure a reform's effects are, over assumed ranges.",
    },
)
