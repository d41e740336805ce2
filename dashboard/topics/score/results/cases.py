"""A tally of the user's cases, put into a provision."""

from typing import Any

from dashboard.scenario import Scenario, provisions
from solvers.bills import Provision, read_provision
from solvers.bills.cases import Tally
from solvers.text import listing

_SHAPE = ("months", "spread", "shape")


def eligible_provisions(scenario: Scenario) -> dict[str, Provision]:
    """Returns the provisions that can take a file's cases, by their names in a link."""
    listed = {name: provisions.from_text(text) for name, text in scenario.provisions.items()}
    return {name: one for name, one in listed.items() if one.on_cases and one.enabled}


def likeliest(able: dict[str, Provision]) -> list[str]:
    """Returns the names of the provisions that have neither offenses nor cases yet, or else of them all."""
    return [name for name, one in able.items() if not (one.offenses or one.has_own_cases)] or list(able)


def with_tally(name: str, old: Provision, found: Tally) -> str:
    """Returns the text of a provision with the tally's cases and stays in place of any that it had."""
    fields = with_stays(old.changes(), found) | {"cases": found.cases}
    return provisions.as_text(read_provision(fields, provisions.title(name)))


def with_stays(fields: dict[str, Any], found: Tally, scale: float = 1) -> dict[str, Any]:
    """Returns a provision's fields with the tally's stays, times `scale`, in place of its mean and spread."""
    stays = [(round(stay * scale, 9), weight) for stay, weight in found.stays]
    return {name: value for name, value in fields.items() if name not in _SHAPE} | {"stays": stays}


def displaced(old: Provision) -> str:
    """Returns a phrase for what a tally would replace in this provision, or "" if nothing."""
    if old.has_own_cases:
        return "the figures that it had"
    return f"the place's for {listing(old.offenses)}" if old.offenses else ""
