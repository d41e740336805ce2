"""What surrounds every page: navigation, routing, and the hooks for assets/requests.js."""

from collections.abc import Sequence
from typing import Any

from dash import ALL, ClientsideFunction, Dash, Input, Output, dcc, html
from dash.development.base_component import Component

from beccaria import __version__
from dashboard.scenario import read_query
from dashboard.ui import controls
from dashboard.ui.elements import attributes
from dashboard.ui.navigation import masthead
from dashboard.ui.page import Page, page_at

# Each has an output that it never sets: without one, Dash does not call it for components added later.
_HOOKS = {
    "opened": Input({"kind": "opened", "page": ALL}, "data"),
    "answered": Input({"kind": "receipt", "view": ALL}, "data"),
    "picked": Input({"kind": "picker", "name": ALL}, "value"),
}


def install(app: Dash, pages: Sequence[Page]) -> None:
    """Gives the app its layout, and registers the router and every page's callbacks."""
    app.layout = html.Div(
        [
            dcc.Location("location", refresh=False),
            *(dcc.Store(f"hook-{name}") for name in _HOOKS),
            html.A("Skip to the page", href="#page", className="skip", **attributes(data_action="skip")),
            masthead(),
            html.Main([html.Div(id="notice", role="alert"), html.Div(id="page", tabIndex=-1)]),
            _last_step_notice(),
            html.Footer(
                f"Beccaria {__version__}. These are the results of models, not forecasts. "
                "Quote them with their assumptions: the link holds them all.",
                className="colophon",
            ),
        ]
    )

    @app.callback(Output("page", "children"), Input("location", "pathname"), Input("location", "search"))
    def route(pathname: str | None, search: str | None) -> list[Component]:
        page, values, moved = page_at(app.strip_relative_path(pathname or "") or "", read_query(search or ""))
        if page is None:
            return [
                html.H1("There is no such page"),
                html.P(["Go to the ", controls.link("first page", ""), "."]),
            ]
        data: dict[str, Any] = {"values": values, "page": page.path, "label": page.label}
        if moved:
            data["moved"] = {"path": app.get_relative_path(f"/{page.path}"), "section": moved.section}
        opened = dcc.Store({"kind": "opened", "page": page.path}, data=data)
        return [html.Div([opened, page.layout()], key=page.path, **attributes(data_opened=page.path))]

    for page in pages:
        for view in page.views:
            view.register(app)
    for name, source in _HOOKS.items():
        app.clientside_callback(ClientsideFunction("beccaria", name), Output(f"hook-{name}", "data"), source)


def _last_step_notice() -> Component:
    """Returns the notice in which the browser reports side effects of the last step, with an Undo button."""
    undo = controls.action("Undo that", "undo")
    return html.Aside(
        [html.P(id="told", role="status"), undo, controls.action("Dismiss", "dismiss", style="quiet")],
        className="told",
        **attributes(aria_label="About the last step"),
    )
