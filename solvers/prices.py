"""The place, currency and price year that a result's sums are in."""

import re
from dataclasses import dataclass

from solvers.errors import InputError
from solvers.results import Result
from solvers.text import SYMBOLS, money, money_scale, quoted

_NAMES = {"USD": "dollars", "GBP": "pounds", "EUR": "euros", "JPY": "yen"}


@dataclass(frozen=True, kw_only=True, eq=False)
class Basis(Result):
    """The place, currency and price year of a result's sums.

    Attributes
    ----------
    place : str
        The place's name, as it reads in a sentence.
    currency : str
        A three-letter code, such as USD.
    price_year : int or None
        The year whose prices the sums are in. None if nobody has said.
    """

    place: str = "the United States"
    currency: str = "USD"
    price_year: int | None = 2004

    @property
    def prices(self) -> str:
        """The currency and price year in words, such as "2025 dollars"."""
        name = _NAMES.get(self.currency, self.currency)
        return f"{self.price_year} {name}" if self.price_year else f"{name} of a year not stated"

    @property
    def note(self) -> str:
        """A sentence that names the place and the prices."""
        return f"For {self.place}, in {self.prices}."

    def money(self, amount: float | None, *, sign: bool = False, digits: int = 3) -> str:
        """Returns a sum as text in this currency, to `digits` significant figures. `sign` adds a plus."""
        return money(amount, sign=sign, currency=self.currency, digits=digits)

    def scale(self, amount: float) -> tuple[float, str]:
        """Returns the divisor and unit, such as "$ million", for an axis or column that reaches this sum."""
        return money_scale(amount, self.currency)


def currency_code(text: str) -> str:
    """Returns a currency's three-letter code, given the code in any case or the currency's sign."""
    code = {sign: code for code, sign in SYMBOLS.items()}.get(text, text.upper())
    if not re.fullmatch("[A-Z]{3}", code):
        raise InputError(
            f"The currency must be a three-letter code, such as USD or GBP; {quoted(text)} is not.",
            "currency",
        )
    return code
