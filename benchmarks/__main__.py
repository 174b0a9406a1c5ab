"""Runs the timing benchmarks and prints a Markdown table for each. A miss is reported, and is not an error."""

import argparse
import importlib
import os
import platform
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.plants import Plants
from benchmarks.timing import Row

USUAL = ("demo", "footprint", "scan", "pages", "labels", "imports", "climate", "designer")
# Simulated, and slow.
ONLY_BY_NAME = ("forecast",)
_HOLDS = {True: "yes", False: "**no**", None: ""}


def print_row(row: Row) -> None:
    print(f"| {row.work} | {row.beside} | {row.result} | {row.reach} | {_HOLDS[row.holds]} |", flush=True)


def run(name: str, plants: Plants) -> None:
    benchmark = importlib.import_module(f"benchmarks.{name}")
    if name in ONLY_BY_NAME:
        benchmark.main()
        return
    print(f"\n### {benchmark.TITLE}\n\n| Work | Beside | Result | Reach | Holds |\n|---|---|---|---|---|", flush=True)
    for row in benchmark.rows(plants):
        print_row(row)


def main() -> None:
    known = (*USUAL, *ONLY_BY_NAME)
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"Any of: {', '.join(known)}.")
    names = parser.parse_args().names or USUAL
    if unknown := set(names) - set(known):
        parser.error(f"no benchmark is called {min(unknown)}. There are: {', '.join(known)}")
    # No setting may point a benchmark at a real plant, and an installed Beltwise has its byte code.
    for variable in [each for each in os.environ if each.startswith(("BELTWISE_", "PYTHONDONTWRITEBYTECODE"))]:
        del os.environ[variable]
    print(f"{platform.system()}, {os.cpu_count()} cores, Python {platform.python_version()}, SQLite, made-up plants.")
    with tempfile.TemporaryDirectory(prefix="beltwise-bench-") as folder:
        plants = Plants(Path(folder))
        for name in names:
            started = time.perf_counter()
            run(name, plants)
            print(f"({name} took {time.perf_counter() - started:.0f} s)", file=sys.stderr)


if __name__ == "__main__":
    main()
