"""A bundled place with a user's figures over it."""

from dataclasses import replace

from solvers.places.bundled import NATION, PRICE_YEAR, PRICE_YEARS, price_rise
from solvers.places.offenses import PROPERTY_AND_ROBBERY
from solvers.places.place import Offense, Place, Rate
from solvers.places.table import find
from solvers.prices import Basis
from solvers.text import count

_MOST = 0.75  # of a state's prisoners: a table with fewer is taken to leave offenses out


def repriced(place: Place, year: int) -> Place:
    """Returns the place with its sums in the dollars of another year."""
    if year == PRICE_YEAR:
        return place
    rise = price_rise(PRICE_YEAR, year)
    rates = {
        setting: replace(
            rate, amount=rise * rate.amount, source=f"{rate.source.partition(', ')[0]}, at {year} prices"
        )
        for setting, rate in place.rates.items()
    }
    police = place.police and rise * place.police
    return replace(place, basis=replace(place.basis, price_year=year), rates=rates, police=police)


def rescaled(place: Place, prisoners: float | None, months: float | None) -> Place:
    """Returns the place with this many prisoners for property crime and robbery, or this mean stay, or both.

    What is not given stays as it was, and admissions follow from the two.
    """
    old = {name: place.offenses[name] for name in place.covered(PROPERTY_AND_ROBBERY)}
    held = sum(one.prisoners for one in old.values())
    more = prisoners / held if prisoners else 1.0
    longer = months * sum(one.admissions for one in old.values()) / (12 * held) if months else 1.0
    new = {
        name: replace(
            one,
            prisoners=more * one.prisoners,
            admissions=more / longer * one.admissions,
            months=longer * one.months,
        )
        for name, one in old.items()
    }
    return replace(
        place, offenses=place.offenses | new, all_prisoners=place.all_prisoners + (more - 1) * held
    )


def with_offenses(place: Place, offenses: dict[str, Offense]) -> Place:
    """Returns the place with these offenses and no others. The warnings about its own counts go with them."""
    held = sum(one.prisoners for one in offenses.values())
    offenses = {
        name: replace(one, race=place.offenses[name].race) if name in place.offenses else one
        for name, one in offenses.items()
    }
    if held >= _MOST * place.all_prisoners:
        return replace(place, offenses=offenses, all_prisoners=held, warnings=())
    partial = (
        f"Your offenses hold {count(held)} of the {count(place.all_prisoners)} prisoners in {place.name}, "
        "and a bill reaches only those."
    )
    return replace(place, offenses=offenses, warnings=(partial,))


def borrowed_rates(basis: Basis) -> dict[str, Rate]:
    """Returns the US rates, to lend to a place of the user's own. In another currency there are none."""
    if basis.currency != "USD":
        return {}
    year = basis.price_year if basis.price_year and basis.price_year in PRICE_YEARS else PRICE_YEAR
    rates = repriced(find(NATION), year).rates
    return {setting: replace(rate, borrowed=True) for setting, rate in rates.items()}
