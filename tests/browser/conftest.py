import os

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driver import Visitor
from tests.servers import find_chromium, launch


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("no Chromium found: install it (apt install chromium), or set BECCARIA_CHROMIUM to its path")
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def visitor(browser, site):
    """Fails the test on any console error, or any request to another host."""
    context = browser.new_context(viewport={"width": 1440, "height": 900})
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    visitor = Visitor(context.new_page(), site)
    yield visitor
    context.close()
    assert visitor.problems == []
