"""Periodic work, in a thread of every server. Each task makes sure by itself that only one server does a thing."""

import logging
import threading
import time
from collections.abc import Callable

import sqlalchemy as sa

from beltwise.exchange.backup.taking import take_daily_backup
from beltwise.exchange.imports.uploads import forget_old_uploads
from beltwise.plant import backups, findings
from beltwise.plant.apart import apart_when_large
from beltwise.plant.context import Database, Plant
from beltwise.plant.digest.sending import send_digests
from beltwise.plant.forecast.background import refresh_forecasts_apart
from beltwise.plant.once import forget_old_keys
from beltwise.plant.printings import has_printings_to_review, review_printings
from beltwise.printing.jobs import tend_print_jobs

logger = logging.getLogger(__name__)

Task = Callable[[Plant], object]

PERIODS_S: dict[Task, int] = {
    apart_when_large(findings.refresh_if_stale, findings.is_stale): 600,
    tend_print_jobs: 30,
    send_digests: 60,
    apart_when_large(review_printings, has_printings_to_review): 120,
    apart_when_large(take_daily_backup, backups.daily_run_is_wanted): 600,
    forget_old_uploads: 86_400,
    forget_old_keys: 86_400,
    refresh_forecasts_apart: 60,
}
RETRY_AFTER_S = 30
_TICK_S = 2


def run_task(database: Database, task: Task) -> bool:
    """Whether it ran to its end."""
    try:
        with database.open() as plant:
            task(plant)
    except sa.exc.OperationalError as fault:
        logger.error("The database failed during %s, which will be tried again: %s", task.__name__, fault.orig)
    except Exception:
        logger.exception("%s failed, and will be tried again", task.__name__)
    else:
        logger.debug("%s ran", task.__name__)
        return True
    return False


def run_due_tasks(database: Database, next_s: dict[Task, float]) -> None:
    for task, period_s in PERIODS_S.items():
        if time.monotonic() >= next_s.get(task, 0):
            wait_s = period_s if run_task(database, task) else RETRY_AFTER_S
            next_s[task] = time.monotonic() + wait_s


def _run_for_ever(database: Database) -> None:
    next_s: dict[Task, float] = {}
    while True:
        time.sleep(_TICK_S)
        run_due_tasks(database, next_s)


def start(database: Database) -> None:
    threading.Thread(target=_run_for_ever, args=[database], name="periodic", daemon=True).start()
