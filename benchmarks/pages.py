"""The first page of each dashboard, list and report, on a large plant beside a tenth of it."""

import statistics
import time
from collections.abc import Iterator

import sqlalchemy as sa

from beltwise.cli.application import create_app
from beltwise.plant import accounts
from beltwise.plant.forecast.keeping import refresh_forecasts
from beltwise.plant.reports import REPORTS
from benchmarks.plants import ADMIN, LARGE, SMALL, Folder, Plants
from benchmarks.timing import FIRST_PAGE_MS, Row

TITLE = f"Dashboards and lists, {LARGE:,} drives"
PAGES = {
    "Machines": "/machines",
    "Search by name": "/machines?q=pump",
    "Search by belt": "/machines?q=B59",
    "One drive": "/drives/1",
    "One drive's schedule and forecast": "/drives/1/schedule",
    "Planner's dashboard": "/planning",
    "Jobs": "/jobs",
    "Jobs that nobody has": "/my-jobs?unassigned=1",
    "Calendar": "/jobs/calendar",
    "Forecast": "/planning/forecast",
    **{f"Report, {str(report.title).lower()}": f"/reports/{slug}" for slug, report in REPORTS.items()},
    "Audit": "/audit",
    "Diagnoses": "/diagnoses",
    "Labels to reprint": "/labels/out-of-date",
    "Stores' dashboard": "/stock",
    "Stock": "/stock/shelf",
    "Stock movements": "/stock/ledger",
    "Cover": "/stock/cover",
    "Purchase list": "/stock/purchases",
    "Climate": "/climate",
}
REPEATS = 5
# The reach is "about" 200 ms.
SLOWEST_MS = 1.25 * FIRST_PAGE_MS


def _measure(folder: Folder) -> dict[str, tuple[float, int]]:
    """Each page's median time in ms, and its number of queries."""
    with folder.open() as plant:
        refresh_forecasts(plant)
        user, client = accounts.user_named(plant, ADMIN), create_app(plant.database).test_client()
        with client.session_transaction() as session:
            session["_user_id"] = f"{user.id}:{user.session_stamp}"
        queries: list[None] = []
        sa.event.listen(plant.database.engine, "before_cursor_execute", lambda *_statement: queries.append(None))

        def load_ms(address: str) -> float:
            queries.clear()
            started = time.perf_counter()
            if (status := client.get(address).status_code) != 200:
                raise RuntimeError(f"{address} answered {status}")
            return 1000 * (time.perf_counter() - started)

        return {
            name: (statistics.median(load_ms(address) for _repeat in range(REPEATS)), len(queries))
            for name, address in PAGES.items()
        }


def rows(plants: Plants) -> Iterator[Row]:
    small, large = _measure(plants.of(SMALL)), _measure(plants.of(LARGE))
    for name in PAGES:
        (small_ms, small_queries), (large_ms, large_queries) = small[name], large[name]
        yield Row(
            f"{name}: {large_ms:.0f} ms, {large_queries} queries",
            f"a tenth: {small_ms:.0f} ms, {small_queries} queries",
            f"{large_ms / small_ms:.1f}×",
            f"10×, no more queries, about {FIRST_PAGE_MS} ms",
            large_ms <= min(10 * small_ms, SLOWEST_MS) and large_queries <= small_queries,
        )
