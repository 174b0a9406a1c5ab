"""How much a machine runs: its hours a day, its hour meter, and pauses."""

from datetime import date

from sqlalchemy.orm import contains_eager
from sqlmodel import col, or_, select

from beltwise.plant import validate
from beltwise.plant.access import CREW, PLANNERS
from beltwise.plant.context import Plant, action
from beltwise.plant.paging import Page, paged
from beltwise.plant.schedule.due import HOURS_A_DAY
from beltwise.plant.schedule.events import check_due_date
from beltwise.plant.schedule.replan import replan
from beltwise.records.base import related
from beltwise.records.register import Drive, Machine
from beltwise.records.schedule import ROUTINE_KINDS, RUN_IN_KINDS, Job, JobState, MachineUse, MeterReading
from beltwise.words import InputError, Quantity, Text, format_date

_HIGHEST_METER_HOURS = 1_000_000


def use_of(plant: Plant, machine: Machine) -> MachineUse:
    stored = plant.first(select(MachineUse).where(MachineUse.machine_id == machine.id))
    return stored or MachineUse(machine_id=machine.id)


def is_paused(use: MachineUse, today: date) -> bool:
    return use.paused_on is not None and (use.resumes_on is None or use.resumes_on > today)


def paused_machines(plant: Plant, number: int = 1) -> Page[MachineUse]:
    still_paused = or_(col(MachineUse.resumes_on).is_(None), col(MachineUse.resumes_on) > plant.today())
    query = select(MachineUse).join(Machine).options(contains_eager(related(MachineUse.machine)))
    query = query.where(col(MachineUse.paused_on).is_not(None), still_paused, col(Machine.archived_at).is_(None))
    return paged(plant, query.order_by(col(Machine.tag_key)), number)


def meter_readings(plant: Plant, machine: Machine) -> list[MeterReading]:
    """Newest first."""
    query = select(MeterReading).where(MeterReading.machine_id == machine.id)
    return plant.all(query.order_by(col(MeterReading.read_on).desc()))


@action(PLANNERS)
def set_hours_per_day(plant: Plant, machine: Machine, hours_per_day: float | None) -> None:
    validate.within("hours_per_day", hours_per_day, 0.1, HOURS_A_DAY)
    use = use_of(plant, machine)
    use.hours_per_day = hours_per_day
    plant.add(use)
    _replan_machine(plant, machine)


@action(CREW)
def record_meter(plant: Plant, machine: Machine, read_on: date, hours: float) -> None:
    """A second reading for one day takes the place of the first."""
    validate.not_in_future("read_on", read_on, plant.today(machine.site))
    validate.within("hours", hours, 0, _HIGHEST_METER_HOURS)
    reading = MeterReading(machine_id=machine.id, read_on=read_on, hours=hours)
    for other in meter_readings(plant, machine):
        if other.read_on == read_on:
            reading = other
        else:
            _check_meter_against(other, read_on, hours)
    reading.hours = hours
    plant.add(reading)
    _replan_machine(plant, machine)


@action(PLANNERS)
def clear_meter(plant: Plant, machine: Machine) -> None:
    """For a meter that was replaced or reset."""
    for reading in meter_readings(plant, machine):
        plant.session.delete(reading)
    _replan_machine(plant, machine)


@action(PLANNERS)
def pause_machine(plant: Plant, machine: Machine, reason: str, resumes_on: date | None = None) -> None:
    """Its checks wait until that date, or with none until it is resumed."""
    today = plant.today(machine.site)
    if resumes_on:
        check_due_date("resumes_on", resumes_on, today)
    use = use_of(plant, machine)
    use.pause_reason = validate.line("reason", reason, required=True)
    use.paused_on, use.resumes_on = use.paused_on if is_paused(use, today) else today, resumes_on
    plant.add(use)
    checks = select(Job).join(Drive).where(Drive.machine_id == machine.id, Job.state == JobState.OPEN)
    for job in plant.all(checks.where(col(Job.kind).in_(ROUTINE_KINDS + RUN_IN_KINDS))):
        if job.moved_to and job.moved_to < (resumes_on or date.max):
            job.moved_to = None
    _replan_machine(plant, machine)


@action(PLANNERS)
def resume_machine(plant: Plant, machine: Machine) -> None:
    """Checks that fell due during the pause are due today."""
    use, today = use_of(plant, machine), plant.today(machine.site)
    if is_paused(use, today):
        use.resumes_on = today
        _replan_machine(plant, machine)


def _check_meter_against(other: MeterReading, read_on: date, hours: float) -> None:
    days = (read_on - other.read_on).days
    run_hours = hours - other.hours if days > 0 else other.hours - hours
    known = {"hours": Quantity(other.hours, "h"), "date": format_date(other.read_on)}
    if run_hours < 0:
        raise InputError("hours", Text("A meter does not run backwards, and it read {hours} on {date}.", **known))
    # Readings a day apart by date can be nearly two days apart by the clock.
    if run_hours > HOURS_A_DAY * (abs(days) + 1):
        raise InputError("hours", Text("It read {hours} on {date}, so this would be over 24 hours a day.", **known))


def _replan_machine(plant: Plant, machine: Machine) -> None:
    replan(plant, plant.all(select(Drive.id).where(Drive.machine_id == machine.id)))
