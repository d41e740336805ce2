"""Runs a parser of a binary format in a process of its own, under a cap on memory and time."""

import os
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

from solvers.errors import InputError
from solvers.tables import dataset

_CHILD = str(Path(__file__).with_name("parsers") / "child.py")
# Each pool of threads or memory reserves address space, which counts against the cap.
_POOLS = {
    "OPENBLAS_NUM_THREADS": "1",
    "OMP_NUM_THREADS": "1",
    "MALLOC_ARENA_MAX": "1",
    "ARROW_DEFAULT_MEMORY_POOL": "system",
}
_OUT_OF_MEMORY = (b"memory allocation", b"bad_alloc", b"MemoryError", b"allocate", b"Cell limit")
_LESS = "Copy the rows and columns you need into a new file."


def parsed(
    parser: str, data: bytes, damaged: str, unpacked: int = 0, *, lean: bool = False
) -> dict[str, Any]:
    """Returns what `parsers/<parser>.py` makes of the file.

    Small files get less memory and time than large ones.

    `lean` halves the least memory, for formats in which only the cap can stop a repeated text.
    """
    share = min(max(len(data), unpacked) / dataset.MAX_BYTES, 1)
    memory, seconds = (int(low + share * (high - low)) for low, high in (dataset.MEMORY, dataset.SECONDS))
    memory -= int(lean * (1 - share) * dataset.MEMORY[0] / 2)
    limits = {
        "rows": dataset.MAX_ROWS,
        "columns": dataset.MAX_COLUMNS,
        "cells": dataset.MAX_CELLS,
        "characters": dataset.MAX_CHARACTERS,
        "texts": dataset.MAX_TEXTS,
        "unpacked": dataset.MAX_UNPACKED_BYTES,
    }
    try:
        done = subprocess.run(
            [sys.executable, "-P", _CHILD, *(path for path in sys.path if isinstance(path, str))],
            input=pickle.dumps((parser, data, limits, memory)),
            capture_output=True,
            timeout=seconds,
            env=os.environ | _POOLS,
        )
    except subprocess.TimeoutExpired:
        raise InputError(f"The file could not be read in {seconds} seconds. {_LESS}") from None
    starved = any(sign in done.stderr for sign in _OUT_OF_MEMORY)
    answer = pickle.loads(done.stdout) if done.returncode == 0 else ("memory" if starved else "damaged",)
    if isinstance(answer, dict):
        return answer
    problem, *figures = answer
    if problem == "table":
        dataset.check_size(*figures)
    if problem == "characters":
        dataset.check_text(dataset.MAX_CHARACTERS + 1)
    if problem == "library":
        raise InputError(f"Reading this kind of file needs the Python package {figures[0]}. Install it.")
    messages = {
        "locked": "The workbook is protected by a password. Save a copy without one.",
        "cells": f"The workbook has more than {dataset.MAX_CELLS:,} cells. {_LESS}",
        "texts": f"The file holds more than {dataset.MAX_TEXTS:,} different texts. {_LESS}",
        "unpacked": f"The file unpacks to more than the limit of {dataset.MAX_UNPACKED_BYTES >> 20} MB. {_LESS}",
        "memory": f"The file expands beyond the limit of {memory >> 20:,} MB of memory: it repeats long texts, "
        f"has cells far outside its table, or is damaged. {_LESS}",
    }
    raise InputError(messages.get(problem, damaged))
