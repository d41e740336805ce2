"""Controls, built from parameter declarations. assets/controls.js reports what the user does with them."""

import json
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from dash import dcc, html

from dashboard.runtime.settings import settings
from dashboard.scenario import PERCENT_OF, SPECS, as_text, names_of
from dashboard.ui import blocks
from dashboard.ui.elements import Node, attributes
from dashboard.ui.request import Request
from solvers.parameters import Parameters, Spec
from solvers.text import exact, number

_MANY_FIELDS = 12


@dataclass(frozen=True)
class Track:
    """The range and step of a slider. Typed values may go beyond it."""

    low: float
    high: float
    step: float


def slider(request: Request, name: str, track: Track, *, live: bool = True, hint: str = "") -> Node:
    """Returns a slider with a box for typing. A `live` one updates the page while it is dragged."""
    spec = SPECS[name]
    value = request.scenario[name][0] if spec.is_list else request.scenario[name]
    thumb = dcc.Input(
        as_text(value), "range", id=f"slider-{name}", min=track.low, max=track.high, step=track.step
    )
    handle = html.Label([html.Span(spec.label, className="unseen"), thumb], className="slider")
    ends = html.Div([html.Span(exact(track.low)), html.Span(exact(track.high))], className="ends")
    note = ""
    if not track.low <= value <= track.high:
        note = "This is outside the slider's range, so treat the results with care."
    parts = [_entry(request, name, spec), handle, ends]
    return _field(request, name, parts, hint, note, data_live="true" if live else None)


def field(
    request: Request,
    name: str,
    spec: Spec | None = None,
    *,
    hint: Node = None,
    text: str | None = None,
    clears: Iterable[str] = (),
) -> Node:
    """Returns the control that suits a parameter: a text box, a checkbox or a list.

    `text`, if given, is shown in a text box in place of the parameter's value.
    """
    spec = spec or SPECS[name]
    hint = spec.help if hint is None else hint
    if spec.choices:
        shown = spec.shown or [
            value.capitalize() if value.isalpha() else value.upper() for value in spec.choices
        ]
        return choice(request, name, dict(zip(spec.choices, shown, strict=True)), spec.label, hint=hint)
    if spec.kind is bool:
        return _field(request, name, [_tick(f"tick-{name}", spec.label, request.text(name) == "true")], hint)
    return _field(
        request, name, [_entry(request, name, spec, text)], hint, data_clears=" ".join(clears) or None
    )


def choice(
    request: Request,
    name: str,
    options: Mapping[str, str],
    label: Node = "",
    *,
    chosen: str | None = None,
    hint: str = "",
    clears: Iterable[str] = (),
) -> Node:
    """Returns a list to pick from.

    `options` maps each value to what is shown. Picking one resets the parameters in `clears`.
    """
    if chosen is None:
        chosen = as_text(request.scenario[name]) if name in SPECS else request.text(name)
        chosen = chosen or next(iter(options))
    entries = [html.Option(shown, value=value) for value, shown in options.items()]
    title = html.Span(label or SPECS[name].label, className="field-name")
    picker = html.Select(entries, **attributes(data_chosen=chosen))
    return _field(
        request,
        name,
        [html.Label([title, picker], className="choice")],
        hint,
        data_clears=" ".join(clears) or None,
    )


def picker(
    request: Request,
    name: str,
    options: Sequence[Mapping[str, str]],
    chosen: str,
    clears: Iterable[str] = (),
    sets: Mapping[str, str] | None = None,
    tells: str = "",
) -> Node:
    """Returns a long list that can be searched.

    Each option has a "label", a "value", and more words to "search". Picking one resets the parameters in
    `clears`, gives those in `sets` their values, and shows the user the message `tells`.
    """
    identity: Any = {"kind": "picker", "name": name}
    listed: Any = list(options)
    box = dcc.Dropdown(listed, chosen, id=identity, clearable=False, maxHeight=320)
    title = html.Span(SPECS[name].label, id=f"title-{name}", className="field-name")
    parts = [
        html.Div(
            [title, box], className="choice", role="group", **attributes(aria_labelledby=f"title-{name}")
        )
    ]
    marks = {"data_clears": " ".join(clears) or None, "data_sets": json.dumps(sets) if sets else None}
    return _field(
        request, name, parts, "", "", html.Div, data_chosen=chosen, data_tells=tells or None, **marks
    )


def link(label: str, path: str, section: str = "", style: str = "") -> Node:
    """Returns a link to another page that keeps the current scenario."""
    href = f"{settings().prefix}/{path}" + (f"#{section}" if section else "")
    return html.A(label, href=href, className=style, **attributes(data_page=path))


def ticks(request: Request, name: str, label: Node, options: Iterable[str], chosen: Container[str]) -> Node:
    """Returns a group of checkboxes, for choosing any number of the options."""
    boxes = [_tick(f"tick-{name}-{i}", option, option in chosen) for i, option in enumerate(options)]
    parts = [html.Legend(label, className="field-name"), html.Div(boxes, className="ticks")]
    return _field(request, name, parts, "", kind=html.Fieldset)


