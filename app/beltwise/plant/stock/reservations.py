"""Belts held for a job. They stay on the shelf and in the balance, but no one else can have them."""

from collections.abc import Sequence

import sqlalchemy as sa
from sqlalchemy.orm import contains_eager
from sqlmodel import col, select

from beltwise.plant.access import STAFF
from beltwise.plant.context import Plant, action
from beltwise.plant.stock.holdings import Share, is_holding
from beltwise.records.base import related
from beltwise.records.register import Drive
from beltwise.records.schedule import Job
from beltwise.records.stock import Reservation


def _held(plant: Plant, which_jobs: sa.ColumnElement[bool]) -> list[Reservation]:
    return plant.all(select(Reservation).join(Job).where(is_holding(), which_jobs))


def held_for(plant: Plant, drive: Drive) -> list[Reservation]:
    return _held(plant, col(Job.drive_id) == drive.id)


def release_drive(plant: Plant, drive: Drive) -> None:
    """For use inside an action."""
    for reservation in held_for(plant, drive):
        reservation.released_at = plant.now


def draw_down(plant: Plant, drive: Drive, issued: Sequence[Share]) -> None:
    """For use inside an action: reserved belts that have gone out to their drive are held no longer."""
    quantities = {holding.spot: quantity for holding, quantity in issued}
    for reservation in held_for(plant, drive):
        left = reservation.quantity - quantities.get((reservation.lot_id, reservation.bin_id), 0)
        if left > 0:
            reservation.quantity = left
        else:
            reservation.released_at = plant.now


@action(STAFF)
def release_set(plant: Plant, job: Job) -> None:
    for reservation in _held(plant, col(Job.id) == job.id):
        reservation.released_at = plant.now


def jobs_holding_sets(plant: Plant, drive: Drive | None = None) -> list[Job]:
    """Soonest first, each with its drive and machine."""
    query = select(Job).join(Drive).where(col(Job.id).in_(select(Reservation.job_id).join(Job).where(is_holding())))
    if drive is not None:
        query = query.where(Job.drive_id == drive.id)
    with_machine = contains_eager(related(Job.drive)).joinedload(related(Drive.machine))
    return plant.all(query.options(with_machine).order_by(col(Job.due_on), col(Job.id)))
