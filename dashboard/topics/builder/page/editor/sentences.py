"""Each kind of provision as a sentence with blanks, and the rest of its fields as a form."""

from dashboard.topics.score.controls.blanks import Blanks
from dashboard.ui.elements import Node
from solvers.bills import FIELDS, SETTINGS
from solvers.places import Place

_WHERE: dict[str, str] = {setting: setting for setting in SETTINGS}
_OPTIONS = {
    "applies_to": {"new": "New cases", "inside": "Those already inside", "both": "Both"},
    "payer": {"": "Shared as it is today", "state": "The state", "local": "Localities"},
}
_DATES = ("applies_to", "lag_months", "ramp_months")
_OWN = ("spread", "shape", "stays", "people_inside", "cases_low", "cases_high", "offenses")


def sentence(blanks: Blanks, place: Place) -> list[Node]:
    """Returns a provision as a sentence with blanks to fill in. Its kind must be a known one."""
    box, kind = blanks.box, blanks.typed["kind"]
    if kind == "police":
        return _police(blanks)
    if kind == "cost":
        payer = blanks.choice("payer", {"state": "the state", "local": "localities"})
        amounts = box("amounts", label="Amounts, one for each year")
        repeats = blanks.choice(
            "recurring", {"false": "and then nothing", "true": "and the last amount goes on"}
        )
        return [box("label", "Courts"), " costs ", payer, " ", amounts, " by year, ", repeats, "."]
    who = _who(blanks, place, kind)
    match kind:
        case "minimum" | "maximum":
            return [f"Set a {kind} of ", box("term_months"), " months for ", *who, "."]
        case "share-served":
            shares = [box("served_now"), " to ", box("served_new")]
            return ["Change the share of the sentence served from ", *shares, " for ", *who, "."]
        case "credit":
            days = [box("days_now", "0"), " to ", box("days_new")]
            return ["Change earned time from ", *days, " days for each 30 served, for ", *who, "."]
        case "move":
            to = blanks.choice("to", _WHERE | {"none": "no sentence"})
            term = (
                [" for ", box("term_months", "as many"), " months"]
                if blanks.typed.get("to") != "none"
                else []
            )
            return ["Move ", *who, " to ", to, *term, "."]
        case "new-cases":
            return ["Add ", *who, "."]
        case "release":
            return ["Release ", *who, "."]
    return [
        "Change time served by ",
        box("percent", "0"),
        "% and ",
        box("add_months", "0"),
        " months for ",
        *who,
        ".",
    ]


def _who(blanks: Blanks, place: Place, kind: str) -> list[Node]:
    """Returns the part of the sentence that says which cases are affected.

    The list of offenses stays in the sentence when the user switches to their own cases, so it keeps the
    focus.
    """
    box, new = blanks.box, kind == "new-cases"
    if blanks.has_own_cases:
        stay = ["the stays listed below"] if blanks.typed.get("stays") else [box("months"), " months"]
        words = [
            box("cases"),
            f" {'new ' * new}cases a year, by ",
            blanks.offenses(place),
            " count, who serve ",
        ]
        words += [*stay, " in ", blanks.choice("setting", _WHERE)]
    else:
        words = [box("share", "100%" if new else "all"), " more " if new else " of ", blanks.offenses(place)]
        words.append(" prisoners" if kind == "release" else " cases")
    if kind == "move" and not blanks.has_own_cases:
        words += [" with stays under ", box("under_months", "any"), " months"]
    return words


def _police(blanks: Blanks) -> list[Node]:
    if blanks.typed.get("percent"):
        return ["Change police spending by ", blanks.box("percent"), "%."]
    if blanks.typed.get("amount"):
        return ["Change police spending by ", blanks.box("amount"), " a year."]
    return ["Hire ", blanks.box("officers"), " officers, at ", blanks.box("officer_cost"), " a year each."]


def other_fields(blanks: Blanks) -> list[str]:
    """Returns the names of the provision's fields that its sentence has not drawn, dates first."""
    kind = blanks.typed["kind"]
    unused = {"cases", "months", "setting", *(() if blanks.has_own_cases else _OWN)}
    unused |= {"release": {"applies_to", "ramp_months"}, "new-cases": {"applies_to", "people_inside"}}.get(
        kind, set()
    )
    order = (*_DATES, "share", "over_months", "under_months", "parole_months", *_OWN, *FIELDS[kind], "label")
    return [
        field
        for field in dict.fromkeys(order)
        if field in (*FIELDS[kind], "label")
        and field not in blanks.drawn
        and (field not in unused or blanks.typed.get(field))
    ]


def form(blanks: Blanks, fields: list[str]) -> list[Node]:
    """Returns a labeled control for each of these fields."""
    return [blanks.labeled(field, _OPTIONS.get(field)) for field in fields]
