"""A view is a part of a page that one Dash callback redraws when the scenario changes.

assets/requests.js sends a view one request at a time, and the newest scenario as soon as it has the answer. So a
dragged slider repaints as fast as the server answers, and never queues work. The callback's outputs are the view's
slots, of which only what changed is sent, and a receipt: the tidied link, any errors, and the controls. Those wait
in the receipt because only the browser knows whether the user has edited them since.
"""

import hashlib
import logging
import pickle
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import getitem
from typing import Any, TypeVar

from dash import Dash, Input, Output, Patch, dcc, html, no_update
from dash.development.base_component import Component
from pydantic import BaseModel, ValidationError
from werkzeug.exceptions import BadRequest

from dashboard.content import Chart
from dashboard.runtime.jobs import Busy
from dashboard.server import visitors
from dashboard.ui import blocks
from dashboard.ui.elements import attributes
from dashboard.ui.request import Request, Waiting, scenario_of
from dashboard.ui.tables.flags import as_labels
from solvers.errors import InputError

log = logging.getLogger(__name__)

R = TypeVar("R")
Part = Callable[[Request], Sequence[Any]]
Draw = Callable[[Request], Mapping[str, Any]]


class _Message(BaseModel):
    """What assets/requests.js sends. `held` has a digest of each item that each slot shows."""

    ticket: int
    values: dict[str, Any]
    local: dict[str, Any] = {}
    section: str = ""
    first: bool = False
    bare: bool = False  # whether the controls would not be redrawn, as while a slider is held
    action: str | None = None
    previous: dict[str, Any] | None = None
    held: dict[str, list[str]] = {}
    kept: dict[str, str] = {}  # digests of the controls on show, if only sliders have moved since
    turned: bool = False  # whether the section is another than the one on show


@dataclass(frozen=True)
class Move:
    """New values for some of the layout of a slot's only chart, each under its path, in place of a new chart."""

    layout: Mapping[tuple[str | int, ...], Any]


@dataclass(frozen=True)
class View:
    """A part of a page that one callback redraws.

    Its `controls` are drawn after `draw`, to show the errors that it met. On the first request they are drawn
    alone, so that they appear at once.
    """

    name: str
    slots: Sequence[str]  # those that `draw` fills
    draw: Draw
    controls: Draw | None = None

    def slot(self, name: str, style: str = "") -> Component:
        """Returns an empty slot.

        Its inner id is this view's alone, so a late answer cannot reach another page.
        """
        return html.Div(html.Div(id=self._id(name), className=style), id=name)

    def area(self, children: Sequence[Component], style: str = "", *, first: bool = True) -> Component:
        """Wraps what the view fills. A view may have several areas; the first shows its errors."""
        parts: list[Component] = [html.Div(list(children), className="view-content")]
        if first:
            stores = [dcc.Store(self._store(kind)) for kind in ("request", "receipt")]
            parts = [*stores, html.P(className="view-error", role="alert"), *parts]
        return html.Div(parts, className=f"view {style}", **attributes(data_view=self.name))

    def register(self, app: Dash) -> None:
        slots = [Output(self._id(name), "children") for name in self.slots]
        request = Input(self._store("request"), "data")
        app.callback(Output(self._store("receipt"), "data"), *slots, request, prevent_initial_call=True)(
            self._outputs
        )

    def answer(self, sent: Any) -> dict[str, Any]:
        """Draws the view for one request, and returns the receipt with the slots' updates as "content"."""
        try:
            message = _Message.model_validate(sent)
        except ValidationError:
            raise BadRequest("This is not a view's request.") from None
        request = _request(message)
        receipt: dict[str, Any] = {"view": self.name, "ticket": message.ticket, "link": request.link}
        receipt["errors"] = dict(request.errors)
        drawn: Mapping[str, Any] = {}
        if message.first and self.controls:
            request.poll = 0
        else:
            try:
                drawn = self.draw(request)
                receipt["shown"] = request.link
            except Exception as error:
                receipt["error"] = _explain(error, request)
        controls = self.controls(request) if self.controls and not message.bare else {}
        receipt["kept"] = kept = {name: _digest(part) for name, part in controls.items()}
        receipt["controls"] = {
            self._id(name): blocks.render(part)
            for name, part in controls.items()
            if kept[name] != message.kept.get(name)
        }
        if request.sets:
            receipt["sets"] = request.sets
        if request.poll is not None:
            receipt |= {"poll": request.poll, "behind": request.behind}
        held = dict(message.held)
        content = {name: _update(name, part, held) for name, part in drawn.items()}
        return receipt | {"held": held, "content": content}

    def _outputs(self, sent: Any) -> list[Any]:
        receipt = self.answer(sent)
        content = receipt.pop("content")
        return [receipt, *(content.get(name, no_update) for name in self.slots)]

    def _id(self, slot: str) -> str:
        return f"{self.name}--{slot}"

    def _store(self, kind: str) -> dict[str, str]:
        return {"kind": kind, "view": self.name}


