"""From a file to a `Dataset`."""

import hashlib
import io
from pathlib import Path

import pandas as pd

from solvers.tables.dataset import Dataset, Reading


def read(source: str | Path | bytes, name: str = "", reading: Reading = Reading()) -> Dataset:
    data = source if isinstance(source, bytes) else Path(source).read_bytes()
    frame = pd.read_csv(io.BytesIO(data))
    known = {header.lower(): header for header in frame.columns}
    name = name or ("table" if isinstance(source, bytes) else Path(source).name)
    digest = hashlib.sha256(data).hexdigest()
    return Dataset(frame=frame, name=name, digest=digest, unit=known.get("state"), period=known.get("year"))
