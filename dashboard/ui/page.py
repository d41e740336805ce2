"""What the shell needs to know about a page, and the frame that the models' pages share."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from dash import html
from dash.development.base_component import Component

from dashboard.scenario import KEPT, Scenario
from dashboard.topic import offering
from dashboard.ui import blocks, controls
from dashboard.ui.elements import Node, attributes
from dashboard.ui.report import Report, buttons
from dashboard.ui.reproduce import Recipe
from dashboard.ui.request import Request
from dashboard.ui.views import Part, View, for_model, guarded
from solvers.errors import InputError


@dataclass(frozen=True)
class Moved:
    """An address from an earlier release, which now opens another page.

    `section` is the tab to open. `adds` gives the values that keep the meaning of a link to the old address.
    """

    path: str
    section: str = ""
    adds: Callable[[Mapping[str, str]], Mapping[str, str]] = lambda values: {}


@dataclass(frozen=True)
class Page:
    """A page of the dashboard: its address, its layout, and the views that fill it.

    `preview` gives the sentence that a shared link shows before any script has run.
    """

    path: str
    label: str
    layout: Callable[[], Component]
    views: Sequence[View]
    preview: Callable[[Scenario], str] | None = None
    replaces: Sequence[Moved] = ()
    report: Report | None = None


@dataclass(frozen=True)
class Section:
    """A tab. Each part fails or waits on its own; `lead` and `controls` go above them all."""

    key: str
    label: str
    parts: Sequence[Part]
    controls: Part | None = None
    lead: str = ""
    replaces: Sequence[str] = ()  # the keys of earlier tabs that it now holds


@dataclass(frozen=True)
class Tab:
    """A section that a topic adds to the page at `path`, with its terms and the addresses that it replaces."""

    path: str
    section: Section
    terms: Mapping[str, str]
    replaces: Sequence[Moved] = ()


def tabs_for(path: str) -> list[Tab]:
    """Returns the tabs that other topics add to the page at `path`."""
    return [tab for topic in offering("tab") if (tab := topic.load("tab").TAB).path == path]


def pages() -> list[Page]:
    return [topic.load("page").PAGE for topic in offering("page")]


def page_at(path: str, values: Mapping[str, str]) -> tuple[Page | None, dict[str, str], Moved | None]:
    """Returns the page that an address opens, its starting values, and the `Moved` if the address is old."""
    for page in pages():
        if page.path == path:
            return page, dict(values), None
        for moved in page.replaces:
            if moved.path == path:
                return page, {**moved.adds(values), **values}, moved
    return None, dict(values), None


def model_page(
    path: str,
    label: str,
    title: str,
    *,
    panel: Part | None,
    headline: Part,
    sections: Sequence[Section],
    terms: Mapping[str, str] | None = None,
    recipe: Callable[[Request], Recipe] | None = None,
    preview: Callable[[Scenario], str] | None = None,
    levers_only: bool = False,
    editor: Part | None = None,
    replaces: Sequence[Moved] = (),
    report: Report | None = None,
) -> Page:
    """Returns a page with controls at the side, the headline on top, then tabs, and the `terms` below.

    `editor` draws controls that need the page's width, between the headline and the tabs. With `levers_only`,
    results are drawn with the bill's provisions translated into the life-cycle model's levers.
    """

    def given(part: Callable[[Request], Any]) -> Callable[[Request], Any]:
        return for_model(part) if levers_only else part

    def chosen(request: Request) -> Section:
        return next((one for one in sections if request.section in (one.key, *one.replaces)), sections[0])

    def draw_section(request: Request) -> dict[str, Any]:
        return {"section": [item for part in chosen(request).parts for item in guarded(given(part), request)]}

    def draw_section_controls(request: Request) -> dict[str, Any]:
        section = chosen(request)
        lead = [blocks.prose(section.lead)] if section.lead else []
        inputs = guarded(section.controls, request) if section.controls else []
        return {
            "tabs": [_tab(other, other is section) for other in sections],
            "section-controls": [*lead, controls.search(request, section.key, inputs), *inputs],
            **({"section": [working()]} if request.poll == 0 else {}),
        }

    inputs = {slot: part for slot, part in {"editor": editor, "controls": panel}.items() if part}
    top = View(
        f"{path}-headline",
        ("headline", "recipe"),
        lambda request: {
            "headline": guarded(given(headline), request),
            "recipe": reproduced(recipe and given(recipe), request),
        },
        (lambda request: {slot: guarded(part, request) for slot, part in inputs.items()}) if inputs else None,
    )
    detail = View(f"{path}-section", ("section",), draw_section, draw_section_controls)

    def layout() -> Component:
        body = [
            *([top.slot("editor")] if editor else []),
            html.Nav(detail.slot("tabs", "tabs"), **attributes(aria_label="Sections")),
            detail.slot("section-controls", "flow"),
            detail.area([detail.slot("section", "flow")]),
            *([html.Div(blocks.glossary(terms), id="terms")] if terms else []),
        ]
        side = [top.slot("controls"), *(buttons(path) if report else [])] if panel else []
        return workbench(title, top, side, body)

    return Page(path, label, layout, (top, detail), preview, replaces, report)


def workbench(
    title: str,
    top: View,
    panel: list[Component],
    body: list[Component],
    recipe: View | None = None,
    *,
    beneath: Sequence[Component] = (),
) -> Component:
    """Returns a page's frame: the headline, the side panel with its buttons, and the body.

    The view `top` fills the slot "headline" and those `beneath` it. It fills "recipe" too, unless another
    view is given for that.
    """
    actions = controls.buttons(
        controls.action("Copy link", "copy-link"),
        controls.action("Undo", "undo", style="quiet"),
        controls.action("Redo", "redo", style="quiet"),
        controls.action("Reset", "reset", style="quiet", title="Keeps the place", data_keeps=" ".join(KEPT)),
        style="actions",
    )
    return html.Div(
        [
            html.Div(
                [html.H1(title, className="eyebrow"), top.area([top.slot("headline"), *beneath])],
                className="headline",
            ),
            html.Div([*panel, actions], className="panel") if panel else None,
            html.Div([*body, (recipe or top).slot("recipe")], className="body"),
        ],
        className="workbench" if panel else "workbench plain",
    )


def reproduced(recipe: Callable[[Request], Recipe] | None, request: Request) -> Node:
    """Returns the folded command and Python for a page's result, or None if there is no result."""
    try:
        return blocks.recipe(recipe(request)) if recipe else None
    except InputError:
        return None  # there is no result to reproduce, and the headline says why


def working() -> Node:
    return html.P("Working it out…", className="working")


def _tab(section: Section, current: bool) -> Node:
    marks = attributes(data_action="section", aria_current=str(current).lower())
    return html.A(section.label, href=f"#{section.key}", **marks)
