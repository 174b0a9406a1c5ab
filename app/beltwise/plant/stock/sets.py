"""Taking an offered set off the shelf, or holding it for a job."""

import re
from dataclasses import dataclass

from sqlmodel import select

from beltwise.plant.access import STAFF
from beltwise.plant.context import Plant, action
from beltwise.plant.stock.ledger import Line, post
from beltwise.plant.stock.offers import Offer, picker_for
from beltwise.plant.stock.reservations import release_drive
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
    release_drive(plant, drive)
    lines = [Line(*holding.spot, -quantity) for holding, quantity in offer.shares]
    post(plant, MovementKind.ISSUE, offer.belt, lines, drive=drive)
    return offer


@action(STAFF)
def reserve_set(plant: Plant, job: Job, token: str) -> Offer:
    """Holds the set until it is taken or released, or the job is closed. A drive has one reserved set at a time."""
    if job.state not in UNFINISHED_STATES:
        raise ConflictError("job", Text("This job is closed, so nothing can be reserved for it."))
    offer = offer_named(plant, job.drive, token)
    release_drive(plant, job.drive)
    for holding, quantity in offer.shares:
        plant.add(Reservation(job_id=job.id, lot_id=holding.lot_id, bin_id=holding.bin_id, quantity=quantity))
    return offer
