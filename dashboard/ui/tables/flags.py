"""Rewords messages about a file for a page, with the labels of controls in place of command-line flags."""

import re

from dashboard.commands.joins import Matching
from solvers.parameters import Parameters
from solvers.tables import Reading

_CHOICES = "|".join(sorted({choice for spec in Reading.specs().values() for choice in spec.choices}))
_VALUE = rf"'(?:'\\''|[^'])*'|(?:[^\s=]+=|(?<==))\S*[^\s.,;]|(?:{_CHOICES})\b"
# Text in curly quotes is the user's, and stays as it is.
_FLAG = re.compile(rf"“[^”]*”|--([a-z][a-z-]*[a-z])(?:[ =]({_VALUE}))?")

_COLUMNS = {"id": "Person", "period": "Age or period", "household": "Household"}
_LABELS = _COLUMNS | {f"join_{name}": spec.label for name, spec in Matching.specs().items()}
_TELL_APART = re.compile(r" Tell them apart with --unit .*\.$")


def with_unit_advice(message: str, advice: str) -> str:
    """Returns the message with `advice` in place of its advice to use --unit, which few pages can follow."""
    return _TELL_APART.sub(lambda _: advice, message)


def as_labels(message: str, form: type[Parameters] = Reading) -> str:
    """Returns the message with each flag of this form, or of reading or joining, replaced by its label."""
    labels = _LABELS | {name: spec.label for name, spec in (Reading.specs() | form.specs()).items()}

    def label(match: re.Match[str]) -> str:
        if (shown := labels.get((match[1] or "").replace("-", "_"))) is None:
            return match[0]
        value = (match[2] or "").replace("'\\''", "’").strip("'")
        return f"“{shown}”" + f" ({value})" * bool(value)

    message = with_unit_advice(message, "")
    return _FLAG.sub(label, re.sub(r", as in --[a-z-]+ '([^']*)'", r", such as \1", message))
