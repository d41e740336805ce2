"""The technical words on this page, a line each."""

TERMS = {
    "Equilibrium": "A state in which the risk that people expect is the risk that their crimes produce.",
    "Steady state": "Where crime and prison numbers settle once a policy has run for a lifetime.",
    "Social loss": "The model's own yearly loss from property crime. It has no violent crime and no price on liberty.",
    "Welfare metric": "The rule for whose losses count.",
    "NRS": "The welfare metric that counts everyone's losses, offenders' too. Theft itself is a transfer.",
    "SRS": "The metric that counts only taxpayers and victims, stolen property included.",
    "RS": "The same as SRS, plus ex-prisoners' lost earnings.",
    "Lost freedom": "What prisoners would earn outside, less what they consume inside. It can be negative.",
    "Lost skills": "The earning power that prison destroys.",
    "Draw": "One set of parameters, each picked at random from its range.",
    "Moment": "A real-world figure that the model is fitted to match.",
}
