"""A bill's spending by payer: head counts × rates, police spending, and lines of cost.

In an array by payer the state comes first, then localities.
"""

from typing import Literal

import numpy as np

from solvers.bills.office import Office
from solvers.bills.provision import SETTINGS, Provision
from solvers.errors import InputError
from solvers.places import Place, Rate
from solvers.results import Array

_BY_PAYER = {"state": np.array([1.0, 0.0]), "local": np.array([0.0, 1.0])}


class Prices:
    """The office's rates for the settings that a bill changes, with the place's own where it has typed none."""

    def __init__(self, place: Place, office: Office, settings: list[str]) -> None:
        self.rates = {setting: _rate(setting, place, office) for setting in settings}
        self.costing: Literal["average", "marginal", "typed"] = (
            office.costing if office.prison_rate is None else "typed"
        )
        self._office, self._closure_beds = office, office.closure_threshold * place.all_prisoners
        amounts = [self.rates[setting].amount if setting in self.rates else 0.0 for setting in SETTINGS]
        payers = [_BY_PAYER[getattr(office, f"{setting}_payer")] for setting in SETTINGS]
        self._by_payer = np.array(payers).T * amounts

    def cash(self, heads: Array, costing: str = "") -> Array:
        """Returns spending as provisions × payers × years, for head counts that are provisions × settings × years.

        Under marginal costing a bed's rate depends on the whole bill's change, and every provision gets that
        rate.
        """
        if (costing or self.costing) == "marginal":
            beds = heads[:, 0].sum(axis=0)
            costed = self._office.beds_at_full_cost(beds, self._closure_beds)
            share = np.where(
                beds != 0, costed / np.where(beds != 0, beds, 1), self._office.marginal_bed_share
            )
            heads = heads.copy()
            heads[:, 0] *= share
        return self._by_payer @ heads


def _rate(setting: str, place: Place, office: Office) -> Rate:
    if (typed := getattr(office, f"{setting}_rate")) is not None:
        return Rate(amount=typed, source="the office's own rate", own=True)
    if setting not in place.rates:
        raise InputError(
            f"The bill changes the number in {setting}, and no cost of that is known for {place.name} in "
            f"{place.basis.currency}. Give {setting}_rate: the cost of one person for a year.",
            f"{setting}_rate",
        )
    return place.rates[setting]


def police_spending(provision: Provision, place: Place) -> float:
    """Returns what a police provision adds to spending in a year at full effect."""
    if provision.percent is None:
        officers = (provision.officers or 0.0) * (provision.officer_cost or 0.0)
        amount = officers if provision.amount is None else provision.amount
        if place.police is not None and amount < -place.police:
            whole = place.basis.money(place.police)
            field = "officers" if provision.amount is None else "amount"
            raise InputError(
                f"This cut is more than all police spending in {place.name}, {whole} a year.", field
            )
        return amount
    if place.police is None:
        raise InputError(f"Police spending in {place.name} is not known. Give an amount instead.", "percent")
    return place.police * provision.percent / 100


def police_in_place(provision: Provision, edges: Array) -> Array:
    """Returns the share of a police provision that is in place, averaged over each year."""
    months = np.maximum(edges[:, None] - _police_steps(provision), 0).mean(axis=1)
    return np.diff(months) / 12


def _police_steps(provision: Provision) -> Array:
    return provision.lag_months + 12.0 * np.arange(provision.phase_in)


def direct_spending(provision: Provision, place: Place, edges: Array) -> Array:
    """Returns a police or cost provision's spending as payers × years, with one more column for full effect."""
    years, payers = len(edges) - 1, _BY_PAYER[provision.payer or "state"]
    if provision.kind == "cost":
        after = provision.amounts[-1] if provision.recurring else 0.0
        return np.outer(payers, [*(*provision.amounts, *[after] * years)[:years], after])
    if not provision.payer:
        payers = np.array([place.police_state_share, 1 - place.police_state_share])
    full = police_spending(provision, place)
    yearly = full * police_in_place(provision, edges)
    if provision.officer_cost and full > 0:
        hired = np.diff((edges[:, None] > _police_steps(provision)).mean(axis=1))
        yearly += hired * provision.startup_cost * full / provision.officer_cost
    return np.outer(payers, [*yearly, full])
