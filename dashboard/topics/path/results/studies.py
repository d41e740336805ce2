"""The studies' figure for crime, to which the life-cycle model is the second opinion."""

from dashboard.scenario import Scenario
from dashboard.topics.score import results as scoring
from solvers.bills.crime import record, words
from solvers.bills.crime.results import Crime
from solvers.errors import InputError
from solvers.text import lower_first


def crime_of(scenario: Scenario) -> Crime | None:
    """Returns the studies' figure for the whole bill's effect on crime, or None if there is no bill."""
    try:
        score = scoring.score(scenario)
    except InputError as error:  # the models can answer for some places that a score cannot
        why = f"the bill cannot be scored here ({lower_first(str(error)).removesuffix('.')})"
        return Crime(
            property=None,
            violent=None,
            why=why,
            years=None,
            victims=None,
            break_even=None,
            words=words.no_figure(why),
            record=record.sentence(),
            cautions=(),
            extrapolated=(),
        )
    return score.crime if score.provisions else None
