"""Searching and filtering the register."""

from dataclasses import dataclass

import sqlalchemy as sa
from sqlalchemy.orm import joinedload, selectinload
from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.engineering import read_belt
from beltwise.plant import labels, validate
from beltwise.plant.context import Plant
from beltwise.plant.paging import Page, paged
from beltwise.records.base import related
from beltwise.records.labels import Label
from beltwise.records.register import Drive, Machine
from beltwise.words import InputError


@dataclass(frozen=True)
class MachineFilter:
    search: str = ""
    site_id: int | None = None
    area_id: int | None = None
    archived: bool = False


def _belt_code(text: str) -> str:
    try:
        return read_belt(text).code
    except InputError:
        return text


def _matches(search: str) -> sa.ColumnElement[bool]:
    """Part of a tag or name, a whole belt code in any spelling, or a label's code."""
    key = validate.key_of(search)
    return sa.or_(
        col(Machine.tag_key).contains(key, autoescape=True),
        col(Machine.name_key).contains(key, autoescape=True),
        col(Machine.id).in_(select(Drive.machine_id).where(Drive.belt == _belt_code(search))),
        col(Machine.id).in_(select(Label.machine_id).where(Label.code == (labels.read_code(search) or ""))),
    )


def machines_query(wanted: MachineFilter) -> SelectOfScalar[Machine]:
    archived_at = col(Machine.archived_at)
    query = select(Machine).where(archived_at.is_not(None) if wanted.archived else archived_at.is_(None))
    if wanted.site_id is not None:
        query = query.where(Machine.site_id == wanted.site_id)
    if wanted.area_id is not None:
        query = query.where(Machine.area_id == wanted.area_id)
    if search := validate.line("q", wanted.search):
        query = query.where(_matches(search))
    return query.order_by(col(Machine.tag_key))


def with_drives(query: SelectOfScalar[Machine]) -> SelectOfScalar[Machine]:
    """Loads each machine's site, area, drives and open installations with it."""
    return query.options(
        joinedload(related(Machine.site)),
        joinedload(related(Machine.area)),
        selectinload(related(Machine.drives)).joinedload(related(Drive.installation)),
    )


def list_machines(plant: Plant, wanted: MachineFilter, page: int = 1) -> Page[Machine]:
    return paged(plant, with_drives(machines_query(wanted)), page)


def has_machines(plant: Plant) -> bool:
    return plant.first(select(Machine.id)) is not None


_MACHINE = joinedload(related(Label.machine))
_SCANNED = (
    select(Label)
    .where(Label.code == sa.bindparam("code"))
    .options(
        _MACHINE.joinedload(related(Machine.site)),
        _MACHINE.joinedload(related(Machine.area)),
        _MACHINE.joinedload(related(Machine.drives)).joinedload(related(Drive.installation)),
    )
)


def scanned(plant: Plant, typed: str) -> Label | None:
    """The label with that code, with its machine, drives and belts, in one query."""
    code = labels.read_code(typed)
    return plant.session.exec(_SCANNED, params={"code": code}).unique().first() if code else None
