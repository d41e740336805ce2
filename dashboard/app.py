"""Builds the Dash app, and serves it."""

import logging
import sys
import threading
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

from dash import Dash
from flask import Flask, Response
from flask_compress import Compress
from threadpoolctl import threadpool_limits
from werkzeug.serving import make_server

from dashboard import api, downloads, uploads, visitors
from dashboard.cache import code_version
from dashboard.models import abm, equilibrium
from dashboard.pages import PAGES
from dashboard.scenario import Scenario
from dashboard.ui import shell

_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title>{%favicon%}{%css%}<script async src="{plotly}"></script></head>
<body><noscript>Beccaria needs JavaScript.</noscript>{%app_entry%}{%config%}{%scripts%}{%renderer%}</body>
</html>"""
_PLOTLY = f"/plotly-{version('plotly')}.js"


def create_app() -> Dash:
    threadpool_limits(1)  # the matrices are small, and visitors need the other cores
    code_version()  # hashed now, while the files on disk are the ones that were imported
    server = Flask(__name__, static_folder=None)
    server.config.update(COMPRESS_ALGORITHM=["zstd", "gzip"], COMPRESS_LEVEL=4)
    Compress(server)
    app = Dash(
        __name__,
        server=server,  # type: ignore[arg-type]
        assets_folder=str(_assets()),
        index_string=_INDEX.replace("{plotly}", _PLOTLY),
        title="Beccaria",
        update_title=None,
        suppress_callback_exceptions=True,  # each page's components exist only while it is open
        add_log_handler=False,
    )
    shell.install(app, PAGES)
    server.add_url_rule("/health", "health", lambda: {"status": "ok"})
    server.add_url_rule(_PLOTLY, "plotly", _plotly)
    visitors.install(server)
    uploads.install(server)
    downloads.install(server)
    api.install(server)
    return app


def warm() -> None:
    """Solves what the front page opens with."""
    scenario = Scenario()
    equilibrium.best(scenario)
    equilibrium.best(scenario, no_more_crime=True)
    abm.cliff(scenario).run()


def run(server: Flask, host: str, port: int) -> None:
    logging.basicConfig(level=logging.WARNING)
    logging.getLogger("werkzeug").setLevel(logging.WARNING)  # its request log would hold users' links
    listener = make_server(host, port, server, threaded=True)
    threading.Thread(target=warm, daemon=True).start()
    print(f"Beccaria is at http://{host}:{listener.port}/ (Ctrl+C stops it)", file=sys.stderr, flush=True)
    listener.serve_forever()


def _plotly() -> Response:
    script = files("plotly").joinpath("package_data/plotly.min.js").read_bytes()
    return Response(
        script, mimetype="text/javascript", headers={"Cache-Control": "max-age=31536000, immutable"}
    )


def _assets() -> Path:
    """Inside the package when it was installed from a wheel, beside it in a checkout."""
    package = Path(__file__).parent
    return package / "assets" if (package / "assets").is_dir() else package.parent / "assets"
