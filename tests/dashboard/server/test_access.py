import gzip
import json
import logging
import mimetypes
import re
import runpy
from concurrent.futures import ThreadPoolExecutor

import flask
import pytest

from dashboard import commands
from dashboard.api import routes
from dashboard.app import create_app
from dashboard.runtime import logs
from dashboard.runtime.settings import Settings, settings, variable
from dashboard.runtime.storage.backend import Backend
from dashboard.server import password
from solvers.errors import InputError
from solvers.tables import MAX_BYTES
from tests.callbacks import callback
from tests.servers import ROOT

PASSWORD = "sésame: ouvre-toi"


@pytest.fixture
def start(configure):
    def server(**values):
        configure(**values)
        return create_app().server

    return server


def test_the_password_guards_every_route_but_health(start):
    server = start(password=PASSWORD)
    client = server.test_client()
    for rule in server.url_map.iter_rules():
        path = re.sub(r"<[^>]+>", "x", rule.rule)
        for method in rule.methods:
            for auth in (None, ("ann", "wrong"), (PASSWORD, "")):
                status = client.open(path, method=method, auth=auth).status_code
                assert status == (200 if path == "/health" else 401), (method, path)
    assert client.get("/").headers["WWW-Authenticate"].startswith("Basic")
    for path in ("/", "/api/v1/perry", "/assets/base.css"):
        assert client.get(path, auth=("anyone", PASSWORD)).status_code == 200


@pytest.mark.parametrize("path", ["/", "/api/v1/perry", "/api/v1/nothing"])
def test_answers_carry_security_headers_and_are_not_stored(start, path):
    headers = start().test_client().get(path).headers
    scripts = re.search(r"script-src ([^;]+)", headers["Content-Security-Policy"])[1]
    assert "unsafe" not in scripts
    assert (headers["X-Content-Type-Options"], headers["Cache-Control"]) == ("nosniff", "no-store")


@pytest.mark.parametrize("coding", ["gzip", "zstd", "identity"])
def test_a_second_visit_fetches_under_100_kb_of_scripts_and_still_needs_the_password(start, coding):
    client, login = start(password=PASSWORD).test_client(), ("anyone", PASSWORD)
    files = re.findall(r'(?:src|href)="(/[^"]+\.(?:js|css)[^"]*)"', client.get("/", auth=login).text)
    fetched, accepts = 0, {"Accept-Encoding": coding}
    for path in [*files, "/_dash-component-suites/plotly/package_data/plotly.min.js"]:
        first = client.get(path, auth=login, headers=accepts, buffered=True)
        assert first.status_code == 200 and first.cache_control.private and not first.cache_control.no_store
        if not first.cache_control.max_age:
            headers = accepts | {"If-None-Match": first.headers["ETag"]}
            second = client.get(path, auth=login, headers=headers, buffered=True)
            assert (second.status_code, second.headers["X-Content-Type-Options"]) == (304, "nosniff")
            assert client.get(path, headers=headers).status_code == 401
            fetched += len(second.data)
    assert len(files) > 15 and fetched < 100_000


def test_answers_are_compressed(start):
    client = start().test_client()
    for path in ("/", "/api/v1/perry", "/_dash-layout"):
        assert client.get(path, headers={"Accept-Encoding": "gzip"}).headers["Content-Encoding"] == "gzip"


def test_a_script_is_compressed_once_and_stays_behind_the_password(start, monkeypatch):
    client, path = start(password=PASSWORD).test_client(), "/_dash-component-suites/dash/dcc/async-graph.js"
    asked = {"auth": ("", PASSWORD), "headers": {"Accept-Encoding": "gzip"}}
    first = client.get(path, **asked)
    monkeypatch.setattr("flask_compress.flask_compress._compress_data", None)
    second = client.get(path, **asked)
    assert (second.data, sorted(second.headers)) == (first.data, sorted(first.headers))
    assert client.get(path, auth=asked["auth"]).data == gzip.decompress(second.data)
    assert client.get(path, headers=asked["headers"]).status_code == 401


def test_debug_is_off_and_the_address_is_loopback_whatever_flask_is_told(start, monkeypatch):
    monkeypatch.setenv("FLASK_DEBUG", "1")
    assert not start().debug
    assert runpy.run_path(str(ROOT / "gunicorn.conf.py"))["bind"].startswith("127.0.0.1:")


@pytest.mark.parametrize("passed_on", ["", "/crime/tool"])
def test_a_prefix_works_whether_or_not_the_proxy_strips_it(start, passed_on):
    client = start(path_prefix="crime/tool/", proxies=1).test_client()
    page = client.get(f"{passed_on}/", headers={"X-Forwarded-Proto": "https"})
    assert all(path.startswith("/crime/tool/") for path in re.findall(r'(?:src|href)="([^"]+)"', page.text))
    assert {"Path=/crime/tool", "Secure", "HttpOnly"} <= set(page.headers["Set-Cookie"].split("; "))
    assert client.get(f"{passed_on}/health").json == {"status": "ok"}
    assert client.get(f"{passed_on}/api/v1/perry").json["benefit_cost_ratio"] > 1


def test_forwarded_headers_are_ignored_unless_a_proxy_is_declared(start):
    page = start().test_client().get("/", headers={"X-Forwarded-Proto": "https"})
    assert "Secure" not in page.headers["Set-Cookie"]


