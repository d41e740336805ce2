"""Controls, built from parameter declarations. assets/scenario.js keeps them in step with the link."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from dashboard.figures.policy_map import LONGEST_SENTENCE
from dashboard.scenario import SPECS, Scenario, as_text
from dashboard.text import exact


@dataclass(frozen=True)
class Track:
    """What a slider covers. Typed values may go beyond it."""

    low: float
    high: float
    step: float

    def props(self, value: float) -> dict[str, Any]:
        marks = {as_text(float(end)): exact(end) for end in (self.low, self.high)}
        position = min(max(value, self.low), self.high)
        return {"min": self.low, "max": self.high, "step": self.step, "marks": marks, "value": position}


def tracks(scenario: Scenario) -> dict[str, Track]:
    reach = scenario["baseline_police"] * 50 / 22  # the paper's range, at this jurisdiction's size
    return {
        "police": Track(0, float(f"{reach:.3g}"), float(f"1e{f'{reach / 100:e}'.split('e')[1]}")),
        "sentence": Track(0, LONGEST_SENTENCE, 0.1),
        "sanction": Track(0, 3, 0.05),
    }


def slider(name: str, scenario: Scenario, *, live: bool = True, hint: str = "") -> Component:
    """A slider with a box for typing. A `live` one updates the page while it is dragged."""
    track = dcc.Slider(
        id={"kind": "control", "role": "slider", "name": name},
        updatemode="drag" if live else "mouseup",
        allow_direct_input=False,
        **tracks(scenario)[name].props(scenario[name]),
    )
    return _field(name, [_entry(name, scenario), track], hint)


def box(name: str, scenario: Scenario, *, hint: str | None = None) -> Component:
    return _field(name, [_entry(name, scenario)], SPECS[name].help if hint is None else hint)


def button(label: str, changes: Mapping[str, Any], *, style: str = "") -> Component:
    """Sets parameters when pressed; None puts one back to its default."""
    texts = {name: None if value is None else as_text(value) for name, value in changes.items()}
    return html.Button(label, type="button", className=style, **attributes(data_set=json.dumps(texts)))


def reset(names: Iterable[str] | None = None, label: str = "Reset") -> Component:
    """Puts these parameters back to their defaults, or with no names the whole scenario."""
    if names is not None:
        return button(label, dict.fromkeys(names), style="quiet")
    return html.Button(label, type="button", className="quiet", **attributes(data_action="reset"))


def share() -> Component:
    return html.Button("Copy link", type="button", **attributes(data_action="copy-link"))


def attributes(**named: str) -> dict[str, Any]:
    """HTML attributes with hyphens in their names."""
    return {name.replace("_", "-"): value for name, value in named.items()}


def _entry(name: str, scenario: Scenario) -> Component:
    spec = SPECS[name]
    symbol = html.Span(spec.symbol, className="symbol") if 0 < len(spec.symbol) <= 3 else None
    title = html.Span([spec.label, symbol, html.Span(spec.unit, className="unit")], className="field-name")
    entry = dcc.Input(
        id={"kind": "control", "role": "box", "name": name},
        type="text",
        value=as_text(scenario[name]),
        debounce=True,
        spellCheck=False,
        placeholder="none" if spec.default in (None, ()) else None,
    )
    return html.Label([title, entry], className="entry")


def _field(name: str, parts: list[Component], hint: str) -> Component:
    message = html.P(id=f"message-{name}", className="message", role="status")
    tail = [html.P(hint, className="hint")] if hint else []
    marks = attributes(data_name=name, data_label=SPECS[name].label)
    return html.Div([*parts, message, *tail], className="field", **marks)
