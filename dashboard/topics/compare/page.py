"""Bills side by side: their scores, and how their provisions differ."""

from typing import Any

from dash import dcc, html

from dashboard.scenario import file as scenario_file
from dashboard.scenario import read_query
from dashboard.topics.compare import figures, words
from dashboard.topics.compare.controls import CURRENT, MOST, RECEIVED, SAVED, Library
from dashboard.topics.score.controls import reproduce
from dashboard.ui import blocks, controls
from dashboard.ui.elements import Node, attributes
from dashboard.ui.page import Section, model_page
from dashboard.ui.reproduce import Recipe
from dashboard.ui.request import Request
from solvers.errors import InputError


def _panel(request: Request) -> list[Any]:
    library = Library(request)
    ticks = controls.ticks(request, "compare.shown", f"Compare up to {MOST}", library.queries, library.ticked)
    state = {"": "There is none yet.", CURRENT: "It is not saved yet."}
    status = state.get(library.current, f"It is the same as “{library.current}”.")
    name = dcc.Input(request.text("compare.name"), id="scenario-name", debounce=True, maxLength=60)
    save = controls.action("Save", "save-scenario", style="primary")
    return [
        *([html.H2("Bills"), ticks] if library.queries else []),
        html.H2("The current bill"),
        html.P(
            [status, " ", controls.link("Amend it" if library.current else "Build one", "bill")],
            className="field",
        ),
        html.Div(
            html.Label([html.Span("Name", className="field-name"), name], className="choice"),
            className="field",
            **attributes(data_name="compare.name"),
        ),
        html.Div(
            [
                controls.buttons(
                    save,
                    controls.action("Load a file", "load-scenario", data_accept=".json,.pdf,.docx,.xlsx"),
                ),
                blocks.outcome(),
            ],
            className="upload",
        ),
    ]


def _headline(request: Request) -> list[Any]:
    library = Library(request)
    library.publish()
    return [words.headline(library.comparison(), library.warnings())]


def _scores(request: Request) -> list[Any]:
    found = Library(request).comparison()
    if not found.scores:
        return [blocks.empty("Each checked bill's beds, cash and crime appear here.")]
    return [
        words.side_by_side(found),
        *(words.provisions_differing(found, name) for name in list(found.scores)[1:]),
        words.assumptions_differing(found),
        *(figures.heads(found, setting) for setting in found.settings),
        figures.cash(found),
    ]


def _saved(request: Request) -> list[Any]:
    library = Library(request)
    rows = [_row(library, name) for name in library.stored]
    lead = "Saved bills stay in this browser. The link carries those that are checked."
    return [blocks.prose(lead if rows else "Nothing is saved yet. Name a bill and press Save."), *rows]


def _row(library: Library, name: str) -> Node:
    key = library.keys.get(name, RECEIVED + name)
    gone = {key: None, RECEIVED + name: None, "compared": library.link(without=name)}
    delete = controls.button("Delete", gone, style="quiet", data_confirm=f"Delete “{name}”?")
    try:
        scenario = library.opened(name)
    except InputError as error:
        mend = controls.action("Open to correct", "open-scenario", data_query=library.queries[name])
        return html.Div(
            [html.H3(name), blocks.problem(str(error)), controls.buttons(mend, delete)], className="card"
        )
    text, query, kept = scenario_file.dumps(scenario, name), scenario.query(), key.startswith(SAVED)
    keep = controls.action("Save in this browser", "keep-scenario", data_query=query, data_title=name)
    buttons = controls.buttons(
        None if kept else keep,
        controls.action("Open", "open-scenario", data_query=query),
        controls.action("Download", "save", data_filename=f"{name}.json", data_text=text),
        delete,
    )
    hint = ("In this browser." if kept else "From a link.") + " It is the current bill." * (
        name == library.current
    )
    below = html.Div([buttons, blocks.outcome()], className="upload")
    return html.Div([html.H3(name), html.P(hint, className="hint"), below], className="card")


def _reproduce(request: Request) -> Recipe:
    """Returns the recipe for the first bill that is checked."""
    library = Library(request)
    if not library.ticked:
        raise InputError("No bill is checked.")
    return reproduce(Request(read_query(library.queries[library.ticked[0]])))


PAGE = model_page(
    "compare",
    "Compare",
    "Compare bills",
    panel=_panel,
    headline=_headline,
    sections=[Section("years", "Side by side", [_scores]), Section("saved", "Saved bills", [_saved])],
    recipe=_reproduce,
)
