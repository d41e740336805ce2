"""What only a real gunicorn shows."""

import socket
import sys
from urllib.parse import urlencode, urlsplit

import pytest

from dashboard.runtime.storage import store
from dashboard.scenario import SPECS, Scenario, as_text
from dashboard.topics.abm import results as abm
from dashboard.topics.equilibrium import results as equilibrium
from tests.servers import GUNICORN, fetch, serving, until

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="gunicorn does not run on Windows")


def test_the_longest_links_open_and_no_link_reaches_the_logs(tmp_path):
    log, access = tmp_path / "error.log", tmp_path / "access.log"
    command = [*GUNICORN, "--workers=1", f"--error-logfile={log}", f"--access-logfile={access}"]
    every = urlencode({name: as_text(Scenario()[name]) for name in SPECS})
    with serving(command) as server:
        link = f"{server.url}/?{every}&{urlencode({'place_name': '東' * 60, 'compared': f'Secret?{every}'})}"
        assert len(link) > 8190
        assert b"Beccaria" in fetch(link)
        for line in (
            b"GET /?place_name=Secret",
            b"GET /?place_name=A Secret HTTP/1.1",
            b"GET /?" + b"S" * 70_000,
        ):
            with socket.create_connection(("127.0.0.1", urlsplit(server.url).port)) as connection:
                connection.sendall(line + b"\r\n\r\n")
                assert connection.recv(100).split()[1] in (b"400", b"414")
        until(lambda: log.read_text().count("Invalid request") == 3 and "GET /" in access.read_text())
    assert "Secret" not in log.read_text() + access.read_text()


@pytest.mark.skipif(sys.platform != "linux", reason="the application is loaded first only on Linux")
def test_the_front_page_is_solved_before_the_first_answer(configure):
    calls = [equilibrium.surface_call(Scenario()), abm.cliff(Scenario())]
    assert not any(call.peek() for call in calls)
    with serving([*GUNICORN, "--workers=1"]):
        assert all(store("warmed").has(call.key) for call in calls)
