"""The technical words on this page, a line each."""

from dashboard.ui import terms

TERMS = {
    "Time served": "Months inside for those who go to prison. A bill that cuts sentences by a quarter cuts this.",
    "Public spending": "Cash for police, prisons and supervision, less fines. Beds count at their marginal cost.",
    "Marginal cost": "What one bed more or less costs: food and medicine, not staff or buildings.",
    "Model's loss": "Police, prisons, property crime and lost earnings. No violent crime, and no price on liberty.",
    "Notice": "How far people change their behavior. With none, prison acts only by holding and marking them.",
    "Stress test": "The case in which everyone notices the bill, and changes behavior at once.",
    "Draw": "One set of assumptions, each picked at random from its range.",
    "Too close to call": "The direction differs in over a tenth of the draws.",
    "Present value": terms.APPRAISAL["Present value"],
}
