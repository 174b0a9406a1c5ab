"""Checks or saves an upload beside the request that asked for it, and keeps its progress where any server finds it."""

import contextlib
import io
import logging
import threading
import time

import sqlalchemy as sa
from sqlmodel import col, select

from beltwise.exchange.imports.opening import OpenTable
from beltwise.exchange.imports.preview import preview_of
from beltwise.exchange.imports.results import Outcome, Report
from beltwise.exchange.imports.running import check_table, save_table, write_refused_rows
from beltwise.exchange.imports.uploads import open_upload
from beltwise.plant.access import Actor
from beltwise.plant.context import Database, Plant
from beltwise.records.base import utc_now
from beltwise.records.engine import is_sqlite
from beltwise.records.imports import Upload, UploadFile, UploadState
from beltwise.words import RefusalError, _, reading_as

# A small file is done by the time that the next page loads, and so never shows a progress bar.
WAIT_FOR_SMALL_FILES_S = 3.0
_BETWEEN_REPORTS_S = 1.0

_log = logging.getLogger(__name__)
# A large file takes hundreds of megabytes to read, so each process works on one at a time.
_one_at_a_time = threading.Lock()
# While SQLite is saving an import it takes no other write, so the progress is kept here too.
_percent_here: dict[tuple[int, int], int] = {}


class _OvertakenError(Exception):
    """The upload was discarded or started again meanwhile."""


def start_work(plant: Plant, upload: Upload) -> None:
    """Call it once the upload's new state is committed."""
    arguments = (plant.database, plant.actor, upload.id, upload.attempt)
    thread = threading.Thread(target=_work, args=arguments, name=f"import-{upload.id}", daemon=True)
    thread.start()
    thread.join(WAIT_FOR_SMALL_FILES_S)


def percent_done(upload: Upload) -> int:
    return _percent_here.get((upload.id, upload.attempt), upload.percent_done)


def _work(database: Database, actor: Actor, upload_id: int, attempt: int) -> None:
    with _one_at_a_time, reading_as(actor.reader), database.open(actor) as plant, contextlib.suppress(_OvertakenError):
        work = _Work(plant, upload_id, attempt)
        try:
            work.run()
        except _OvertakenError:
            raise
        except RefusalError as refusal:
            work.give_up(str(refusal.message))
        except Exception:
            _log.exception("The import of upload %s failed", upload_id)
            work.give_up(_("The import failed on the server, and nothing was saved. Try again, or tell your admin."))
        finally:
            _percent_here.pop((upload_id, attempt), None)


class _Work:
    def __init__(self, plant: Plant, upload_id: int, attempt: int) -> None:
        self._plant, self._upload_id, self._attempt = plant, upload_id, attempt
        self._is_ours = sa.and_(col(Upload.id) == upload_id, col(Upload.attempt) == attempt)
        self._reported_at = time.monotonic()

    def run(self) -> None:
        upload = self._upload()
        is_saving, good_rows_only = upload.state is UploadState.SAVING, upload.good_rows_only
        table = open_upload(self._plant, upload)
        if not is_saving:
            self._finish(table, check_table(self._plant, table, self._progress))
            return
        # The upload is marked as saved in the import's own transaction, so it can never be saved twice.
        report = save_table(
            self._plant,
            table,
            self._progress,
            good_rows_only=good_rows_only,
            before_commit=lambda saved: self._finish(table, saved),
        )
        if not report.saved:
            self._finish(table, report, _("Nothing was saved: the plant's records changed after the preview."))

    def give_up(self, fault: str) -> None:
        with self._plant.writing():
            upload = self._upload()
            upload.state, upload.fault = UploadState.MAPPING, fault

    def _upload(self) -> Upload:
        upload = self._plant.first(select(Upload).where(self._is_ours))
        if upload is None:
            raise _OvertakenError
        return upload

    def _finish(self, table: OpenTable, report: Report, fault: str = "") -> None:
        refused, preview = io.BytesIO(), preview_of(table, report)
        if report.counts[Outcome.REFUSED]:
            write_refused_rows(table, report, refused, "xlsx")
        files = {"refused_rows": refused.getvalue()} | ({"content": b""} if report.saved else {})
        with self._plant.writing():
            upload = self._upload()
            upload.state = UploadState.SAVED if report.saved else UploadState.CHECKED
            upload.preview, upload.fault, upload.heard_from_at = preview, fault, utc_now()
            self._plant.session.exec(sa.update(UploadFile).where(col(UploadFile.upload_id) == upload.id).values(files))

    def _progress(self, done: int, total: int) -> None:
        percent = _percent_here[self._upload_id, self._attempt] = 100 * done // total
        engine = self._plant.database.engine
        is_locked = is_sqlite(engine) and self._plant.session.writing_since is not None
        if is_locked or time.monotonic() - self._reported_at < _BETWEEN_REPORTS_S:
            return
        # Progress is only a courtesy: a busy database must not fail the import.
        with contextlib.suppress(sa.exc.OperationalError), engine.begin() as connection:
            connection.execute(
                sa.update(Upload).where(self._is_ours).values(percent_done=percent, heard_from_at=utc_now())
            )
        self._reported_at = time.monotonic()
