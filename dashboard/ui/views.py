"""A view is a part of a page that is redrawn when the scenario changes.

The browser sends a view one request at a time, and the newest scenario as soon as it has the answer. So a
dragged slider repaints as fast as the server answers, and never queues work. Each answer carries a receipt:
the tidied link, the value of every control, and the messages that go beside them.

A view's `draw` returns content by element id. What is not named in `live` travels in the receipt, and
assets/paint.js puts it straight into the page: through Dash's renderer a slider takes twice as long.
"""

import logging
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from dash import Dash, Input, Output, dcc, html, no_update
from dash.development.base_component import Component

from dashboard.content import Chart
from dashboard.scenario import SPECS, Scenario, as_text
from dashboard.text import exact
from dashboard.ui.blocks import painted
from dashboard.ui.controls import attributes, tracks
from solvers.errors import InputError

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Request:
    """`previous` is the scenario that the view shows now, if it shows one."""

    scenario: Scenario
    previous: Scenario | None = None

    def changed(self, *, apart_from: Sequence[str] = ()) -> bool:
        if self.previous is None:
            return True
        return self.scenario.without(apart_from).changes != self.previous.without(apart_from).changes


@dataclass(frozen=True)
class Move:
    """New values for some of a chart's layout, in place of a whole new chart."""

    layout: Mapping[str, Any]


@dataclass(frozen=True)
class View:
    """Content is text, plain HTML components, a Chart or a Move. `live` elements may hold any component."""

    name: str
    draw: Callable[[Request], Mapping[str, Any]]
    live: Sequence[str] = ()

    def area(self, children: Sequence[Component], style: str = "", *, first: bool = True) -> Component:
        """Wraps what the view fills. A view may have several areas; the first shows its errors."""
        parts: list[Component] = [html.Div(list(children), className="view-content")]
        if first:
            stores = [dcc.Store(self._store(kind)) for kind in ("request", "receipt")]
            parts = [*stores, html.P(className="view-error", role="alert"), *parts]
        return html.Div(parts, className=f"view {style}", **attributes(data_view=self.name))

    def register(self, app: Dash) -> None:
        outputs = [Output(self._store("receipt"), "data"), *(Output(name, "children") for name in self.live)]
        app.callback(outputs, Input(self._store("request"), "data"), prevent_initial_call=True)(self.answer)

    def answer(self, message: Mapping[str, Any]) -> list[Any]:
        raw, shown = message["values"], message.get("previous")
        scenario = Scenario.read(raw)
        receipt = {"view": self.name, "serial": message["serial"], **_receipt(scenario, raw)}
        content: Mapping[str, Any] = {}
        try:
            content = self.draw(Request(scenario, None if shown is None else Scenario.read(shown)))
        except InputError as error:
            receipt["error"] = str(error)
            if error.field:
                receipt["errors"][error.field] = str(error)
        except Exception:
            log.exception("The view %s failed.", self.name)
            receipt["error"] = (
                "This could not be worked out, through a fault in Beccaria. The server's log has the details."
            )
        receipt["paint"] = {name: _paint(part) for name, part in content.items() if name not in self.live}
        return [receipt, *(content.get(name, no_update) for name in self.live)]

    def _store(self, kind: str) -> dict[str, str]:
        return {"kind": kind, "view": self.name}


def _paint(content: Any) -> dict[str, Any]:
    if isinstance(content, Chart):
        return {"chart": painted(content)}
    return {"move": content.layout} if isinstance(content, Move) else {"children": content}


def _receipt(scenario: Scenario, raw: Mapping[str, Any]) -> dict[str, Any]:
    # A refused value stays in the link and in its box, for the user to correct.
    refused = {name: str(raw[name]) for name in scenario.errors}
    errors = {
        name: f"{message} Results use {as_text(scenario[name]) or 'none'} instead."
        if name in SPECS
        else message
        for name, message in scenario.errors.items()
    }
    sliders, notes = {}, {}
    for name, track in tracks(scenario).items():
        sliders[name] = track.props(scenario[name])
        if sliders[name]["value"] != scenario[name]:
            span = f"{exact(track.low)} to {exact(track.high)}"
            notes[name] = f"This is outside the slider's range of {span}, so treat the results with care."
    return {
        "link": scenario.texts() | refused,
        "texts": {name: as_text(scenario[name]) for name in SPECS} | refused,
        "sliders": sliders,
        "errors": errors,
        "notes": notes,
    }
