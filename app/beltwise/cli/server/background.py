"""Periodic work, in a thread of every server. Each task makes sure by itself that only one server does a thing."""

import logging
import threading
import time
from collections.abc import Callable

from beltwise.exchange.backup.taking import take_daily_backup
from beltwise.exchange.imports.uploads import forget_old_uploads
from beltwise.plant import findings
from beltwise.plant.context import Database, Plant
from beltwise.plant.digest.sending import send_digests
from beltwise.plant.forecast.background import refresh_forecasts_apart
from beltwise.plant.once import forget_old_keys
from beltwise.plant.printings import review_printings
from beltwise.printing.jobs import tend_print_jobs

logger = logging.getLogger(__name__)

PERIODS_S: dict[Callable[[Plant], object], int] = {
    findings.refresh_if_stale: 600,
    tend_print_jobs: 30,
    send_digests: 60,
    refresh_forecasts_apart: 60,
    review_printings: 120,
    take_daily_backup: 600,
    forget_old_uploads: 86_400,
    forget_old_keys: 86_400,
}
_TICK_S = 2


def run_task(database: Database, task: Callable[[Plant], object]) -> None:
    try:
        with database.open() as plant:
            task(plant)
    except Exception:
        logger.exception("%s failed, and will be tried again", task.__name__)


def _run_for_ever(database: Database) -> None:
    next_s = dict.fromkeys(PERIODS_S, 0.0)
    while True:
        time.sleep(_TICK_S)
        for task, period_s in PERIODS_S.items():
            if time.monotonic() >= next_s[task]:
                run_task(database, task)
                next_s[task] = time.monotonic() + period_s


def start(database: Database) -> None:
    threading.Thread(target=_run_for_ever, args=[database], name="periodic", daemon=True).start()
