"""Timing a function or a whole process, and the row that reports it."""

import os
import subprocess
import sys
import time
import timeit
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import NamedTuple

import psutil

FIRST_PAGE_MS = 200
_MEMORY_EVERY_S = 0.1


class Row(NamedTuple):
    work: str
    beside: str
    result: str
    reach: str = ""
    holds: bool | None = None


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.megabytes:.0f} MB"


def at_most(limit: float, work: str, beside: str, ratio: float) -> Row:
    return Row(work, beside, f"{ratio:.1f}×", f"at most {limit:g}×", ratio <= limit)


def best_s(work: Callable[[], object], repeat: int = 5, number: int = 1) -> float:
    return min(timeit.repeat(work, number=number, repeat=repeat)) / number


def resident_mb(process: psutil.Process) -> float:
    """With its children, in millions of bytes."""
    return sum(each.memory_info().rss for each in [process, *process.children()]) / 1e6


def run_python(*arguments: object, environment: Mapping[str, str] | None = None) -> Cost:
    """From start to exit, with the most memory that the process and its children held together."""
    command = [sys.executable, *map(str, arguments)]
    started, peak_mb, next_look = time.perf_counter(), 0.0, 0.0
    process = psutil.Popen(command, env={**os.environ, **(environment or {})}, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        if time.perf_counter() >= next_look:
            next_look = time.perf_counter() + _MEMORY_EVERY_S
            with suppress(psutil.Error):
                peak_mb = max(peak_mb, resident_mb(process))
        time.sleep(0.005)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Cost(time.perf_counter() - started, peak_mb)
