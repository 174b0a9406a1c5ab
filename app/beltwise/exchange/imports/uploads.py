"""A file's way through the import pages: uploaded, mapped, checked, confirmed."""

from dataclasses import asdict
from datetime import timedelta

from sqlmodel import col, delete, select

from beltwise.exchange.imports.choices import Choices
from beltwise.exchange.imports.kind import kind_named
from beltwise.exchange.imports.opening import OpenTable, open_table
from beltwise.exchange.tables import tidy
from beltwise.plant.access import STAFF
from beltwise.plant.context import Plant, action
from beltwise.records.imports import Upload, UploadFile, UploadState
from beltwise.words import ConflictError, NotFoundError, Text

KEPT_FOR = timedelta(days=2)
GIVEN_UP_AFTER = timedelta(minutes=10)
RUNNING = (UploadState.CHECKING, UploadState.SAVING)
_LONGEST_FILE_NAME = 120


@action(STAFF)
def add_upload(plant: Plant, kind: str, file_name: str, content: bytes) -> Upload:
    plant.require(kind_named(kind).roles)
    name = tidy(file_name)[:_LONGEST_FILE_NAME]
    upload = plant.add(Upload(user_id=plant.actor.id, kind=kind, file_name=name, heard_from_at=plant.now))
    plant.add(UploadFile(upload_id=upload.id, content=content))
    return upload


def own_upload(plant: Plant, upload_id: int) -> Upload:
    upload = plant.first(select(Upload).where(Upload.id == upload_id, Upload.user_id == plant.actor.id))
    if upload is None:
        raise NotFoundError(Text("This file is no longer here. Upload it again."))
    plant.require(kind_named(upload.kind).roles)
    return upload


def own_uploads(plant: Plant) -> list[Upload]:
    return plant.all(select(Upload).where(Upload.user_id == plant.actor.id).order_by(col(Upload.id).desc()).limit(10))


def open_upload(plant: Plant, upload: Upload) -> OpenTable:
    content = plant.first(select(UploadFile.content).where(UploadFile.upload_id == upload.id))
    return open_table(plant, upload.kind, content or b"", Choices(**upload.choices))


def refused_rows(plant: Plant, upload: Upload) -> bytes:
    """As a workbook."""
    return plant.first(select(UploadFile.refused_rows).where(UploadFile.upload_id == upload.id)) or b""


def has_stalled(plant: Plant, upload: Upload) -> bool:
    """Whether the server that was working on it seems to have stopped. It then saved nothing."""
    return upload.state in RUNNING and plant.now - upload.heard_from_at > GIVEN_UP_AFTER


@action(STAFF)
def choose(plant: Plant, upload: Upload, choices: Choices) -> None:
    _refuse_if_confirmed(plant, upload)
    upload.choices = asdict(choices)
    _move_to(plant, upload, UploadState.MAPPING)


@action(STAFF)
def begin_check(plant: Plant, upload: Upload) -> None:
    _refuse_if_confirmed(plant, upload)
    _move_to(plant, upload, UploadState.CHECKING)


@action(STAFF)
def confirm(plant: Plant, upload: Upload, attempt: int | None, *, good_rows_only: bool) -> None:
    """`attempt` is that of the preview which the person saw."""
    _refuse_if_confirmed(plant, upload)
    if upload.state is not UploadState.CHECKED or upload.attempt != attempt:
        raise ConflictError("", Text("The columns have changed since this preview. Check the file again."))
    upload.good_rows_only = good_rows_only
    _move_to(plant, upload, UploadState.SAVING)


@action(STAFF)
def discard(plant: Plant, upload: Upload) -> None:
    _refuse_if_confirmed(plant, upload)
    _delete(plant, [upload.id])


def forget_old_uploads(plant: Plant) -> None:
    if old := plant.all(select(Upload.id).where(col(Upload.heard_from_at) < plant.now - KEPT_FOR)):
        with plant.writing():
            _delete(plant, old)


def _refuse_if_confirmed(plant: Plant, upload: Upload) -> None:
    if upload.state in (UploadState.SAVING, UploadState.SAVED) and not has_stalled(plant, upload):
        raise ConflictError("", Text("This import has already been confirmed."))


def _move_to(plant: Plant, upload: Upload, state: UploadState) -> None:
    upload.state, upload.percent_done, upload.fault, upload.heard_from_at = state, 0, "", plant.now
    upload.attempt += 1


def _delete(plant: Plant, upload_ids: list[int]) -> None:
    plant.session.exec(delete(UploadFile).where(col(UploadFile.upload_id).in_(upload_ids)))
    plant.session.exec(delete(Upload).where(col(Upload.id).in_(upload_ids)))
