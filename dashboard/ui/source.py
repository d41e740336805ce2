"""Where a data-driven page gets its table, and which column plays which role."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from dashboard.commands import joins
from dashboard.commands.joins import Matching
from dashboard.content import Origin
from dashboard.runtime.cache import Call, fingerprint
from dashboard.runtime.jobs import Priority
from dashboard.scenario import SPECS, as_text
from dashboard.server import uploads
from dashboard.ui.request import Request
from dashboard.ui.tables.flags import as_labels
from dashboard.ui.tables.reading import uploaded
from dashboard.ui.tables.roles import Role, candidates, guess
from solvers import datasets
from solvers.errors import InputError
from solvers.parameters import split_list
from solvers.tables import Dataset

R = TypeVar("R")

_QUICK_ROWS = 20_000
NOT_IN_LINK = (
    "This link was made from an uploaded file, and a file is never part of a link. Upload that file and check its "
    "columns to see the result, or use the example."
)


@dataclass(frozen=True)
class Source:
    """Where a page's table comes from, an example or an upload, and the roles that its columns play.

    `examples` gives each bundled example's usual columns by role. `template` is a CSV to start from.
    `settings` are the parameters that change the result from a tab that may not be open. `unfitting` returns
    any columns that the user chose outside the roles and that the table cannot use, by their control's label.
    """

    prefix: str
    roles: Sequence[Role]
    examples: Mapping[str, Mapping[str, Any]]
    template: str
    joins: bool = False
    prepare: Callable[[Request, Dataset], Dataset] = lambda request, data: data
    settings: Sequence[str] = ()
    unfitting: Callable[[Request, "Source", Dataset], Mapping[str, str]] = lambda request, source, data: {}

    @property
    def second(self) -> str:
        """The prefix of the file to join."""
        return f"{self.prefix}.second"

    @property
    def within(self) -> str:
        """The name that holds the further columns which tell apart units of the same name."""
        return f"{self.prefix}.within"

    @property
    def mark(self) -> str:
        """The parameter by which a link says that it was made from an upload, or "" if there is none."""
        return name if (name := f"{self.prefix}_upload") in SPECS else ""

    def absent(self, request: Request) -> str:
        """Returns the prefix of the upload that the link was made from if this tab lacks it, or else ""."""
        mark = request.scenario.aside.get(self.mark)
        if not mark or (self.is_own(request) and mark == request.text(f"{self.prefix}.mark")):
            return ""
        return self.second if mark.startswith("joined-") else self.prefix

    def example(self, request: Request) -> str:
        """Returns the name of the bundled example in use, or "" if an upload has taken its place."""
        return (
            ""
            if request.text(f"{self.prefix}.file") or not self.examples or self.absent(request)
            else request.scenario[f"{self.prefix}_example"]
        )

    def is_own(self, request: Request) -> bool:
        """Whether the user has uploaded a file, either as the table or to join to it."""
        return bool(request.text(f"{self.prefix}.file") or request.text(f"{self.second}.file"))

    def origin(self, request: Request) -> Origin:
        if (example := self.example(request)) and datasets.EXAMPLES[example].simulated:
            return "Simulated example"
        return "Estimated from your data" if self.is_own(request) else "Estimated from public data"

    def first(self, request: Request) -> Dataset:
        """Returns the example or the first upload, before any join."""
        if self.absent(request):
            raise InputError(NOT_IN_LINK)
        example = self.example(request)
        return datasets.load(example) if example else uploaded(request, self.prefix)

    def dataset(self, request: Request) -> Dataset:
        """Returns the table to analyze: joined, and then prepared."""
        return self.prepare(request, self.joined(request))

    def joined(self, request: Request) -> Dataset:
        """Returns the first table, with any second file joined on the columns chosen for the analysis."""
        left = self.first(request)
        if not request.text(f"{self.second}.file"):
            return left
        right, matching = uploaded(request, self.second), self.matching(request)
        unit, period = self.keys(request)
        try:
            data = joins.joined(left, right, unit, period, matching, uploads.joined)
        except InputError as error:
            raise InputError(
                as_labels(str(error)), f"{self.second}.{(error.field or '').removeprefix('join_')}"
            ) from None
        if unit and not matching.changes() and any(role.is_unit for role in self.guessed(request, left)):
            _check_guess(left, right, unit, period)
        return data

    def available(self, request: Request) -> Dataset | None:
        """Returns as much of the table as can be had, so that a choice that failed can be changed."""
        for table in (self.dataset, self.joined, self.first):
            with suppress(InputError):  # the cause is shown in place of the result
                return table(request)
        return None

    def matching(self, request: Request) -> Matching:
        return request.form(self.second, Matching)

    def keys(self, request: Request) -> tuple[str, str | None]:
        """Returns the analysis's unit and period columns, as a command would name them."""
        roles = [role for role in self.roles if role.is_unit or role.is_period]
        chosen = self.columns(request, self.first(request), roles) if roles else {}
        return (
            next((chosen[role.name] for role in roles if role.is_unit), ""),
            next((chosen[role.name] for role in roles if role.is_period), None),
        )

    def control(self, request: Request, role: str) -> str:
        """Returns the name that holds a role's column: in the link for an example, or else in this tab."""
        name = f"{self.prefix}_{role}"
        return name if name in SPECS and not self.is_own(request) else f"{self.prefix}.{role}"

    def columns(self, request: Request, data: Dataset, roles: Sequence[Role] = ()) -> dict[str, Any]:
        """Returns the chosen or guessed columns by role name, as a solver's form takes them."""
        return {
            role.name: found if role.many else as_text(found) if len(found) > 1 else "".join(found)
            for role, found in self.choices(request, data, roles).items()
        }

    def choices(
        self, request: Request, data: Dataset, roles: Sequence[Role] = ()
    ) -> dict[Role, tuple[str, ...]]:
        """Returns each role's columns: those that the user chose, or else a guess."""
        chosen: dict[Role, tuple[str, ...]] = {}
        for role in roles or self.roles:
            # The keys of a join cannot come from its result.
            keyed = (role.is_unit or role.is_period) and request.text(f"{self.second}.file")
            table = self.first(request) if keyed else data
            given = self._given(request, role, data)
            found = guess(role, table, chosen) if given is None else given
            if role.is_unit and found:
                found = (*self._within(request, table, found[0]), *found)
            name = self.control(request, role.name)
            if role.among and not (name in SPECS and request.text(name)):
                among = next(columns for other, columns in chosen.items() if other.name == role.among)
                found = tuple(column for column in found if column in among)
            chosen[role] = found
        return chosen

    def guessed(
        self, request: Request, data: Dataset, roles: Sequence[Role] = ()
    ) -> dict[Role, tuple[str, ...]]:
        """Returns the roles, with their columns, that were guessed in the user's own table."""
        found = self.choices(request, data, roles) if self.is_own(request) else {}
        return {
            role: names for role, names in found.items() if names and self._given(request, role, data) is None
        }

    def missing_choices(
        self, request: Request, data: Dataset, roles: Sequence[Role] = ()
    ) -> dict[Role, list[str]]:
        """Returns the columns that the user chose for each role and that this table lacks."""
        lacking = {
            role: [column for column in _picked(request, role, name) if column not in candidates(role, data)]
            for role in roles or self.roles
            if (name := self.control(request, role.name)) in request.local
        }
        return {role: columns for role, columns in lacking.items() if columns}

    def _given(self, request: Request, role: Role, data: Dataset) -> tuple[str, ...] | None:
        name, example = self.control(request, role.name), self.example(request)
        linked, usual = f"{self.prefix}_{role.name}", self.examples.get(example, {})
        # A column chosen for another file or sheet gives way, and `missing_choices` names it.
        if name in request.local:
            picked, offered = _picked(request, role, name), candidates(role, data)
            if (fitting := tuple(column for column in picked if column in offered)) or not picked:
                return fitting
        # One in a link must be refused instead. It still holds when a file is joined to the example.
        if example and linked in SPECS and (picked := _picked(request, role, linked)):
            return picked
        if role.name in usual:
            return tuple(usual[role.name]) if role.many else (usual[role.name],)
        known = {"unit": data.unit, "period": data.period}.get(role.kind)
        return (known,) if example and known else None

    def _within(self, request: Request, data: Dataset, unit: str) -> tuple[str, ...]:
        """Returns the further columns that tell apart units of the same name."""
        picked = split_list(request.text(self.within))
        if self.within in request.local and set(picked) <= set(data.columns) - {unit}:
            return picked
        return data.within if unit == data.unit else ()

    def needed(self, request: Request, data: Dataset, roles: Sequence[Role] = ()) -> dict[str, Any]:
        """Returns the same as `columns`, but raises if a required role has no column."""
        chosen = self.columns(request, data, roles)
        for role in roles or self.roles:
            if not chosen[role.name] and not role.optional:
                raise InputError(f"Choose a column for “{role.label}”.", self.control(request, role.name))
        return chosen


def compute(request: Request, call: Call[R], data: Dataset, what: str) -> R:
    """Returns a call's result on a table: at once if the table is small, and otherwise through a job."""
    return request.run(call, what, Priority.SHORT if data.rows <= _QUICK_ROWS else Priority.NEEDED)


def _picked(request: Request, role: Role, name: str) -> tuple[str, ...]:
    text = request.text(name)
    return split_list(text) if role.many else (text,) if text else ()


def _check_guess(left: Dataset, right: Dataset, unit: str, period: str | None) -> None:
    """Raises if the unit was guessed, and another column would pair the two files' rows differently.

    It finds out by joining them without keys, which refuses such a guess.
    """
    if unit not in left.columns:
        return
    guessing = replace(
        left, unit=unit, within=(), period=period or None, digest=fingerprint([left, unit, period])
    )
    try:
        uploads.joined(guessing, right)
    except InputError as error:
        raise InputError(
            f"{as_labels(str(error))} Choose it under the uploaded file, or confirm the guess there."
        ) from None
