"""Runs every example in the README and the manual: python -m scripts.check_docs [PAGE ...]

A page's examples run in order, in an empty folder with an empty cache. They are its `sh` and `python` blocks,
and its inline `beccaria` commands that have arguments. A comment after `print(...)` must be a line of the output.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from tests.servers import serving

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
ADDRESS = "http://127.0.0.1:8050"
SECONDS = 600  # for one example

# Commands that never end, install something, or are the project's own tools.
SKIPPED = re.compile(
    r"beccaria (serve|worker)\b|gunicorn |docker |pip |git |cd |\brun\.py|\.ci/|\bscripts[/.]|\bbenchmarks\b|pytest"
)

_CODE = re.compile(r"^```(?P<language>\w*)\n(?P<block>.*?)^```|`(?P<inline>beccaria [^`]+)`", re.M | re.S)
_COMMAND = re.compile(r"^.*<<'EOF'\n(?:.*\n)*?EOF$|^[^#\n].*", re.M)


@dataclass(frozen=True)
class Example:
    language: str
    code: str


def examples(text: str) -> Iterator[Example]:
    """Each Python block and each shell command, in order."""
    for found in _CODE.finditer(text):
        if found["language"] == "python":
            yield Example("python", found["block"])
        elif found["language"] == "sh":
            for command in _COMMAND.findall(found["block"].replace("\\\n", " ")):
                yield Example("sh", command)
        elif found["inline"] and len(found["inline"].split()) > 2:
            yield Example("sh", found["inline"].replace("\n", " "))


def fault(example: Example, folder: str, environment: dict[str, str], server: str) -> str:
    """What went wrong with an example, or nothing."""
    if example.language == "python":
        command = [sys.executable, "-c", example.code]
    elif any(not url.startswith(f"{ADDRESS}/") for url in re.findall(r"https?://\S+", example.code)):
        return f"An example may call only {ADDRESS}."
    else:
        script = example.code.replace(ADDRESS, server).replace("curl ", "curl -sS --fail-with-body ")
        command = ["bash", "-eo", "pipefail", "-c", script]
    try:
        done = subprocess.run(
            command, cwd=folder, env=environment, capture_output=True, text=True, timeout=SECONDS
        )
    except subprocess.TimeoutExpired:
        return f"Not done after {SECONDS} seconds."
    if done.returncode:
        return f"Exit status {done.returncode}: {done.stdout[-500:]}{done.stderr[-1500:]}"
    for quoted in re.findall(r"^print\(.*\)  # (.+)", example.code, re.M):
        if quoted not in done.stdout.splitlines():
            return f"The comment says “{quoted}”, but the output is:\n{done.stdout}"
    return ""


def check(page: Path) -> int:
    """Runs a page's examples, and counts those that fail."""
    failures, server = 0, ""
    with ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        settings = {
            "BECCARIA_CACHE_DIR": f"{folder}/cache",
            "BECCARIA_REDIS_URL": "",
            "BECCARIA_PASSWORD": "",
            "BECCARIA_PATH_PREFIX": "",
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
            "OPENBLAS_NUM_THREADS": "1",
            "no_proxy": "127.0.0.1",
        }
        for example in examples(page.read_text(encoding="utf-8")):
            title = " ".join(example.code.split())[:90]
            if example.language == "sh" and SKIPPED.search(example.code):
                print(f"{page.name}: skipped  {title}", flush=True)
                continue
            if "curl " in example.code and not server:
                server = stack.enter_context(serving(**settings)).url
            start = time.monotonic()
            problem = fault(example, folder, os.environ | settings, server)
            print(f"{page.name}: {time.monotonic() - start:5.0f} s  {title}", flush=True)
            if problem:
                failures += 1
                print(f"FAILED. {problem}", flush=True)
    return failures


if __name__ == "__main__":
    failed = sum(map(check, [Path(name) for name in sys.argv[1:]] or PAGES))
    sys.exit(f"{failed} failed." if failed else 0)
