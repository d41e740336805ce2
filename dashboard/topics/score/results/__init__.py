"""A scenario's bill and its score. Scores are not cached, since computing one is quicker."""

from dataclasses import replace

from dashboard.scenario import SPECS, Scenario, provisions
from dashboard.topics.score.results import levers
from dashboard.topics.score.results.place import place_of
from solvers import bills, victims
from solvers.bills import Bill, Office, ProvisionError, Score, Studies, VictimCosts
from solvers.errors import InputError
from solvers.places import Place


def score(scenario: Scenario) -> Score:
    """Returns the score of a scenario's bill in its place. An error names the lever or provision at fault."""
    return score_in(scenario, place_of(scenario))


def score_the_rest(scenario: Scenario) -> tuple[Score, dict[str, ProvisionError]]:
    """Returns the score without the provisions that cannot be scored here, and each one's error."""
    place, office, refused = place_of(scenario), scenario.get(Office), {}
    for name, text in scenario.provisions.items():
        try:
            if (one := provisions.from_text(text)).enabled:
                bills.check(one, place, office, provisions.title(name))
        except ProvisionError as error:
            refused[name] = error
    return score_in(scenario.without(refused) if refused else scenario, place), refused


def score_in(scenario: Scenario, place: Place) -> Score:
    """Returns the score of a scenario's bill in the given place."""
    office = scenario.get(Office)
    try:
        found = bills.score(
            bill(scenario, place), place, office, scenario.get(Studies), victim_costs=victim_costs(scenario)
        )
    except ProvisionError as error:
        if (name := source(error.provision)) in levers.LEVERS:
            raise InputError(error.problem, "offenses" if error.field == "offenses" else name) from None
        raise InputError(str(error), name) from None
    cautions = levers.warnings(scenario, place, office)
    return replace(found, warnings=(*cautions, *found.warnings)) if cautions else found


def bill(scenario: Scenario, place: Place) -> Bill:
    """Returns the scenario's bill: the provisions that its levers stand for, then its own."""
    shorthand = levers.provisions(scenario, place, scenario.get(Office))
    own = {provisions.title(name): provisions.from_text(text) for name, text in scenario.provisions.items()}
    names = [*(SPECS[lever].label for lever, _ in shorthand), *own]
    return Bill([*(fields for _, fields in shorthand), *own.values()], names)


def victim_costs(scenario: Scenario) -> VictimCosts:
    """Returns the Perry model's costs of each crime to its victim, with any that the scenario changes."""
    changes = scenario.changes
    return VictimCosts(
        {crime: changes.get(f"victim_cost_{crime}", cost) for crime, cost in victims.MONEY_LOSS.items()},
        {
            crime: changes.get(f"quality_cost_{crime}", cost)
            for crime, cost in victims.QUALITY_OF_LIFE.items()
        },
    )


def source(name: str) -> str:
    """Returns the name in a link of the lever or provision that a score calls `name`."""
    return next(key for key in (*levers.LEVERS, *provisions.NAMES) if SPECS[key].label == name)
