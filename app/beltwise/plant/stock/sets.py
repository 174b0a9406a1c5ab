"""Taking an offered set off the shelf, or holding it for a job."""

import re
from dataclasses import dataclass

from sqlalchemy import ColumnElement
from sqlalchemy.orm import contains_eager
from sqlmodel import col, select

from beltwise.plant.access import STAFF
from beltwise.plant.context import Plant, action
from beltwise.plant.stock.holdings import is_holding
from beltwise.plant.stock.ledger import Line, post
from beltwise.plant.stock.offers import Offer, picker_for
from beltwise.records.base import related
from beltwise.records.register import Drive
from beltwise.records.schedule import UNFINISHED_STATES, Job
from beltwise.records.stock import MovementKind, MovementLine, Reservation
from beltwise.words import ConflictError, Text

_SHARE = re.compile(r"(\d{1,9})\.(\d{1,9})\.(\d{1,9})", re.ASCII)


@dataclass(frozen=True)
class Spare:
    """The best set on the shelf for a drive, and what is `lacking` for a new one of its own belt."""

    offer: Offer | None
    lacking: str | None


def spare_for(plant: Plant, drive: Drive) -> Spare | None:
    """None where the plant keeps no stock, or the drive's belt is not known."""
    if plant.first(select(MovementLine.id)) is None or (picker := picker_for(plant, drive)) is None:
        return None
    return Spare(next(iter(picker.offers()), None), picker.lacking())


def offer_named(plant: Plant, drive: Drive, token: str) -> Offer:
    """The set that a token names, if it is still free and still a set for this drive."""
    wanted = {(int(lot), int(bin_)): int(quantity) for lot, bin_, quantity in _SHARE.findall(token)}
    picker = picker_for(plant, drive)
    if picker is None or (choice := picker.exactly(wanted)) is None:
        raise ConflictError("stock", Text("That set is no longer free on the shelf. Choose again."))
    return picker.offer(choice)


@action(STAFF)
def take_set(plant: Plant, drive: Drive, token: str) -> Offer:
    """Issues the set to the drive, and lets go of whatever was reserved for it."""
    offer = offer_named(plant, drive, token)
    _release(plant, col(Job.drive_id) == drive.id)
    lines = [Line(*holding.spot, -quantity) for holding, quantity in offer.shares]
    post(plant, MovementKind.ISSUE, offer.belt, lines, drive=drive)
    return offer


@action(STAFF)
def reserve_set(plant: Plant, job: Job, token: str) -> Offer:
    """Holds the set until it is taken or released, or the job is closed. A drive has one reserved set at a time."""
    if job.state not in UNFINISHED_STATES:
        raise ConflictError("job", Text("This job is closed, so nothing can be reserved for it."))
    offer = offer_named(plant, job.drive, token)
    _release(plant, col(Job.drive_id) == job.drive_id)
    for holding, quantity in offer.shares:
        plant.add(Reservation(job_id=job.id, lot_id=holding.lot_id, bin_id=holding.bin_id, quantity=quantity))
    return offer


@action(STAFF)
def release_set(plant: Plant, job: Job) -> None:
    _release(plant, col(Job.id) == job.id)


def _release(plant: Plant, which_jobs: ColumnElement[bool]) -> None:
    for reservation in plant.all(select(Reservation).join(Job).where(is_holding(), which_jobs)):
        reservation.released_at = plant.now


def jobs_holding_sets(plant: Plant, drive: Drive | None = None) -> list[Job]:
    """Soonest first, each with its drive and machine."""
    holding = select(Reservation.job_id).where(col(Reservation.released_at).is_(None))
    query = select(Job).join(Drive).where(col(Job.id).in_(holding), col(Job.state).in_(UNFINISHED_STATES))
    if drive is not None:
        query = query.where(Job.drive_id == drive.id)
    with_machine = contains_eager(related(Job.drive)).joinedload(related(Drive.machine))
    return plant.all(query.options(with_machine).order_by(col(Job.due_on), col(Job.id)))