def form(request: Request, prefix: str, cls: type[Parameters], names: Iterable[str]) -> Node:
    """Returns controls for these fields of `cls`, whose values stay in the tab and out of the link."""
    return grid(field(request, f"{prefix}.{name}", cls.specs()[name]) for name in names)


def grid(fields: Iterable[Node]) -> Node:
    return html.Div(list(fields), className="fields")


def card(fields: Iterable[Node], *below: Node) -> Node:
    return html.Div([grid(fields), *below], className="card")


def folded(request: Request, title: str, names: Iterable[str], *, sources: bool = True) -> Node:
    """Returns these parameters' controls, folded under a heading that says how many are changed.

    The fold starts open if one has an error.
    """
    names = list(names)
    changed = sum(name in request.scenario.changes for name in names)
    fields = _sourced(request, names) if sources else [field(request, name) for name in names]
    summary = [title, html.Span(f"{changed} changed", className="tag") if changed else None]
    opened = any(name in request.errors for name in names)
    return blocks.fold(summary, grid(fields), reset(names, "Reset these"), opened=opened)


def groups(request: Request, *classes: type[Parameters], lead: Sequence[str] = ()) -> list[Node]:
    """Returns the controls for these classes: those in `lead` on a card, then the rest folded by group."""
    named: dict[str, list[str]] = {}
    for name in (name for cls in classes for name in names_of(cls) if name not in lead):
        named.setdefault(SPECS[name].group or "Other", []).append(name)
    folds = [folded(request, group, names) for group, names in named.items()]
    return [card(_sourced(request, lead)), *folds] if lead else folds


def button(label: str, changes: Mapping[str, Any], *, style: str = "", **marks: Any) -> Node:
    """Returns a button that sets parameters. A value of None puts one back to its default."""
    texts = {name: None if value is None else as_text(value) for name, value in changes.items()}
    return html.Button(
        label, type="button", className=style, **attributes(data_set=json.dumps(texts), **marks)
    )


def preset(request: Request, label: str, changes: Mapping[str, Any]) -> Node:
    """Returns a button that sets parameters, and looks pressed while they have those values."""
    scenario = request.scenario
    held = all(scenario[n] == (scenario.default(n) if v is None else v) for n, v in changes.items())
    return button(label, changes, aria_pressed=str(held).lower())


def action(label: str, name: str, *, style: str = "", **marks: Any) -> Node:
    """Returns a button that runs one of the browser's `beccaria.actions`."""
    return html.Button(label, type="button", className=style, **attributes(data_action=name, **marks))


def buttons(*pressable: Node, style: str = "") -> Node:
    """Returns a row of buttons."""
    return html.Div(list(pressable), className=f"buttons {style}")


def downloads(formats: Mapping[str, str]) -> Node:
    """Returns the buttons that download the briefing. `formats` maps each label to its file format."""
    row = [
        action(label, "briefing", style="" if i else "primary", data_format=kind)
        for i, (label, kind) in enumerate(formats.items())
    ]
    return html.Div([buttons(*row), blocks.outcome()], className="upload")


def reset(names: Iterable[str], label: str = "Reset") -> Node:
    """Returns a button that puts these parameters back to their defaults."""
    return button(label, dict.fromkeys(names), style="quiet")


def _sourced(request: Request, names: Iterable[str]) -> list[Node]:
    """Returns fields with their range, default and source.

    Where three or more in a row share a description, it is given once, above them.
    """
    parts: list[Node] = []
    for shared, group in groupby(names, lambda name: _described(SPECS[name])):
        run = list(group)
        once = len(run) > 2
        fields = [
            field(request, n, hint=f"{'' if once else shared} {_default(request, n)}".strip()) for n in run
        ]
        parts += (
            [html.Div([html.P(shared, className="hint"), *fields], className="fields run")]
            if once
            else fields
        )
    return parts


def _described(spec: Spec) -> str:
    source = f" Source: {spec.source}." if spec.source else ""
    return f"{spec.help} {spec.range.capitalize()}.{source}".strip()


def _default(request: Request, name: str) -> str:
    """Returns the hint that gives a parameter's default, which may be the place's own figure.

    It is empty once the user has typed over a figure that came from the place.
    """
    scenario = request.scenario
    value = SPECS[name].default if name in scenario.changes else scenario.default(name)
    if name in scenario.changes and value != scenario.default(name):
        return ""
    written = exact(value) if type(value) is float else as_text(value)
    return f"Default: {written}." if written else ""


def _placeholder(name: str, spec: Spec) -> str | None:
    """Returns the text that an empty box shows, to say what it stands for."""
    if spec.default in (None, (), ...):
        return spec.empty
    return as_text(spec.default) or None if "." in name else None