def guarded(part: Part, request: Request) -> list[Any]:
    """Returns what `part` draws, or in its place the job that it waits for or the reason that it failed."""
    try:
        return list(part(request))
    except Waiting as waiting:
        return [blocks.job(waiting.key, waiting.what, waiting.status)]
    except Exception as error:
        message = _explain(error, request)
        repeated = message in request.problems
        request.problems.add(message)
        return [] if repeated else [blocks.problem(message)]


def for_model(part: Callable[[Request], R]) -> Callable[[Request], R]:
    """Wraps `part` so that it sees the bill's provisions translated into the life-cycle model's levers."""

    def drawn(request: Request) -> R:
        scenario, previous = request.scenario, request.previous
        try:
            request.scenario = scenario.for_model
            if previous is not None and request.scenario is not scenario:
                request.previous = request.scenario if previous == scenario else None
            return part(request)
        finally:
            request.scenario, request.previous = scenario, previous

    return drawn


def _explain(error: Exception, request: Request) -> str:
    if isinstance(error, Busy):
        return str(error)
    if not isinstance(error, InputError):
        log.error("A view failed.", exc_info=error)
        return "This could not be worked out, through a fault in Beccaria. The server's log has the details."
    message = as_labels(str(error))
    if error.field:
        request.errors[error.field] = message
    return message


def _request(message: _Message) -> Request:
    return Request(
        raw=message.values,
        local={name: str(text) for name, text in message.local.items()},
        section=message.section,
        previous=None if message.previous is None else scenario_of(message.previous),
        turned=message.turned,
        action=message.action or "",
        visitor=visitors.current(),
    )


def _update(slot: str, part: Any, held: dict[str, list[str]]) -> Any:
    """Returns the smallest change that updates a slot, since Plotly redraws any chart that it is sent."""
    if isinstance(part, Move):
        held.pop(slot, None)
        return blocks.chart_moved(part.layout)
    items = part if isinstance(part, list) else [part]
    parts = [blocks.chart_parts(item) if isinstance(item, Chart) else {} for item in items]
    old, held[slot] = held.get(slot), list(map(_digests, items, parts))
    if old == held[slot]:
        return no_update
    if old is None or len(old) != len(items):
        return blocks.render(items)
    patch = Patch()
    for place, item in enumerate(items):
        before, after = old[place].split(), held[slot][place].split()
        if before[:1] != after[:1] or len(before) != len(after):
            patch[place] = blocks.render(item)
            continue
        for ((*path, last), value), was, now in zip(parts[place].items(), before[1:], after[1:], strict=True):
            if was != now:
                reduce(getitem, path, patch[place])[last] = value
    return patch


def _digests(item: Any, parts: Mapping[blocks.FigureKey, Any]) -> str:
    """Returns an item's digest or, for a chart, that of its frame and then of each part."""
    return " ".join(map(_digest, [blocks.chart_frame(item), *parts.values()] if parts else [item]))


def _digest(item: Any) -> str:
    return hashlib.sha256(pickle.dumps(item)).hexdigest()[:12]
