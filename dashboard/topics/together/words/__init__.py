"""The models side by side, in words."""

from dashboard.content import Table
from dashboard.topics.equilibrium.words import price
from dashboard.topics.path.words import studies
from dashboard.topics.together.results import STYLISED, Answer, Together
from solvers.bills.crime.results import Crime, CrimeChange
from solvers.bills.crime.studies import KINDS
from solvers.bills.crime.words import per_cent, span
from solvers.text import figures, listing

_LEVERS = {"police": "police spending", "sentence": "sentences", "sanction": "the sanction"}
_APART = "Each row answers a different question, so their figures must not be added or averaged."


def shown(result: Together) -> list[Answer]:
    """Returns the answers to show: those that respond to this reform, rest on data, and are not artifacts."""
    return [
        a
        for a in result.answers
        if a.change is not None
        and set(a.levers) & set(result.moved)
        and not a.artefact
        and a.model != STYLISED
    ]


def studied(result: Together) -> dict[str, CrimeChange | None]:
    """Returns the studies' change in each kind of crime, by row label. It is empty if there is no bill."""
    return {f"Studies: {kind} crime": getattr(result.studies, kind) for kind in KINDS if result.studies}


def verdict(result: Together) -> str:
    """Returns the studies' finding, followed by the models' `opinion`."""
    return price.joined(studies.finding(result.studies) if result.studies else "", opinion(result))


def opinion(result: Together) -> str:
    """Returns a sentence for each model whose answer is fit to quote."""
    if result.studies and not result.moved:
        return "The bill moves no lasting lever of any model here."
    if not result.moved:
        return "The policy is the baseline in the long run, so no model expects crime to change."
    if result.moved == ("sanction",):
        return "Only the deterrence model responds to the sanction, and it is an illustration, fitted to no place."
    own, *others = result.answers
    sentences = [_life_cycle(own)]
    sentences += [_across_states(a) for a in others if a.quotable and a in shown(result)]
    if len(sentences) == 1:
        sentences.append("No other model here is fit to quote.")
    return " ".join(sentences)


def table(result: Together) -> Table:
    crime = result.studies
    rows = [_study(label, change, crime) for label, change in studied(result).items() if crime]
    rows += [
        (
            a.model,
            _share(a.change or 0),
            "none" if a.low is None or a.high is None else f"{_share(a.low)} to {_share(a.high)}",
            f"{a.origin}. {a.basis} Responds to {listing([_LEVERS[lever] for lever in a.levers])}."
            + ("" if a.quotable else " Not fit to quote for this reform."),
        )
        for a in shown(result)
    ]
    columns = ["Source", "Change in crime", "Interval", "What it rests on"]
    note = f"{_APART} The deterrence model is fitted to no place, so it gives no figure."
    note = price.joined(studies.caveat(crime) if crime else "", note, *_warnings(result))
    return Table(columns, rows, "What the studies and each model say", note, None, (3,))


def _study(label: str, change: CrimeChange | None, crime: Crime) -> tuple[str, str, str, str]:
    if change is None:
        return label, "no figure", "none", f"No figure is given: {crime.why}."
    qualifier = " They cannot rule out no change." * (change.holds_zero and change.low != change.high)
    rests = f"Studies of real reforms. Reported crime in an average year of the bill.{qualifier}"
    return label, per_cent(change.percent), span(change), rests


def _warnings(result: Together) -> list[str]:
    """Returns each warning once, after the names of the models that give it."""
    givers: dict[str, list[str]] = {}
    for answer in shown(result):
        for warning in answer.warnings:
            givers.setdefault(warning, []).append(f"“{answer.model}”")
    grouped: dict[str, list[str]] = {}
    for warning, models in givers.items():
        grouped.setdefault(listing(models), []).append(warning)
    return [f"Cautions for {models}: {' '.join(warnings)}" for models, warnings in grouped.items()]


def _life_cycle(answer: Answer) -> str:
    lead = "As a second opinion, in the life-cycle model's long run"
    if answer.change is None or answer.unnoticed is None:
        return f"{lead}, no range can be given for the change in crime."
    unnoticed, noticed = (
        price.more_or_less(1 + end, 1, "property crime") for end in (answer.unnoticed, answer.change)
    )
    ends = f"{unnoticed} if nobody notices, and {noticed} in a stress test where everyone does"
    every = [end for end in (answer.change, answer.unnoticed, answer.low, answer.high) if end is not None]
    if answer.low is not None and answer.high is not None:
        ends += f" (in nine draws of ten, from {_crime(answer.low)} to {_crime(answer.high)})"
    if min(every) < 0 < max(every):
        return f"{lead}, the direction is too close to call: there is {ends}."
    return f"{lead}, there is {ends}."


def _across_states(answer: Answer) -> str:
    low, high = answer.low or 0, answer.high or 0
    what = "no clear change in crime" if low <= 0 <= high else _crime(answer.change or 0)
    return (
        f"Across US states, such a change in police goes with {what} (from {_crime(low)} to {_crime(high)}): "
        "an association, not a cause."
    )


def _crime(share: float) -> str:
    return price.more_or_less(1 + share, 1, "crime")


def _share(share: float) -> str:
    return figures(float(f"{100 * share:.3g}"), sign=True) + "%"
