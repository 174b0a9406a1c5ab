"""A logger's file waits in the database while its preview is looked over, so that any server can carry on."""

from datetime import timedelta

from sqlmodel import col, delete, select

from beltwise.exchange.tables import tidy
from beltwise.plant.access import STOREKEEPERS
from beltwise.plant.context import Plant, action
from beltwise.records.climate import LoggerUpload
from beltwise.records.stores import Store

KEPT_FOR = timedelta(days=2)
_LONGEST_FILE_NAME = 120


@action(STOREKEEPERS)
def keep_upload(plant: Plant, store: Store, file_name: str, content: bytes) -> LoggerUpload:
    """Also forgets the files that have waited too long."""
    name = tidy(file_name)[:_LONGEST_FILE_NAME]
    upload = plant.add(LoggerUpload(store_id=store.id, file_name=name, content=content, at=plant.now))
    stale = delete(LoggerUpload).where(col(LoggerUpload.at) < plant.now - KEPT_FOR)
    plant.session.exec(stale.execution_options(all_sites=True))
    return upload


def waiting_upload(plant: Plant, upload_id: int) -> LoggerUpload | None:
    return plant.first(select(LoggerUpload).where(LoggerUpload.id == upload_id, LoggerUpload.content != b""))


@action(STOREKEEPERS)
def forget_content(_plant: Plant, upload: LoggerUpload) -> None:
    """The row stays for now, so that its id is not given to another file while this one's page is open."""
    upload.content = b""
