"""The sentences that only a briefing needs."""

from dataclasses import replace
from datetime import date

from dashboard.content import Headline, Table
from dashboard.scenario import Scenario
from dashboard.scenario.words import changed
from dashboard.topics.equilibrium.words import METRICS, price
from dashboard.topics.note.parameters import Heading, HouseStyle
from dashboard.topics.note.words import front, grounds
from solvers.bills import Score, Studies
from solvers.bills.crime.studies import POLICE_SOURCE
from solvers.equilibrium import Equilibrium, Model, Uncertainty
from solvers.errors import InputError
from solvers.text import day_words, exact

SECOND_OPINION = "A second opinion on crime"
NOTHING_LASTING = (
    "The life-cycle model has no long run to give for this bill. It knows only lasting changes in police spending "
    "and in the state's own prison cases for property crime and robbery, and the bill makes none."
)
OUTSIDE = "The studies give no figure for this bill. Do not quote the model's figures in their place."
ONLY_PROPERTY = "The model has property crime and robbery only, reported or not."
NOT_THE_SCORE = (
    f"This is a stress test, in which everyone knows of the change and acts on it. {ONLY_PROPERTY} Its prisoners "
    "and spending therefore differ from the score's: for beds and the budget, quote the score."
)
_TOO_SHORT = "The model cannot represent a stay under a year."
PANELS = "Panel estimates are Beccaria's own, from public data on US states. They are associations, not proof of cause."
NEED_DATA = "The further results also need their data, which this file does not hold."
DETERRENCE_SOURCE = (
    "Deterrence model: Bekar, Carlaw and Eaton (2023), “Enforcement Policy in a Dynamic Theory of Deterrence”, "
    "online appendix."
)
MODEL_SOURCES = (
    "Life-cycle model: Ferraz and Soares (2018), “Socially Optimal Crime and Punishment”.",
    "Preschool: García, Bennhoff, Leaf and Heckman, “The Dynastic Benefits of Early Childhood Education”, "
    "appendix.",
)


def headline(score: Score) -> Headline:
    """Returns the score's headline, with the studies' track record if they give a figure for crime."""
    return Headline(score.headline, [], score.crime.record if grounds.has_crime_figure(score) else "")


def title(scenario: Scenario, place: str, is_bill: bool) -> str:
    named = ": ".join(filter(None, [scenario["bill_number"], scenario["bill_title"]]))
    return named or (f"A proposal for {place}" if is_bill else f"What crime and punishment cost in {place}")


def fiscal_effect(score: Score, style: HouseStyle) -> str:
    return price.joined(front.summary(score, style), front.range_line(score))


def by_year(score: Score, style: HouseStyle) -> Table:
    """Returns the fiscal note's table, with its note reworded since a briefing has no page of working."""
    table = front.table(score, style)
    return replace(table, note=table.note.replace("see the working", "the fiscal note shows the working"))


def assumptions(scenario: Scenario) -> Table:
    """Returns the table of changed parameters, without the provisions and the bill's name."""
    table, given = changed(scenario), {*scenario.provisions, *Heading.specs(), "office_name"}
    rows = dict(zip(scenario.changes, table.rows, strict=True))
    if "effective" in rows and scenario["effective"]:
        label, _, default = rows["effective"]
        rows["effective"] = (
            label,
            day_words(date.fromisoformat(scenario["effective"]), scenario["currency"]),
            default,
        )
    kept = [row for name, row in rows.items() if name not in given and row[1] != row[2]]
    return replace(table, rows=kept, verbatim=True)


def studies_source(studies: Studies) -> str:
    names = "; ".join(study.name for study in studies.chosen)
    return f"The next dollar, in prison: {names}. In police: {POLICE_SOURCE}"


def no_score(error: InputError) -> str:
    return f"This proposal cannot be scored, so only the models' results follow. {error}"


def no_model(error: InputError) -> str:
    # That error is worded for someone who has mistyped a field.
    why = _TOO_SHORT if _TOO_SHORT.removesuffix(".") in str(error) else str(error)
    return f"The life-cycle model has no result here, so there is no long run or second opinion. {why}"


def given(scenario: Scenario, before: Equilibrium, after: Equilibrium) -> str:
    """Returns the paragraph on what the long run is, and how the bill's provisions were put to the model."""
    longer = scenario.notes and scenario["diversion"] and after.time_served > before.time_served
    why = (
        "The mean stay is of those who still go to prison, so it rises when short stays are moved elsewhere."
    )
    return price.joined(NOT_THE_SCORE, *scenario.notes, why if longer else "")


def sanction(scenario: Scenario) -> str:
    return (
        f"The sanction goes from {exact(scenario.default('sanction'))} to {exact(scenario['sanction'])}. It moves "
        "only the deterrence model, which is stylized: it shows how deterrence can collapse, not where a real "
        "place's cliff lies."
    )


def metric(name: str) -> str:
    label, meaning = METRICS[name]
    return f"Welfare metric: {label}. {meaning}"


def draws(spread: Uncertainty) -> str:
    """Returns the paragraph on how the draws are made, and which assumption matters most."""
    text = (
        "Each draw varies the life-cycle model's assumptions within set ranges, and refits it to the "
        "baseline's crimes and prisoners."
    )
    if not spread.tornado:
        return text
    widest = spread.tornado[0]
    low, high = (spread.basis.money(end, sign=True, digits=2) for end in (widest.lowest, widest.highest))
    return (
        f"{text} The assumption that matters most is “{widest.label}”: alone, it moves the change in "
        f"the model's loss between {low} and {high} a year."
    )


def fit(model: Model) -> str:
    """Returns sentences on what the life-cycle model is fitted to, and what it leaves out."""
    said = "The life-cycle model is fitted to the US in 2004, and its sums are in that year's dollars."
    if model.changes():
        said = (
            "The life-cycle model's assumptions differ from its authors' fit to the US in 2004, through the place "
            f"or changes listed above. Its sums are for {model.basis.place}, in {model.basis.prices}."
        )
    return f"{said} {price.LEFT_OUT}"


def left_out(table: Table) -> str:
    """Returns the sentence that stands in for a table dropped for lack of space."""
    name = f"The table “{table.title}”" if table.title else "A table"
    return f"{name} is left out for space; the Word and Excel versions have it."
