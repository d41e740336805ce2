"""The technical words on this page, a line each."""

from dashboard.topics.equilibrium.terms import TERMS as LIFE_CYCLE

TERMS = {
    "Baseline": "The policy that a reform is compared with.",
    "Studies": "Estimates from real reforms of how reported crime moves with prisoners and with police.",
    "Life-cycle model": "People of every age weigh crime against work, knowing the true risk.",
    "Deterrence model": "People judge the risk from recent experience. It is stylized: not fitted to data.",
    "Panel": "US states followed over the years. It shows what moves with crime, not what causes it.",
    "Lever": "Something that policy sets: police spending, the sentence or the sanction.",
    "Sanction": "The penalty in the deterrence model, in that model's own units.",
    "NRS": LIFE_CYCLE["NRS"],
    "SRS, RS": "Metrics that count only taxpayers and victims; RS adds ex-prisoners' lost earnings.",
}
