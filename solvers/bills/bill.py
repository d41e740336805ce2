"""A bill: an ordered list of provisions."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import Any

from solvers.bills.provision import FIELDS, Provision
from solvers.errors import InputError

MAX_PROVISIONS = 50


@dataclass(frozen=True, init=False)
class Bill:
    """A bill: its provisions, in the order in which a case meets them.

    Build one from a list of `Provision` objects, or of dicts of their fields: `Bill([{"kind": "minimum",
    "offenses": ["weapons"], "share": 0.25, "term_months": 36}])`. A bad provision raises an InputError that
    names it and its field.

    Attributes
    ----------
    provisions : tuple of Provision
        The provisions, checked.
    names : tuple of str
        What messages call each provision. By default "Provision 1" and so on.
    """

    provisions: tuple[Provision, ...]
    names: tuple[str, ...]

    def __init__(
        self, provisions: Iterable[Provision | Mapping[str, Any]] = (), names: Iterable[str] | None = None
    ) -> None:
        if isinstance(provisions, str | Mapping | Provision):
            raise InputError("A bill's provisions must be a list, even if there is only one.", "provisions")
        # A caller who names them has numbered them herself, and may have put a few before.
        most = MAX_PROVISIONS if names is None else 2 * MAX_PROVISIONS
        listed = list(islice(provisions, most + 1))
        if len(listed) > most:
            raise InputError(f"A bill can have at most {MAX_PROVISIONS} provisions.", "provisions")
        called = tuple(names or (f"Provision {number}" for number in range(1, len(listed) + 1)))
        read = tuple(read_provision(one, name) for one, name in zip(listed, called, strict=True))
        object.__setattr__(self, "provisions", read)
        object.__setattr__(self, "names", called)


class ProvisionError(InputError):
    """Bad input in one provision. `provision` is its name in the bill, and `problem` the message without that."""

    provision: str = ""
    problem: str = ""


def read_provision(given: Any, name: str) -> Provision:
    """Returns the provision that these fields describe. An error calls it by `name`, such as "Provision 2"."""
    if isinstance(given, Provision):
        return given
    if not isinstance(given, Mapping):
        raise InputError(f'{name} must be fields with their values, such as {{"kind": "release"}}.', "kind")
    with blamed_on(name, given.get("kind")):
        return Provision(**{str(field): value for field, value in given.items() if value is not None})


@contextmanager
def blamed_on(name: str, kind: Any) -> Iterator[None]:
    """Makes an InputError say which provision and field it is about."""
    try:
        yield
    except InputError as error:
        known = f" ({kind})" if isinstance(kind, str) and kind in FIELDS else ""
        field = f", field {error.field[:40]}" if error.field else ""
        blamed = ProvisionError(f"{name}{known}{field}: {error}", error.field)
        blamed.provision, blamed.problem = name, str(error)
        raise blamed from None
