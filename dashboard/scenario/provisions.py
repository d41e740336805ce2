"""A bill's provisions in a scenario, where they are named p1, p2 and so on, and each is one line of text.

The text is the kind, then each field that is not at its default:

    minimum,offenses:weapons/dwi,share:0.25,term_months:36

It uses no brackets, quotes or spaces of its own, which mail and chat programs take for the end of a link.
"""

import re
from collections.abc import Mapping
from functools import lru_cache, partial
from typing import Any
from urllib.parse import unquote

from pydantic import create_model

from solvers.bills import MAX_PROVISIONS, Bill, Provision, read_provision
from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.text import quoted

NAMES = tuple(f"p{number}" for number in range(1, MAX_PROVISIONS + 1))
TOO_MANY = f"A bill can have at most {MAX_PROVISIONS} provisions, named p1 to {NAMES[-1]}."
_LONGEST = 60_000  # characters: room for the most stays, with every digit
_MOST_FIELDS = 100
_FIELD = re.compile(r",\s*(?=[A-Za-z_-]+\s*[:=])")


def title(name: str) -> str:
    """Returns what messages call a provision: "Provision 2" for p2."""
    return f"Provision {name[1:]}"


def as_text(provision: Provision) -> str:
    """Returns the shortest line that reads back as exactly this provision."""
    fields = provision.changes()
    kind, label = fields.pop("kind"), fields.pop("label", "")
    if label:
        fields["label"] = label.replace("%", "%25").replace(",", "%2C")
    return ",".join([kind, *(f"{name}:{_written(value)}" for name, value in fields.items())])


@lru_cache(512)
def from_text(text: str, called: str = "The provision") -> Provision:
    """Returns the provision that a line describes. An error names it as `called`, with the field at fault."""
    if len(text) > _LONGEST:
        raise InputError(f"{called} is too long: it has over {_LONGEST:,} characters.")
    pairs = typed_fields(text)
    for name, _ in pairs:
        if sum(other == name for other, _ in pairs) > 1:
            raise InputError(f"{called} gives {quoted(name)} twice.")
    return read_provision(dict(pairs), called)


def typed_fields(text: str) -> list[tuple[str, str]]:
    """Returns the name and text of each field in a line, the kind first, whether or not they are valid."""
    kind, *parts = _FIELD.split(text.strip(), maxsplit=_MOST_FIELDS)
    pairs = [("kind", kind.removeprefix("kind:"))]
    for part in parts:
        name, value = (side.strip() for side in re.split("[:=]", part, maxsplit=1))
        pairs.append((name.replace("-", "_"), unquote(value) if name == "label" else value))
    return pairs


def as_data(text: str) -> dict[str, Any]:
    """Returns a provision's fields, as a scenario file holds them."""
    return from_text(text).changes()


def numbered(raw: Mapping[str, Any]) -> Mapping[str, Any]:
    """Returns a scenario's raw values, with any list under "provisions" spread out as p1, p2 and so on."""
    if "provisions" not in raw:
        return raw
    listed = raw["provisions"].provisions if isinstance(raw["provisions"], Bill) else raw["provisions"]
    if not isinstance(listed, list | tuple) or len(listed) > MAX_PROVISIONS:
        return raw  # `problem` will say why
    rest = {name: value for name, value in raw.items() if name not in ("provisions", *NAMES)}
    # An empty one would be taken for a name that is not in use.
    return rest | {name: {} if one in (None, "") else one for name, one in zip(NAMES, listed, strict=False)}


def problem(name: str, value: Any) -> str:
    """Returns what is wrong with an unknown name that was meant as a provision, or "" if it was not."""
    if name == "provisions" and not isinstance(value, list | tuple):
        return "“provisions” must be a list, even if there is only one. In a link they are p1, p2 and so on."
    return TOO_MANY if name == "provisions" or re.fullmatch(r"p\d{1,9}", name) else ""


def _read(called: str, raw: Any) -> str:
    if raw is None or (isinstance(raw, str) and not raw.strip()):
        return ""
    return as_text(from_text(raw, called) if isinstance(raw, str) else read_provision(raw, called))


def _written(value: Any, between: str = "/") -> str:
    if isinstance(value, tuple):
        return between.join(_written(item, "x") for item in value)
    if isinstance(value, bool):
        return str(value).lower()
    return repr(value).removesuffix(".0").replace("e+", "e") if isinstance(value, float) else str(value)


def _field(name: str) -> Any:
    text = "Its kind and fields, as in minimum,offenses:weapons,term_months:36."
    return str, parameter("", title(name), group="Provisions", help=text, reader=partial(_read, title(name)))


Provisions: type[Parameters] = create_model(
    "Provisions",
    __base__=Parameters,
    __doc__="A bill's provisions, in the order of their numbers.",
    **{name: _field(name) for name in NAMES},
)
