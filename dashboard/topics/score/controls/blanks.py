"""Controls for the fields of one provision, or for a link's own names. assets/builder.js reports their edits."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from dash import dcc, html

from dashboard.scenario import SPECS
from dashboard.ui.elements import Node, attributes
from dashboard.ui.request import Request
from solvers.bills import Provision
from solvers.parameters import Spec
from solvers.places import GROUPS, Place, offense_key, offense_words

_OWN = "(own)"
# The starting values for the user's own cases, and every field that only they have.
_OWN_START = {"cases": "100", "months": "12"}
_OWN_FIELDS = (
    "cases",
    "months",
    "spread",
    "shape",
    "stays",
    "setting",
    "people_inside",
    "cases_low",
    "cases_high",
)


@dataclass
class Blanks:
    """Draws the controls for one provision's fields, and records in `drawn` which it has drawn.

    `name` is the provision's name in the link, or "" if `typed` holds the link's own parameters.
    """

    request: Request
    name: str
    typed: Mapping[str, str]
    at_fault: str | None = None  # the field that an error is about

    def __post_init__(self) -> None:
        self.drawn: set[str] = set()

    @property
    def has_own_cases(self) -> bool:
        return any(self.typed.get(field) for field in ("cases", "months", "stays", "people_inside"))

    def box(self, field: str, empty: str = "", label: str = "") -> Node:
        """Returns a text box to stand within a sentence. `empty` is its placeholder."""
        text = self._text(field)
        width = {"width": f"{min(max(len(text or empty), 2), 24) + 3.5}ch"}
        entry = html.Label([self._unseen(field, label), self._input(field, empty)], style=width)
        return self._field(field, [entry], "blank", html.Span)

    def choice(self, field: str, options: Mapping[str, str]) -> Node:
        """Returns a list to stand within a sentence.

        Its first option stands for a field that is left empty.
        """
        entry = html.Label(
            [self._unseen(field), self._select(options, self.typed.get(field) or next(iter(options)))]
        )
        return self._field(field, [entry], "blank", html.Span)

    def offenses(self, place: Place, label: str = "Offenses") -> Node:
        """Returns a list for each offense chosen, and one to add another.

        A provision's also offers "your own".
        """
        own = bool(self.name) and self.has_own_cases
        chosen = [
            offense_key(name) for name in re.split("[,/;]", self.typed.get("offenses", "")) if name.strip()
        ]
        options = _offense_options(place) | ({_OWN: "your own"} if self.name else {})
        removal = {"": "(remove this one)"} if len(chosen) > 1 else {} if chosen or own else {"": "choose…"}
        lists: list[Node] = []
        for at, value in enumerate([_OWN] if own else chosen or [""]):
            select = self._select(options if own else options | removal, value)
            lists += [" and " * bool(at and self.name), html.Label([self._unseen("offenses", label), select])]
        if chosen and not own:
            more = {"": "+"} | {name: words for name, words in options.items() if name not in (*chosen, _OWN)}
            lists.append(
                html.Label([self._unseen("offenses", "Add an offense"), self._select(more, "", "another")])
            )
        switches = {_OWN: _OWN_START, "*": dict.fromkeys(_OWN_FIELDS if own else (), "")}
        node = self._field("offenses", lists, "blank", html.Span, data_choices=json.dumps(switches))
        if own:
            self.drawn.discard("offenses")  # they are now only a label, which has a box of its own
        return node

    def labeled(self, field: str, options: Mapping[str, str] | None = None) -> Node:
        """Returns a control with its own label and hint, as in a form."""
        spec = self._spec(field)
        if spec.kind is bool:
            return self.tick(field, spec.label)
        title = html.Span([spec.label, html.Span(spec.unit, className="unit")], className="field-name")
        if options := options or {value: value for value in spec.choices}:
            control, style = self._select(options, self.typed.get(field) or next(iter(options))), "choice"
        else:
            control, style = self._input(field, "none"), "entry" if spec.unit else "choice"
        hint = html.P(spec.help, className="hint") if spec.help else None
        return self._field(field, [html.Label([title, control], className=style), hint])

    def tick(self, field: str, label: str) -> Node:
        ticked = self.typed.get(field, str(self._spec(field).default)).lower() in ("true", "yes", "on", "1")
        marks = attributes(aria_checked=str(ticked).lower())
        tick = html.Button(
            label,
            f"tick-{self.name}-{field}",
            disable_n_clicks=True,
            role="checkbox",
            className="tick",
            **marks,
        )
        return self._field(field, [tick])

    def _spec(self, field: str) -> Spec:
        return Provision.specs()[field] if self.name else SPECS[field]

    def _text(self, field: str) -> str:
        """Returns the field's text as typed, but with a share in percent and commas in a large number."""
        text, spec = self.typed.get(field, ""), self._spec(field)
        if field == self.at_fault or not re.fullmatch(r"-?\d+(\.\d+)?", text):
            return text
        if spec.measure == "share":
            return f"{float(text) * 100:.10g}%"
        return f"{int(text):,}" if text.lstrip("-").isdigit() and len(text) < 16 else text

    def _input(self, field: str, empty: str) -> Node:
        identity = f"box-{self.name}-{field}" if self.name else f"box-{field}"
        return dcc.Input(
            self._text(field), id=identity, debounce=True, spellCheck=False, placeholder=empty or None
        )

    def _select(self, options: Mapping[str, str], chosen: str, style: str = "") -> Node:
        shown = {**options} if chosen in options else {chosen: chosen, **options}
        entries = [html.Option(words, value=value) for value, words in shown.items()]
        return html.Select(entries, className=style, **attributes(data_chosen=chosen))

    def _unseen(self, field: str, label: str = "") -> Node:
        spec = self._spec(field)
        return html.Span(label or ", ".join(filter(None, [spec.label, spec.unit])), className="unseen")

    def _field(
        self, field: str, parts: list[Node], style: str = "", kind: Any = html.Div, **marks: Any
    ) -> Node:
        self.drawn.add(field)
        invalid = field == self.at_fault if self.name else field in self.request.errors
        named = {"data_name": self.name, "data_part": field} if self.name else {"data_name": field}
        return kind(parts, className=f"field {style}{' invalid' * invalid}", **attributes(**named, **marks))


def _offense_options(place: Place) -> dict[str, str]:
    """Returns the place's groups of offenses, widest first, and then its offenses."""
    held = {group for one in place.offenses.values() for group in one.groups}
    groups = [name for name in dict.fromkeys(["all", "nonviolent", *GROUPS, *sorted(held)]) if name in held]
    return {name: offense_words(name) for name in (*groups, *place.offenses)}
