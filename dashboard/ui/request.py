"""What the browser holds when it asks for a view, and what drawing the view finds out on the way."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, TypeVar

from dashboard.runtime import jobs
from dashboard.runtime.cache import Call
from dashboard.runtime.jobs import Priority
from dashboard.scenario import SPECS, Scenario, as_text, provisions
from dashboard.scenario.questions import Question, question, questions
from solvers.errors import InputError
from solvers.parameters import Parameters
from solvers.quantities import written

P = TypeVar("P", bound=Parameters)
R = TypeVar("R")

_POLL_MS = 400
_CROWDED_MS = 3000  # between tries for a place in a full queue, and between looks at draws that are queued
_BEHIND_MS = 800
_STILL_MS = 1200  # how long a scenario must hold still before work behind it starts


def box_text(name: str, value: Any) -> str:
    """Returns a parameter's value as its text box shows it."""
    easier = written(value, SPECS[name].measure) if type(value) in (int, float) else None
    return easier or as_text(value)


def scenario_of(raw: Mapping[str, Any]) -> Scenario:
    """Returns the scenario for a link's values. It is cached, since every view of a page asks for it."""
    if all(type(text) is str for text in raw.values()):
        return _read(tuple(raw.items()))
    return Scenario.read(raw)


@lru_cache(32)
def _read(pairs: tuple[tuple[str, str], ...]) -> Scenario:
    return Scenario.read(dict(pairs))


class Waiting(Exception):
    """Stops a drawing whose result needs a background job."""

    def __init__(self, key: str, what: str, status: jobs.Status) -> None:
        super().__init__(what)
        self.key, self.what, self.status = key, what, status


@dataclass
class Request:
    """One request to draw a view: the browser's state, and what drawing finds out for the reply.

    `raw` holds the link's values. `local` holds forms and uploads, under names with a dot. `previous` is the
    scenario that the view is showing.
    """

    raw: Mapping[str, Any] = field(default_factory=dict)
    local: Mapping[str, str] = field(default_factory=dict)
    section: str = ""
    previous: Scenario | None = None
    turned: bool = False  # whether the view now shows another section
    action: str = ""
    visitor: str = ""
    waits: bool = False  # for a download, which waits for its jobs instead of showing them
    poll: int | None = None  # milliseconds until the browser should ask again
    behind: bool = False  # whether it asks only to improve on an answer that is shown
    sets: dict[str, str | None] = field(default_factory=dict)  # values that the browser should change
    problems: set[str] = field(default_factory=set)  # those shown already
    tables: dict[Any, Any] = field(default_factory=dict)  # uploads read already, or why they could not be

    def __post_init__(self) -> None:
        self.scenario = scenario_of(self.raw)
        self._found: dict[Callable[[Request], Any], Any] = {}
        self.errors = {
            name: f"{message} {self._fallback_note(name)}".strip()
            for name, message in self.scenario.errors.items()
        }
        typed = {name: text for name, text in self.raw.items() if self.local.get(f"slid.{name}") != text}
        self.questions: dict[str, Question] = questions(self.scenario, typed)
        # Tidying these would lose a question, or raise one that "3 months" has answered.
        tidied = questions(self.scenario, self.scenario.changes).keys() & typed.keys()
        self._as_typed = {
            name: as_text(self.raw[name]) for name in self.raw if name in self.questions or name in tidied
        } | {name: str(self.raw[name]) for name in self.scenario.errors}

    def _fallback_note(self, name: str) -> str:
        """Returns a sentence on what the results use in place of a value that was refused."""
        if name in provisions.NAMES:
            return "The rest of the bill is scored without it."
        return f"Results use {as_text(self.scenario[name]) or 'none'} instead." if name in SPECS else ""

    @property
    def link(self) -> dict[str, str]:
        """The values for the browser's link. One that was refused or questioned stays as it was typed."""
        aside = {name: as_text(value) for name, value in self.scenario.aside.items()}
        return self.scenario.texts() | self._as_typed | aside

    def text(self, name: str) -> str:
        """Returns the text that the control for this name should hold."""
        if "." in name:
            return self.local.get(name, "")
        if name in self._as_typed:
            return self._as_typed[name]
        return box_text(name, self.scenario.changes.get(name, self.scenario[name]))

    def once(self, work: Callable[["Request"], R]) -> R:
        """Returns the result of `work`, computed once and shared by this request's results and controls."""
        if work not in self._found:
            self._found[work] = work(self)
        found: R = self._found[work]
        return found

    def changed(self, *, apart_from: Sequence[str] = ()) -> bool:
        """Whether the scenario differs from the one on show, in anything but the names `apart_from`."""
        if self.previous is None:
            return True
        return self.scenario.without(apart_from).changes != self.previous.without(apart_from).changes

    def form(self, prefix: str, cls: type[P]) -> P:
        """Returns the boxes named `prefix.field`, validated as `cls`. Empty ones take their defaults."""
        texts = {name: self.local.get(f"{prefix}.{name}", "").strip() for name in cls.specs()}
        for name, text in texts.items():
            if text and (asked := question(cls.specs()[name], text)):
                self.questions[f"{prefix}.{name}"] = asked
        try:
            return cls(**{name: text for name, text in texts.items() if text})
        except InputError as error:
            raise InputError(str(error), f"{prefix}.{error.field}") from None

    def run(self, call: Call[R], what: str, priority: Priority = Priority.ASKED) -> R:
        """Returns the call's result, or raises Waiting until a job has found it. `what` names the job.

        An ASKED job starts when the user presses Run, and any other by itself. A SHORT one is waited for.
        """
        if priority is Priority.SHORT or self.waits:
            return jobs.wait(call, self.visitor, min(priority, Priority.ASKED))
        if (result := call.peek()) is not None:
            return result
        refining = priority is Priority.REFINING
        if refining and self.changed() and not self.action:  # a slider on the move starts none
            status, poll = jobs.Status("queued"), _STILL_MS
        else:
            status, poll = self._status(call), _BEHIND_MS if refining else _POLL_MS
            if (result := call.peek()) is not None:  # the job may have ended since the first look
                return result
            if refining and status.state == "queued":
                poll = _CROWDED_MS
            pressed = self.action == f"start:{call.key}"
            try:
                if pressed or (status.state == "none" and priority is not Priority.ASKED):
                    status = jobs.start(call, self.visitor, Priority.ASKED if pressed else priority, what)
            except jobs.Busy as error:
                if isinstance(error, jobs.QueueFull) and not pressed:  # nobody asked, so the page tries again
                    status, poll = jobs.Status("queued"), _CROWDED_MS
                else:
                    status = jobs.Status("failed", message=str(error))
        if status.refused:
            raise InputError(status.message, status.field)
        if status.active:
            self.behind = refining and (self.poll is None or self.behind)
            self.poll = min(poll, self.poll or poll)
        raise Waiting(call.key, what, status)

    def _status(self, call: Call[Any]) -> jobs.Status:
        """Returns the job's status, after canceling it if the user has pressed Cancel."""
        if self.action != f"cancel:{call.key}":
            return jobs.status(call.key, self.visitor)
        jobs.cancel(call.key, self.visitor)
        return jobs.Status("cancelled")
