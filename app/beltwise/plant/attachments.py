"""Makers' datasheets for a drive or a catalogue belt: a link, or a PDF kept in the database."""

from typing import IO
from urllib.parse import urlsplit

import sqlalchemy as sa
from sqlalchemy.orm import defer
from sqlmodel import col, select

from beltwise.engineering import DriveSpec
from beltwise.plant import specs, validate
from beltwise.plant.access import CREW, PLANT_PLANNERS
from beltwise.plant.context import Plant, action
from beltwise.plant.images import refuse_too_large
from beltwise.records.attachments import Attachment
from beltwise.records.base import related
from beltwise.records.register import Drive
from beltwise.words import InputError, Text

LONGEST_LINK = 2000
# Readers look for a PDF's signature within its first kilobyte.
_SIGNATURE_WITHIN_BYTES = 1024
_OF_DRIVE_OR_BELT = (
    select(Attachment)
    .where((col(Attachment.drive_id) == sa.bindparam("drive_id")) | (col(Attachment.belt) == sa.bindparam("belt")))
    .where(col(Attachment.archived_at).is_(None))
    .order_by(col(Attachment.id))
    .options(defer(related(Attachment.pdf)))
)


def read_pdf(upload: IO[bytes], name: str) -> bytes:
    refuse_too_large(upload, name, "pdf")
    content = upload.read()
    if b"%PDF-" not in content[:_SIGNATURE_WITHIN_BYTES]:
        raise InputError("pdf", Text("{name} is not a PDF.", name=name))
    return content


def belt_code(plant: Plant, written: str) -> str:
    """The one spelling that drives use for this belt."""
    belt = specs.assess_spec(plant, DriveSpec.from_dict({"belt": validate.line("belt", written, required=True)})).belt
    return belt.code if belt else written


def of_drive(plant: Plant, drive: Drive) -> list[Attachment]:
    """The drive's own, and those of the belt that it specifies."""
    return plant.all(_OF_DRIVE_OR_BELT, drive_id=drive.id, belt=drive.belt or "")


def of_belt(plant: Plant, code: str) -> list[Attachment]:
    return plant.all(_OF_DRIVE_OR_BELT, drive_id=None, belt=code)


@action(CREW)
def attach(plant: Plant, owner: Drive | str, title: str, *, url: str = "", pdf: bytes | None = None) -> Attachment:
    """`owner` is a drive or a belt's code."""
    if bool(url) == bool(pdf):
        raise InputError("url", Text("Give either a link or a PDF."))
    title = validate.line("title", title, required=True)
    attachment = Attachment(title=title, url=_checked_link(url) if url else None, pdf=pdf)
    if isinstance(owner, Drive):
        attachment.drive_id = owner.id
    else:
        plant.require(PLANT_PLANNERS)
        attachment.belt = belt_code(plant, owner)
    return plant.add(attachment)


@action(CREW)
def remove(plant: Plant, attachment: Attachment) -> None:
    if attachment.belt:
        plant.require(PLANT_PLANNERS)
    attachment.archived_at = attachment.archived_at or plant.now


def _checked_link(written: str) -> str:
    url = validate.line("url", written, longest=LONGEST_LINK)
    try:
        parts = urlsplit(url)
        is_web_address = parts.scheme in {"http", "https"} and bool(parts.hostname)
    except ValueError:
        is_web_address = False
    if not is_web_address:
        raise InputError("url", Text("A link starts with https:// or http://."))
    return url
