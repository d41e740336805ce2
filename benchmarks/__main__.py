"""`python -m benchmarks [NAME ...]` runs those named (`abm`, `abm.search`), or all, and prints a table."""

import importlib
import pkgutil
import sys

from threadpoolctl import threadpool_limits

import benchmarks
from benchmarks.harness import Row


def _figure(value: float | None, unit: str) -> str:
    if value is None:
        return ""
    if unit == "s" and value < 1:
        value, unit = value * 1000, "ms"
    return f"{value:,.0f} {unit}" if value >= 100 else f"{value:.3g} {unit}".strip()


def _line(row: Row) -> str:
    missed = " (missed)" if row.target is not None and row.measured > row.target else ""
    measured, target, baseline = (_figure(v, row.unit) for v in (row.measured, row.target, row.baseline))
    return f"| {row.name} | {baseline} | {target} | {measured}{missed} | {row.note} |"


def main(names: list[str]) -> None:
    modules = pkgutil.walk_packages(benchmarks.__path__, "benchmarks.")
    found = [one.name.removeprefix("benchmarks.") for one in modules if not one.ispkg]
    found = [name for name in found if name not in ("__main__", "bare_page", "harness")]
    chosen = [one for name in names for one in found if f"{one}.".startswith(f"{name}.")] if names else found
    if not chosen:
        sys.exit(f"Choose from: {', '.join(found)}.")
    print("| What | Baseline | Target | Measured | Note |\n|---|---|---|---|---|")
    for name in chosen:
        module = importlib.import_module(f"benchmarks.{name}")
        with threadpool_limits(1):  # as in the server
            for row in module.run():
                print(_line(row), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
