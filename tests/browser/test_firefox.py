"""One journey in Firefox. Playwright cannot drive Debian's, so this speaks its own protocol, Marionette."""

import json
import os
import shutil
import socket
from contextlib import suppress

import pytest

from tests.servers import free_port, running, until

ENTER, CONTROL = "\ue007", "\ue009"


class Firefox:
    """Each message is its length, a colon and JSON."""

    def __init__(self, connection):
        self.stream = connection.makefile("rwb")
        self._receive()
        self.ask("NewSession")

    def _receive(self):
        size = b"".join(iter(lambda: self.stream.read(1) or b":", b":"))
        return json.loads(self.stream.read(int(size)))

    def ask(self, command, **arguments):
        message = json.dumps([0, 1, f"WebDriver:{command}", arguments]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        _, _, error, result = self._receive()
        assert not error, error
        return result.get("value")

    def value(self, expression):
        return self.ask("ExecuteScript", script=f"return {expression}", args=[])

    def settle(self):
        frames = "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))"
        self.ask("ExecuteAsyncScript", script=frames, args=[])
        until(lambda: self.value("document.body.dataset.state") == "ready")

    def element(self, selector):
        return next(iter(self.ask("FindElement", using="css selector", value=selector).values()))

    def click(self, selector):
        self.ask("ElementClick", id=self.element(selector))
        self.settle()

    def type(self, selector, text):
        for keys in (f"{CONTROL}a", f"{text}{ENTER}"):  # Firefox holds Control to the end of a command
            self.ask("ElementSendKeys", id=self.element(selector), text=keys)
        self.settle()

    def finding(self):
        return self.value("document.getElementById('finding').textContent")


@pytest.fixture
def firefox(tmp_path):
    if not (program := shutil.which("firefox-esr") or shutil.which("firefox")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs Firefox (apt install firefox-esr)")
    port = free_port()
    preferences = {
        "marionette.port": port,
        "browser.download.folderList": 2,
        "browser.download.dir": str(tmp_path / "downloads"),
        # Its own updates and checks go to a closed port on loopback, which the dashboard's address bypasses.
        "network.proxy.type": 1,
        **{f"network.proxy.{kind}": "127.0.0.1" for kind in ("http", "ssl")},
        **{f"network.proxy.{kind}_port": free_port() for kind in ("http", "ssl")},
    }
    lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});" for name, value in preferences.items())
    (tmp_path / "user.js").write_text("\n".join(lines))
    (tmp_path / "downloads").mkdir()

    def connect():
        with suppress(OSError):
            return socket.create_connection(("127.0.0.1", port), timeout=120)

    command = [program, "--headless", "--marionette", "--profile", tmp_path, "--width=1440", "--height=900"]
    with running(command, HOME=str(tmp_path)), until(connect) as connection:
        yield Firefox(connection)


def test_from_a_slider_to_a_built_bill_and_its_note(firefox, site, tmp_path):
    firefox.ask("Navigate", url=f"{site}/?place=OH")
    firefox.settle()
    firefox.type("#box-time_served", "-25%")
    quick = firefox.finding()
    assert quick.startswith("About 2,300 fewer prison beds in Ohio")
    assert "time_served=-25" in firefox.value("location.search")
    assert firefox.value("document.querySelectorAll('.js-plotly-plot .main-svg').length") >= 6

    firefox.click("nav .aim > button")
    firefox.click("nav a[data-page=bill]")
    firefox.click("[data-does=add]")
    firefox.type("#box-p1-term_months", "4 years")
    assert "p1=minimum,offenses:weapons,term_months:48" in firefox.value("location.search")
    built = firefox.finding()
    firefox.ask("Back")
    until(lambda: firefox.value("location.pathname") == "/")
    firefox.ask("Refresh")
    firefox.settle()
    assert firefox.finding().startswith(built) and built != quick

    firefox.click("[data-action=note][data-format=docx]")
    note = tmp_path / "downloads" / "oh-fiscal-note.docx"
    until(lambda: note.exists() and note.read_bytes().startswith(b"PK"))
    for _ in range(2):
        firefox.click(".actions [data-action=undo]")
    assert firefox.finding() == quick