def _tick(identity: str, label: str, checked: bool) -> Node:
    """Returns a checkbox made from a button.

    dcc.Checklist nests its boxes in a nameless list of options, which screen readers cannot use.
    """
    state = attributes(aria_checked=str(checked).lower())
    return html.Button(label, identity, disable_n_clicks=True, role="checkbox", className="tick", **state)


def _entry(request: Request, name: str, spec: Spec, text: str | None = None, also: str = "") -> Node:
    """Returns a text box with its label, symbol and unit."""
    symbol = html.Span(spec.symbol, className="symbol") if 0 < len(spec.symbol) <= 3 else None
    unit = request.scenario.unit(name) if name in SPECS else spec.unit
    unit = "" if unit in spec.label.lower().split() else unit
    shown = request.text(name) if text is None else text
    if spec.measure == "billions" and shown[-1:].isalpha():  # the box names its own scale
        unit = unit.replace(" billion", "", 1)
    title = html.Span([spec.label, symbol, html.Span(also + unit, className="unit")], className="field-name")
    entry = dcc.Input(
        shown,
        id=f"box-{name}",
        debounce=True,
        spellCheck=False,
        placeholder=_placeholder(name, spec) if text is None else None,
    )
    return html.Label(
        [title, entry],
        className="choice"
        if spec.kind is str or (spec.is_list and "." in name and spec.low is None)
        else "entry",
    )


def _field(
    request: Request,
    name: str,
    parts: list[Node],
    hint: Node,
    note: Node = "",
    kind: Any = html.Div,
    **marks: Any,
) -> Node:
    """Wraps a control's parts with its hint, and with any error, question or note about its value."""
    error = request.errors.get(name)
    open_question = isinstance(note, list)
    said: Any = note if open_question else error or note
    if not open_question and (asked := request.questions.get(name)) and (asked.fix or not error):
        fix = button(f"Use {asked.fix}", {name: asked.fix}, style="quiet") if asked.fix else None
        said = [error or asked.text, " ", fix]
    message = html.P(said, id=f"message-{name}", className="message", role="status")
    tail = html.P(hint, className="hint") if hint else None
    style = "field invalid" if error else "field"
    return kind([*parts, message, tail], className=style, **attributes(data_name=name, **marks))


def change_slider(request: Request, name: str, track: Track, hint: Node = "", label: str = "") -> Node:
    """Returns a slider for the change in percent, with a box that takes either a percent or a level."""
    scenario, spec = request.scenario, replace(SPECS[name], label=label or SPECS[name].label, symbol="")
    base, value = PERCENT_OF[name](scenario), scenario[name]
    points = 100 * (value / base - 1) if base and value is not None else 0
    thumb = dcc.Input(
        str(round(points)), "range", id=f"slider-{name}", min=track.low, max=track.high, step=track.step
    )
    asked = request.text(f"ask.{name}")
    text = asked or (request.text(name) if name in request.link else "0%")
    parts = [
        _entry(request, name, spec, text, "% change, or "),
        html.Label(
            [html.Span(f"{spec.label}, change in percent", className="unseen"), thumb], className="slider"
        ),
        html.Div(
            [html.Span(f"{number(end, 0, sign=True)}%") for end in (track.low, track.high)], className="ends"
        ),
    ]
    outside = not track.low - 0.5 <= points <= track.high + 0.5
    note: Node = "This is outside the slider's range, so treat the results with care." if outside else ""
    if asked:
        note = _percent_or_level(request, name, asked.lstrip("+ "))
    return _field(request, name, parts, hint, note, data_live="true", data_percent="true")


def _percent_or_level(request: Request, name: str, size: str) -> list[Node]:
    """Returns the question whether a number such as +5 is a percent or a level, with a button for each."""
    answers = {f"{size}% more": f"+{size}%", f"A level of {size} ({request.scenario.unit(name)})": size}
    offered = [
        button(label, {name: text, f"ask.{name}": None}, style="quiet") for label, text in answers.items()
    ]
    return ["Which do you mean? ", *offered]


def search(request: Request, key: str, inputs: Sequence[Node]) -> Node:
    """Returns a box that searches the fields in `inputs`, or None if they are few. See assets/search.js."""
    if _count_fields(inputs) < _MANY_FIELDS:
        return None
    box = dcc.Input(request.text(name := f"search.{key}"), id=f"search-{key}", debounce=True)
    label = html.Label([html.Span("Find a parameter", className="field-name"), box], className="choice")
    return html.Div(label, className="field search", **attributes(data_name=name))


def _count_fields(node: Node) -> int:
    if isinstance(node, list | tuple):
        return sum(map(_count_fields, node))
    if getattr(node, "className", "") in ("reading", "marking"):  # a file's options are no parameters
        return 0
    return hasattr(node, "data-name") or (hasattr(node, "children") and _count_fields(node.children))
