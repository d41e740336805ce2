"""The server's settings are read from environment variables that start with BECCARIA_."""

import os
import re
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from platformdirs import user_cache_dir
from pydantic import ValidationError, ValidationInfo, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from solvers.errors import InputError
from solvers.parameters import Parameters, parameter

_PREFIX = "BECCARIA_"


class Settings(Parameters, BaseSettings):
    model_config = SettingsConfigDict(env_prefix=_PREFIX, env_ignore_empty=True)

    cache_dir: str = parameter("", "Cache folder", help="Default: the user's cache folder.")
    cache_mb: int = parameter(
        500, "Cache size", unit="MB", low=1, high=1e6, help="The oldest results go first."
    )
    upload_mb: int = parameter(
        1000, "Room for uploads", unit="MB", low=1, high=1e6, help="The oldest go first."
    )
    upload_hours: float = parameter(8.0, "Life of an upload", unit="hours", low=0.0001, high=10_000)
    running_jobs: int = parameter(
        2, "Jobs at once", low=1, high=256, help="With one, a long job holds up all."
    )
    queued_jobs: int = parameter(
        8, "Jobs waiting", low=0, high=1000, help="Beyond this the server says busy."
    )
    job_seconds: int = parameter(600, "Time for a job", unit="seconds", low=1, high=86_400)
    redis_url: str = parameter("", "Redis address", help="Moves the cache, uploads and jobs to Redis.")
    password: str = parameter("", "Password", help="Guards everything but /health.")
    path_prefix: str = parameter("", "Path prefix", help="Where a reverse proxy shows the dashboard.")
    proxies: int = parameter(
        0, "Proxies in front", low=0, high=9, help="Their X-Forwarded headers are trusted."
    )

    @field_validator("*", mode="before")
    @classmethod
    def _read(cls, raw: Any, info: ValidationInfo) -> Any:
        if (
            info.field_name == "password" and raw.isspace()
        ):  # or it would be trimmed to none, and guard nothing
            raise InputError("It holds only spaces.", "password")
        return cls.specs()[str(info.field_name)].read(raw)

    def _check(self) -> None:
        if not re.fullmatch(r"[\w./~-]*", self.path_prefix, re.ASCII):
            raise InputError("The path prefix must be a plain path, such as /beccaria.", "path_prefix")
        if self.redis_url and not self.redis_url.startswith(("redis://", "rediss://", "unix://")):
            raise InputError("The address must start with redis://, rediss:// or unix://.", "redis_url")
        if self.redis_url and not (find_spec("redis") and find_spec("celery")):
            raise InputError('This needs the Redis extra: in a clone, pip install ".[redis]".', "redis_url")

    @property
    def prefix(self) -> str:
        """The path prefix is empty, or has a slash before it and none after."""
        return f"/{self.path_prefix.strip('/')}".rstrip("/")

    @property
    def folder(self) -> Path:
        return Path(self.cache_dir or user_cache_dir("beccaria")).expanduser()


def variable(name: str) -> str:
    return _PREFIX + name.upper()


def settings() -> Settings:
    return _read(*(os.environ.get(variable(name)) for name in Settings.specs()))


@lru_cache(1)
def _read(*values: str | None) -> Settings:
    """Reads the settings. That takes milliseconds, so it is done again only when the values have changed."""
    try:
        return Settings()
    except (InputError, ValidationError) as caught:
        error = caught if isinstance(caught, InputError) else caught.errors()[0]["ctx"]["error"]
        raise InputError(f"{variable(error.field or '')}: {error}") from None
