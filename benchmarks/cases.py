"""From a file of a million cases to a bill's score, beside pandas reading the same file with no checks."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.harness import Row, seconds
from solvers import places
from solvers.bills import Bill, Office, score
from solvers.bills.cases import CaseColumns, tally
from solvers.tables import read

_CASES = 1_000_000
_COLUMNS = CaseColumns(stay_column="sentence_days", share_served=0.85)


def _sentences() -> pd.DataFrame:
    rng = np.random.default_rng(0)
    return pd.DataFrame(
        {
            "case": np.arange(_CASES),
            "sentenced": (np.datetime64("2023-01-01") + rng.integers(0, 365, _CASES)).astype(str),
            "county": rng.choice([f"County {number}" for number in range(88)], _CASES),
            "offense": rng.choice(["theft", "drug", "weapons"], _CASES),
            "sentence_days": np.ceil(rng.lognormal(6, 1.2, _CASES)).clip(max=30_000).astype(int),
        }
    )


def _scored(path: Path) -> None:
    found = tally(read(path), _COLUMNS)
    bill = Bill([{"kind": "minimum", "term_months": 36, "cases": found.cases, "stays": found.stays}])
    score(bill, places.find("US"), Office())


def run() -> Iterator[Row]:
    frame = _sentences()
    lettered = frame.assign(case="CR-" + frame["case"].astype(str).str.zfill(7))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "cases.csv"
        for name, table in (("numbered", frame), ("with case numbers as text", lettered)):
            table.to_csv(path, index=False)
            took, plain = (seconds(partial(work, path), 3) for work in (_scored, pd.read_csv))
            note = f"{path.stat().st_size / 1e6:.0f} MB. Baseline: pandas, reading alone"
            yield Row(f"Cases: a million, {name}, from file to score", took, 5, plain, note=note)
        yield Row("Cases: the tally of a million", seconds(partial(tally, read(path), _COLUMNS), 3))
