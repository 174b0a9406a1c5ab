"""The memory of an idle server, and what `beltwise calc` loads."""

import subprocess
import sys
from collections.abc import Iterator

import psutil

from benchmarks.phones import Phone, idle_server
from benchmarks.plants import FITTER, LARGE, Plants
from benchmarks.timing import Row, resident_mb, run_python
from tests.support.servers import Server

TITLE = "Memory and start-up"
IDLE_MB = 100
SCANS = 200
CALC = ["-m", "beltwise", "calc", "--belt", "B59", "--belts", "4", "--rpm", "1160", "--centres", "450"]
CALC += ["--driver-pulley", "137", "--driven-pulley", "265"]
HEAVY = {"flask", "werkzeug", "jinja2", "waitress", "weasyprint", "PIL", "qrcode", "sqlalchemy", "pydantic", "numpy"}
BARE_SERVER = "import flask, pydantic_settings, sqlmodel, time, waitress; time.sleep(0.3)"


def _memory_row(work: str, server: Server, bare_mb: float, *, idle: bool = True) -> Row:
    held_mb = resident_mb(psutil.Process(server.process.pid))
    row = Row(f"{work}: {held_mb:.0f} MB", f"its main libraries alone: {bare_mb:.0f} MB", f"{held_mb / bare_mb:.2f}×")
    return row._replace(reach=f"under {IDLE_MB} MB", holds=held_mb < IDLE_MB) if idle else row


def _calc_row() -> Row:
    imports = subprocess.run([sys.executable, "-X", "importtime", *CALC], capture_output=True, text=True, check=True)
    heavy = HEAVY & {line.rpartition("|")[2].strip() for line in imports.stderr.splitlines()}
    calc_s, bare_s = (min(run_python(*each).seconds for _run in range(5)) for each in (CALC, ["-c", "import click"]))
    return Row(
        f"`beltwise calc`: {calc_s:.2f} s; web, PDF and database libraries: {', '.join(sorted(heavy)) or 'none'}",
        f"Python with click: {bare_s:.2f} s",
        f"{calc_s / bare_s:.1f}×",
        "none loaded",
        not heavy,
    )


def rows(plants: Plants) -> Iterator[Row]:
    bare_mb, large = run_python("-c", BARE_SERVER).megabytes, plants.of(LARGE)
    with idle_server(plants.empty()) as server:
        yield _memory_row("Idle server, on its first start", server, bare_mb)
    with idle_server(large) as server:
        yield _memory_row(f"Idle server, {LARGE:,} drives", server, bare_mb)
        phone = Phone(server, FITTER)
        for address in large.scan_addresses()[:SCANS]:
            phone.load_ms(address)
        yield _memory_row(f"The same after a login and {SCANS} scans", server, bare_mb, idle=False)
    yield _calc_row()
