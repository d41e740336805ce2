import gc
import os
import shutil
import sys
import tempfile
from pathlib import Path

import pytest
from threadpoolctl import threadpool_limits

from dashboard.runtime import storage
from dashboard.runtime.jobs import processes
from dashboard.runtime.settings import variable
from tests.servers import redis_server, serving

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# Warming would solve 61 cliffs beside the tests.
UNWARMED = (
    "from dashboard import cli, warm; warm.in_background = lambda: None;"
    "cli.main(['serve', '--port', '{port}'])"
)


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the tests marked slow")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("slow"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("slow")])
        items[:] = [item for item in items if not item.get_closest_marker("slow")]
    gc.freeze()  # or every full collection walks all the imported libraries


@pytest.fixture(scope="session", autouse=True)
def private_cache():
    """Keeps the tests out of the user's cache. Servers and commands that they start inherit it."""
    threadpool_limits(1)
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        pytest.MonkeyPatch.context() as patch,
    ):
        for name in os.environ.keys() - {"BECCARIA_REFERENCE_DATA", "BECCARIA_CHROMIUM"}:
            if name.startswith("BECCARIA_"):
                patch.delenv(name)
        patch.setenv("BECCARIA_CACHE_DIR", folder)
        yield Path(folder)


@pytest.fixture(scope="session")
def reference_data():
    folder = os.environ.get("BECCARIA_REFERENCE_DATA")
    if not folder:
        pytest.skip("needs third-party validation data: set BECCARIA_REFERENCE_DATA to its folder")
    return Path(folder)


@pytest.fixture(scope="session")
def site(private_cache):
    with serving((sys.executable, "-c", UNWARMED)) as server:
        yield server.url


@pytest.fixture
def configure(tmp_path, monkeypatch):
    """Gives the test an empty cache, and a way to change settings: configure(password="x")."""

    def change(**values):
        for name, value in values.items():
            monkeypatch.setenv(variable(name), str(value))
        storage.store.cache_clear()

    monkeypatch.setattr(processes, "_CROWD", (100, 0))  # tests ask faster than any visitor, and are no crowd
    change(cache_dir=tmp_path / "cache")
    yield change
    storage.store.cache_clear()


@pytest.fixture
def redis(tmp_path, configure):
    """A Redis on loopback, which the settings point to."""
    if not shutil.which("redis-server"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "needs redis-server (apt install redis-server)"
        )
    with redis_server(tmp_path) as (url, process):
        configure(redis_url=url)
        yield process
