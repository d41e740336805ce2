"""What stands between the network and the app: the path prefix, the size of a request and the headers."""

import re
import zlib
from collections.abc import Iterable, Sequence
from typing import Any

from flask import Flask, Response, request
from flask_caching.backends import SimpleCache
from flask_compress import Compress
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge
from werkzeug.middleware.proxy_fix import ProxyFix

from dashboard.runtime.settings import Settings

MOST_BYTES = 2**20  # in a request. Routes that take files set their own limit
_FORWARDED = ("HTTP_X_FORWARDED_FOR", "HTTP_X_FORWARDED_PROTO", "HTTP_X_FORWARDED_HOST")
_SCRIPTS = "/_dash-component-suites/"
STATIC = ("/assets/", _SCRIPTS)
_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "no-referrer",  # a link holds the scenario
    "Cross-Origin-Opener-Policy": "same-origin",
    "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
}
_POLICY = (
    "default-src 'self'; script-src 'self' {hashes}; "
    # Plotly and Dash write style elements, and Plotly makes images through blobs.
    "style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)


def limit_bodies(server: Flask) -> None:
    server.config["MAX_CONTENT_LENGTH"] = MOST_BYTES

    @server.before_request
    def check() -> None:
        """Dash would unpack a compressed body to 64 MB. No other route unpacks one."""
        if "gzip" not in request.headers.get("Content-Encoding", ""):
            return
        if not request.path.endswith("/_dash-update-component"):
            return
        unpacker = zlib.decompressobj(wbits=31)
        try:
            size = len(unpacker.decompress(request.get_data(), MOST_BYTES + 1))
        except zlib.error:
            raise BadRequest("The body is not in gzip.") from None
        if size > MOST_BYTES:
            raise RequestEntityTooLarge("Unpacked, this request is over the limit of 1 MB.")
        if unpacker.unused_data or not unpacker.eof:
            raise BadRequest("The body is not one whole gzip stream.")


def add_headers(server: Flask, script_hashes: Sequence[str]) -> None:
    headers = _HEADERS | {"Content-Security-Policy": _POLICY.format(hashes=" ".join(script_hashes))}

    @server.after_request
    def add(response: Response) -> Response:
        response.headers.update(headers)
        response.headers.setdefault("Cache-Control", "no-store")
        return response


def compress(server: Flask) -> None:
    """Compresses answers. Dash's scripts, which take a fifth of a second to compress, are kept once they are.

    Flask-Compress has a cache of its own, but behind it Dash would still read and hash each script every time.
    """
    scripts = SimpleCache(threshold=50, default_timeout=0)
    server.config.update(COMPRESS_ALGORITHM=["zstd", "gzip"], COMPRESS_LEVEL=4)

    def key() -> str:
        if (
            not request.path.startswith(_SCRIPTS)
            or request.method != "GET"
            or "HTTP_IF_NONE_MATCH" in request.environ
        ):
            return ""
        return f"{request.path} {request.headers.get('Accept-Encoding')}"

    @server.before_request
    def reuse() -> Response | None:
        kept = scripts.get(key())
        return kept and Response(kept[0], headers=kept[1])

    @server.after_request  # these run last to first, so this one follows the compression
    def keep(response: Response) -> Response:
        if key() and response.status_code == 200 and response.content_encoding and not scripts.has(key()):
            headers = [(name, value) for name, value in response.headers if name != "Set-Cookie"]
            scripts.set(key(), (response.get_data(), headers))
        return response

    Compress(server)


def keep_scripts(server: Flask) -> None:
    """Lets a browser keep scripts and styles. A shared cache may not, since they may be behind the password."""

    @server.before_request
    def match() -> None:
        # Compression adds its name to a file's tag, which then never matches the file's own.
        if request.path.startswith(STATIC) and (tags := request.environ.get("HTTP_IF_NONE_MATCH")):
            request.environ["HTTP_IF_NONE_MATCH"] = re.sub(r':(?:gzip|zstd)"', '"', tags)

    @server.after_request
    def allow(response: Response) -> Response:
        if request.path.startswith(STATIC) and response.status_code in (200, 304):
            age = response.cache_control.max_age  # Dash gives one to a file whose address names its version
            response.headers["Cache-Control"] = f"private, max-age={age}" if age else "private, no-cache"
        return response


def behind_proxy(server: Flask, config: Settings) -> None:
    """Answers with the prefix and without it, since some proxies take it off and some do not."""
    trusted = min(config.proxies, 1)
    inner = ProxyFix(server.wsgi_app, x_for=trusted, x_proto=trusted, x_host=trusted)
    prefix = config.prefix

    def outer(environ: dict[str, Any], start: Any) -> Iterable[bytes]:
        # Some proxies add to these headers, and some set them or pass them on. Either way, the outermost
        # proxy's value is the first of the last few.
        for name in _FORWARDED if trusted else ():
            if name in environ:
                environ[name] = environ[name].split(",")[-config.proxies :][0].strip()
        path = environ.get("PATH_INFO", "")
        if prefix:
            environ["SCRIPT_NAME"] = prefix
            if f"{path}/".startswith(f"{prefix}/"):
                environ["PATH_INFO"] = path.removeprefix(prefix)
        return inner(environ, start)

    server.wsgi_app = outer  # type: ignore[method-assign,assignment]
