"""What was released stays. tests/fixtures/interface.txt only ever grows."""

import subprocess
import sys

import pytest

from tests import interface
from tests.servers import ROOT


@pytest.fixture(scope="module")
def present():
    return dict(interface.promises())


def test_everything_recorded_is_still_there(present):
    record = interface.recorded()
    assert record.keys() - present.keys() == set()
    for thing, names in record.items():
        still = {*present[thing], *(f"{name}!" for name in present[thing])}  # it may have become optional
        assert set(names) <= still, thing


def test_nothing_new_is_required_of_old_callers(present):
    for thing, names in interface.recorded().items():
        assert {name for name in present[thing] if name.endswith("!")} <= set(names), thing


def test_nothing_is_public_by_accident(present):
    record = interface.recorded()
    new = {
        thing for thing, names in present.items() if thing not in record or set(names) - set(record[thing])
    }
    assert not new, "If these are meant to be public for good, run python -m tests.interface"


def test_help_loads_no_numerical_library():
    script = (
        "import sys; from dashboard.cli import main; main(['-h'], standalone_mode=False); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split()
    assert not {"numpy", "pydantic", "dash"} & set(loaded)
