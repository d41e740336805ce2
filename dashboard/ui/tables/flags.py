"""A message about a file that was written for the command line, in the words of a page."""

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
    """The message with this in place of the advice to name more columns for the unit, which few pages can follow."""
    return _TELL_APART.sub(lambda _: advice, message)


def as_labels(message: str, form: type[Parameters] = Reading) -> str:
    """The message with the label of a control for each flag of this form, or of reading or joining a file."""
    labels = _LABELS | {name: spec.label for name, spec in (Reading.specs() | form.specs()).items()}

    def label(match: re.Match[str]) -> str:
        if (shown := labels.get((match[1] or "").replace("-", "_"))) is None:
            return match[0]
        value = (match[2] or "").replace("'\\''", "’").strip("'")
        return f"“{shown}”" + f" ({value})" * bool(value)

    message = with_unit_advice(message, "")
    return _FLAG.sub(label, re.sub(r", as in --[a-z-]+ '([^']*)'", r", such as \1", message))
