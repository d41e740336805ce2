"""The one error that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """The error that any bad input raises. Its message says what is wrong, where, and what to do.

    It is a `ValueError`. Its `field` names the parameter at fault, if one is.
    """

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """Returns a sentence to append to a message about a misspelled name; empty when nothing is close."""
    close = get_close_matches(name.lower(), list(known), n=3)
    return f" Did you mean {' or '.join(close)}?" if close else ""
