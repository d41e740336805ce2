"""Builds the Dash app, and serves it."""

import mimetypes
import sys
from pathlib import Path
from typing import Any

from dash import Dash
from flask import Flask, request
from threadpoolctl import threadpool_limits
from werkzeug.serving import make_server

from dashboard import api, warm
from dashboard.runtime import logs
from dashboard.runtime.cache import code_version
from dashboard.runtime.jobs import scheduler
from dashboard.runtime.settings import settings
from dashboard.runtime.storage import store
from dashboard.server import access, password, uploads, visitors
from dashboard.topic import offering
from dashboard.ui import preview, shell
from dashboard.ui.page import pages

_INDEX = """<!DOCTYPE html>
<html lang="en-US">
<head>{%metas%}<title>{%title%}</title>{%favicon%}{%css%}</head>
<body><noscript>Beccaria needs JavaScript.</noscript>{%app_entry%}{%config%}{%scripts%}{%renderer%}</body>
</html>"""
# Python takes these from the Windows registry, where other programs change them. Browsers then refuse the files.
_TYPES = {".js": "text/javascript", ".css": "text/css"}
_LIGHT = ("/health", *access.STATIC)  # requests that do not count toward a busy server


class _Dash(Dash):
    def interpolate_index(self, **parts: Any) -> str:  # type: ignore[override]
        head, body = preview.head_and_body(request.path, request.query_string.decode(errors="replace"))
        # Dash fills the template a tag at a time, and would take "{%config%}" in a place's name for one.
        head, body = (text.replace("{", "&#123;") for text in (head, body))
        entry = f'<div id="react-entry-point"></div>{body}'
        return super().interpolate_index(**parts | {"metas": parts["metas"] + head, "app_entry": entry})


def create_app() -> Dash:
    config = settings()
    logs.install()
    threadpool_limits(1)  # the matrices are small, and visitors need the other cores
    code_version()  # hashed now, while the files on disk are the ones that were imported
    store("results")  # so that a bad address for Redis stops the server now
    server = Flask(__name__, static_folder=None)
    server.config["DEBUG"] = False
    for ending, kind in _TYPES.items():
        mimetypes.add_type(kind, ending)
    if config.password:
        password.require(server, config.password)
    access.limit_bodies(server)
    server.before_request(lambda: None if request.path.startswith(_LIGHT) else scheduler.serving(True))
    server.teardown_request(lambda _: scheduler.serving(False))
    access.compress(server)
    app = _Dash(
        __name__,
        server=server,  # type: ignore[arg-type]
        assets_folder=str(_assets()),
        index_string=_INDEX,
        hooks={"callback_resolved": "(callback, result) => window.beccaria.resolved(callback, result)"},
        requests_pathname_prefix=f"{config.prefix}/",
        routes_pathname_prefix="/",
        title="Beccaria",
        update_title=None,
        suppress_callback_exceptions=True,  # each page's components exist only while it is open
        add_log_handler=False,
    )
    shell.install(app, pages())
    server.add_url_rule("/health", "health", lambda: {"status": "ok"})
    visitors.install(server)
    uploads.install(server)
    for topic in offering("routes"):
        topic.load("routes").install(server)
    api.install(server)
    access.add_headers(server, app.csp_hashes())
    access.keep_scripts(server)
    access.behind_proxy(server, config)
    return app


def run(server: Flask, host: str, port: int) -> None:
    config = settings()
    listener = make_server(host, port, server, threaded=True)
    warm.in_background()
    if host not in ("127.0.0.1", "localhost", "::1") and not config.password:
        print("Anyone who can reach this machine can use it: consider BECCARIA_PASSWORD.", file=sys.stderr)
    address = f"http://{host}:{listener.port}{config.prefix}/"
    print(f"Beccaria is at {address} (Ctrl+C stops it)", file=sys.stderr, flush=True)
    listener.serve_forever()


def _assets() -> Path:
    """Inside the package when it was installed from a wheel, beside it in a checkout."""
    package = Path(__file__).parent
    return package / "assets" if (package / "assets").is_dir() else package.parent / "assets"
