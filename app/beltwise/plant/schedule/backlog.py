"""Moving many jobs at once: spreading a backlog, and filling a shutdown. Each has a preview."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import date, timedelta

from beltwise.plant import validate
from beltwise.plant.access import PLANNERS
from beltwise.plant.context import Plant, action
from beltwise.plant.schedule.due import LONGEST_WAIT_DAYS
from beltwise.plant.schedule.events import check_due_date
from beltwise.plant.schedule.jobs import move_jobs
from beltwise.plant.schedule.listing import JobFilter, JobRow, find_jobs
from beltwise.plant.schedule.overview import jobs_per_day
from beltwise.plant.schedule.spreading import Capacity, Stop, spread
from beltwise.records.register import Criticality
from beltwise.records.schedule import ROUTINE_KINDS, JobKind
from beltwise.words import ConflictError, InputError, Text

EVERY_WEEKDAY = range(7)
_MOST_A_DAY = 1000
_LONGEST_SHUTDOWN_DAYS = 120
# Run-in jobs and second steps keep their hours.
_MOVABLE_KINDS = (*ROUTINE_KINDS, JobKind.FOLLOW_UP, JobKind.MANUAL)


@dataclass(frozen=True)
class Plan:
    """The jobs for each day."""

    days: dict[date, list[JobRow]]

    @property
    def moves(self) -> dict[int, date]:
        return {job.id: day for day, jobs in self.days.items() for job in jobs}

    @property
    def fingerprint(self) -> str:
        """Differs if the plan does. Hashes of whole numbers are the same in every process."""
        return f"{hash(tuple((job_id, day.toordinal()) for job_id, day in self.moves.items())):x}"


def plan_backlog(
    plant: Plant,
    where: JobFilter,
    first_day: date,
    per_day: int,
    weekdays: Collection[int],
    days_off: Collection[date] = (),
) -> Plan:
    """Routine jobs due by the first day, shared out around those already due later.

    Areas with a critical machine come first, then those that have waited longest.
    """
    check_due_date("first_day", first_day, plant.today())
    validate.within("per_day", per_day, 1, _MOST_A_DAY)
    if not set(weekdays) & set(EVERY_WEEKDAY):
        raise InputError("weekdays", Text("Choose at least one working day."))
    routine = replace(where, kinds=ROUTINE_KINDS)
    jobs = find_jobs(plant, replace(routine, due_to=first_day), walking=True)
    urgency: dict[object, tuple[bool, date]] = {}
    for job in jobs:
        own = (job.criticality is not Criticality.CRITICAL, job.due_on)
        urgency[_area(job)] = min(own, urgency.get(_area(job), own))
    booked = jobs_per_day(plant, replace(routine, due_from=first_day + timedelta(days=1)))
    plan = _share(
        sorted(jobs, key=lambda job: urgency[_area(job)]), first_day, Capacity(per_day, weekdays, days_off, booked)
    )
    if plan.days and (max(plan.days) - plant.today()).days > LONGEST_WAIT_DAYS:
        raise InputError("per_day", Text("At that pace the backlog would take over ten years."))
    return plan


def plan_shutdown(plant: Plant, where: JobFilter, first_day: date, last_day: date, ahead_days: int) -> Plan:
    """Jobs due up to `ahead_days` after the shutdown, in walking order, in equal shares over its days.

    Those due before it are put off to it too, unless the filter's `due_from` leaves them out.
    """
    if where.area_id is None and where.site_id is None:
        raise InputError("area", Text("Choose the area or the site that will stop."))
    check_due_date("first_day", first_day, plant.today())
    validate.within("ahead_days", ahead_days, 0, 365)
    length = (last_day - first_day).days + 1
    if not 1 <= length <= _LONGEST_SHUTDOWN_DAYS:
        raise InputError("last_day", Text("A shutdown lasts from 1 to {most} days.", most=_LONGEST_SHUTDOWN_DAYS))
    wanted = replace(where, kinds=_MOVABLE_KINDS, due_to=last_day + timedelta(days=ahead_days))
    machines: dict[int, list[JobRow]] = {}
    for job in find_jobs(plant, wanted, walking=True):
        machines.setdefault(job.machine_id, []).append(job)
    days: dict[date, list[JobRow]] = {}
    for number, jobs in enumerate(machines.values()):
        days.setdefault(first_day + timedelta(days=number * min(length, len(machines)) // len(machines)), []).extend(
            jobs
        )
    return Plan(days)


@action(PLANNERS)
def apply_plan(plant: Plant, plan: Plan, previewed: str) -> None:
    """`previewed` is the fingerprint of the plan that the planner saw."""
    if plan.fingerprint != previewed:
        raise ConflictError("", Text("The jobs have changed since the preview. Look at the new one, then confirm."))
    move_jobs(plant, plan.moves, "first_day")


def _area(job: JobRow) -> tuple[int, int | None]:
    return job.site_id, job.area_id


def _share(jobs: list[JobRow], first_day: date, capacity: Capacity) -> Plan:
    by_id = {job.id: job for job in jobs}
    days = spread([Stop(job.id, job.machine_id, _area(job)) for job in jobs], first_day, capacity)
    return Plan({day: [by_id[stop.job_id] for stop in stops] for day, stops in days.items()})
