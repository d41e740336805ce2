"""Every page address that was released still opens."""

from pathlib import Path

import pytest

from dashboard.ui.page import page_at
from tests.pages import read, slow_among

LINES = (Path(__file__).parents[1] / "fixtures" / "interface.txt").read_text(encoding="utf-8").splitlines()
RELEASED = next(line for line in LINES if line.startswith("pages:")).split()[1:]


@pytest.mark.parametrize("address", slow_among(RELEASED, ("/briefing", "/evidence")))
def test_a_released_address_opens(address):
    page, values, moved = page_at(address.removeprefix("/"), {})
    assert page
    assert read(page.path, values, moved.section if moved else "")
