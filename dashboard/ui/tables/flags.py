"""A message about a file that was written for the command line, in the words of a page."""

import re

from solvers.parameters import Parameters
from solvers.tables import Reading

_CHOICES = "|".join(sorted({choice for spec in Reading.specs().values() for choice in spec.choices}))
_VALUE = rf"'(?:'\\''|[^'])*'|(?:[^\s=]+=|(?<==))\S*[^\s.,;]|(?:{_CHOICES})\b"
# Text in curly quotes is the user's, and stays as it is.
_FLAG = re.compile(rf"“[^”]*”|--([a-z][a-z-]*[a-z])(?:[ =]({_VALUE}))?")


def as_labels(message: str, form: type[Parameters] = Reading) -> str:
    """The message with the label of a control for each flag of this form, or of reading a file."""
    specs = Reading.specs() | form.specs()

    def label(match: re.Match[str]) -> str:
        if (spec := specs.get((match[1] or "").replace("-", "_"))) is None:
            return match[0]
        value = (match[2] or "").replace("'\\''", "’").strip("'")
        return f"“{spec.label}”" + f" ({value})" * bool(value)

    return _FLAG.sub(label, re.sub(r", as in --[a-z-]+ '([^']*)'", r", such as \1", message))