@pytest.mark.parametrize("message", [None, [], {"ticket": 1}, {"ticket": 1, "values": {}, "local": 3}])
def test_a_malformed_view_request_is_refused(start, message):
    assert (
        start().test_client().post("/_dash-update-component", json=callback("cliff", message)).status_code
        == 400
    )


def test_an_oversized_request_is_refused(start):
    body = callback("cliff", {"ticket": 1, "values": {"police": "1" * 2**21}})
    assert start().test_client().post("/_dash-update-component", json=body).status_code == 413


def test_a_logged_fault_says_where_and_what_but_quotes_nothing():
    column = "Private column"
    with pytest.raises(KeyError) as caught:
        {}[column]
    record = logging.makeLogRecord({"msg": "A view failed.", "exc_info": (KeyError, caught.value, caught.tb)})
    text = logs.Discreet().format(record)
    assert "KeyError" in text and "test_access.py" in text
    assert column not in text


@pytest.mark.parametrize(
    ("name", "value"),
    [("redis_url", "localhost:6379"), ("path_prefix", "/a b"), ("cache_mb", "lots"), ("password", "  ")],
)
def test_a_bad_setting_is_named(configure, name, value):
    configure(**{name: value})
    with pytest.raises(InputError, match=variable(name)):
        settings()


def test_every_setting_is_documented():
    page = (ROOT / "docs/deployment.md").read_text()
    assert [name for name in Settings.specs() if f"| `{variable(name)}` |" not in page] == []


@pytest.mark.parametrize("coding", ["gzip", "x-gzip", "identity, gzip"])
def test_a_compressed_request_has_the_same_limit(start, coding):
    client = start().test_client()

    def send(body):
        headers = {"Content-Encoding": coding, "Content-Type": "application/json"}
        return client.post("/_dash-update-component", data=body, headers=headers).status_code

    small, large = (
        gzip.compress(
            json.dumps(callback("table", {"ticket": 1, "values": {}, "local": {"a.b": text}})).encode()
        )
        for text in ("", "1" * 2**20)
    )
    assert (send(small), send(large), send(small + large), send(b"{}")) == (200, 413, 400, 400)


@pytest.fixture
def clock(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(Backend, "now", lambda self: now[0])
    return now


def _try(client, guess, address="192.0.2.1", **headers):
    sender = {"REMOTE_ADDR": address}
    return client.get("/assets/base.css", auth=("", guess), environ_base=sender, headers=headers).status_code


def test_guesses_are_limited_even_when_sent_at_once_to_several_processes(start, clock):
    servers = [start(password=PASSWORD), create_app().server]
    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(lambda n: _try(servers[n % 2].test_client(), str(n)), range(40)))
    assert (answers.count(401), answers.count(429)) == (password.MOST_EACH, 40 - password.MOST_EACH)
    client = servers[0].test_client()
    assert _try(client, PASSWORD) == _try(client, PASSWORD, X_Forwarded_For="192.0.2.9") == 429
    assert _try(client, PASSWORD, "192.0.2.2") == 200
    clock[0] += password.WINDOW_SECONDS
    assert _try(client, PASSWORD) == 200


def test_new_addresses_do_not_buy_more_guesses_nor_shut_out_a_known_browser(start, clock):
    server = start(password=PASSWORD, proxies=1)
    known, stranger = server.test_client(), server.test_client()
    known.get("/", auth=("", PASSWORD))
    assert _try(known, PASSWORD) == 200
    answers = [_try(stranger, str(n), X_Forwarded_For=f"192.0.2.{n}") for n in range(120)]
    assert answers.count(401) == password.MOST_IN_ALL
    stranger.set_cookie("beccaria_visitor", "made-up")
    assert (_try(stranger, PASSWORD, "192.0.2.200"), _try(known, PASSWORD)) == (429, 200)


def test_one_wrong_password_repeated_is_one_guess(start, clock):
    client = start(password=PASSWORD).test_client()
    assert {_try(client, "stale") for _ in range(30)} == {401}
    assert _try(client, PASSWORD) == 200


@pytest.mark.parametrize("hosts", ["crime.example", "crime.example, inner", "forged, crime.example, inner"])
def test_behind_two_proxies_the_outer_one_names_the_host(start, hosts):
    headers = {"X-Forwarded-Host": hosts, "X-Forwarded-Proto": "https"}
    with start(proxies=2).test_client() as client:
        client.get("/health", headers=headers)
        assert flask.request.url_root == "https://crime.example/"


def test_scripts_keep_their_type_whatever_the_registry_says(start):
    mimetypes.add_type("text/plain", ".js")
    client = start().test_client()
    scripts = re.findall(r'<script src="([^"]+)"', client.get("/").text)
    assert {client.get(path).mimetype for path in scripts} <= {"text/javascript", "application/javascript"}


def test_compose_hands_on_every_setting():
    text = (ROOT / "compose.yaml").read_text()
    # The image has its own cache folder, filled beforehand.
    assert [name for name in Settings.specs() if f"    {variable(name)}:" not in text] == ["cache_dir"]


def test_the_nginx_example_lets_the_largest_request_through():
    allowed = re.search(r"client_max_body_size (\d+)m", (ROOT / "docs/deployment.md").read_text())[1]
    files = max(len(routes.load(name).parts) for name in commands.INDEX)
    assert int(allowed) * 2**20 > files * MAX_BYTES + 2**16
