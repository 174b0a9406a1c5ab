"""The planner's pages on a made-up plant, beside the same pages on a tenth of it."""

import argparse
import statistics
import tempfile
import time
from pathlib import Path

import sqlalchemy as sa

from beltwise.cli.application import create_app
from beltwise.demo import fill_bulk
from beltwise.plant import accounts
from beltwise.plant.context import Database
from beltwise.plant.forecast.keeping import refresh_forecasts
from beltwise.plant.reports import REPORTS
from beltwise.records.accounts import Role
from beltwise.settings import Settings

PAGES = {
    "Dashboard": "/planning",
    "List of jobs": "/jobs",
    "Month calendar": "/jobs/calendar",
    "Jobs that nobody has": "/my-jobs?unassigned=1",
    "Forecast": "/planning/forecast",
    "One drive's schedule and forecast": "/drives/1/schedule",
    **{f"Report: {report.title}": f"/reports/{slug}" for slug, report in REPORTS.items()},
}
REPEATS = 5


def measure(drives: int) -> dict[str, tuple[float, int]]:
    """Each page's median time in ms, and its number of queries."""
    with tempfile.TemporaryDirectory() as folder:
        database = Database(Settings(data_dir=Path(folder), database_url=None))
        database.migrate()
        with database.open() as plant:
            fill_bulk(plant, drives)
            refresh_forecasts(plant)
            user = accounts.add_user(plant, "Benchmark", Role.ADMIN, "made-up password")
        client = create_app(database).test_client()
        with client.session_transaction() as session:
            session["_user_id"] = f"{user.id}:{user.session_stamp}"
        queries: list[None] = []
        sa.event.listen(database.engine, "before_cursor_execute", lambda *_statement: queries.append(None))

        def load_ms(address: str) -> float:
            queries.clear()
            start = time.perf_counter()
            assert client.get(address).status_code == 200, address
            return 1000 * (time.perf_counter() - start)

        results = {}
        for name, address in PAGES.items():
            results[name] = (statistics.median(load_ms(address) for _repeat in range(REPEATS)), len(queries))
        database.engine.dispose()
    return results


def main(drives: int = 10_000) -> None:
    small, large = measure(drives // 10), measure(drives)
    print(f"| Page | {drives // 10} drives, ms | {drives} drives, ms | Ratio | Queries |")
    print("|---|---|---|---|---|")
    for name in PAGES:
        (small_ms, small_queries), (large_ms, large_queries) = small[name], large[name]
        times = f"{small_ms:.0f} | {large_ms:.0f} | {large_ms / small_ms:.1f}×"
        print(f"| {name} | {times} | {small_queries}, {large_queries} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--drives", type=int, default=10_000)
    main(parser.parse_args().drives)
