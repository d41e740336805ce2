"""Settings, read from environment variables that start with BECCARIA_."""

import os
from pathlib import Path
from typing import Any

from platformdirs import user_cache_dir

from solvers.errors import InputError
from solvers.parameters import Parameters, parameter


class Settings(Parameters):
    cache_dir: str = parameter("", "Cache folder", help="Default: the user's cache folder.")
    cache_mb: int = parameter(
        500, "Cache size", unit="MB", low=1, high=1e6, help="The oldest results go first."
    )
    upload_mb: int = parameter(
        1000, "Room for uploads", unit="MB", low=1, high=1e6, help="The oldest go first."
    )
    upload_hours: float = parameter(8.0, "Life of an upload", unit="hours", low=0.0001, high=10_000)
    running_jobs: int = parameter(1, "Jobs at once", low=1, high=256, help="Each takes one core.")
    queued_jobs: int = parameter(
        8, "Jobs waiting", low=0, high=1000, help="Beyond this the server says busy."
    )
    job_seconds: int = parameter(600, "Time for a job", unit="seconds", low=1, high=86_400)

    @property
    def folder(self) -> Path:
        return Path(self.cache_dir or user_cache_dir("beccaria")).expanduser()


def variable(name: str) -> str:
    return f"BECCARIA_{name.upper()}"


def settings() -> Settings:
    values: dict[str, Any] = {
        name: os.environ[variable(name)] for name in Settings.specs() if os.environ.get(variable(name))
    }
    try:
        return Settings(**values)
    except InputError as error:
        raise InputError(f"{variable(error.field or '')}: {error}") from None
