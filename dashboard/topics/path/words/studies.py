"""The studies' figure for crime in words, wherever the life-cycle model stands beside it."""

from solvers.bills.crime.results import Crime

_WHOLE_FORCE = (
    "The studies take a change in police to be of the whole force; the model moves only the part spent on "
    "property crime."
)


def caveat(crime: Crime) -> str:
    """Returns the terms, cautions and track record of the studies' figure, or "" if there is no figure."""
    if not crime.years:
        return ""
    terms = "The studies' figures are for reported crime in an average year of the bill, with 90% ranges."
    police = [_WHOLE_FORCE] * any(year.police for year in crime.years)
    return " ".join([terms, *police, *crime.cautions, crime.record])


def finding(crime: Crime) -> str:
    """Returns the studies' figures in a sentence, or why there are none."""
    return f"Studies of real reforms give no figure for crime: {crime.why}." if crime.why else crime.words


def line(crime: Crime | None) -> str:
    """Returns the studies' finding with its caveat, to stand beside the model's."""
    return f"{finding(crime)} {caveat(crime)}".strip() if crime else ""
