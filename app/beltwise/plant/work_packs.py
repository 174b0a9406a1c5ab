"""A round on paper: the sheet that a fitter takes out, and typing its results in afterwards."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import date, datetime, time
from zoneinfo import ZoneInfo

from sqlalchemy.orm import joinedload
from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.engineering import Assessment
from beltwise.engineering.assessment import Measure
from beltwise.plant import labels, specs, validate
from beltwise.plant.access import CREW
from beltwise.plant.belt_names import belt_name
from beltwise.plant.checks import Check, record_reading
from beltwise.plant.context import Plant, action
from beltwise.plant.paging import Page, paged
from beltwise.plant.schedule import FollowUpCause, JobFilter, JobRow, find_jobs
from beltwise.records.base import related
from beltwise.records.checks import Reading
from beltwise.records.planning import WorkPack
from beltwise.records.register import Drive, Machine
from beltwise.words import ConflictError, InputError, Text, format_date

MOST_JOBS = 100
# The sheet has a date but no times.
_ASSUMED_TIME = time(12)


@dataclass(frozen=True)
class Stop:
    """One drive of a round. `reading` is its result, once that has been typed in."""

    drive: Drive
    jobs: list[JobRow]
    assessment: Assessment
    code: str
    address: str
    reading: Reading | None

    @property
    def belt(self) -> str | None:
        """The belt that is on the drive, which the target is for."""
        return belt_name(self.assessment.belt.code, self.width_mm) if self.assessment.belt else None

    @property
    def width_mm(self) -> float | None:
        return specs.ordered_width_mm(self.drive.width_mm, self.assessment)

    @property
    def belts(self) -> int | None:
        """How many are on the drive."""
        return (self.drive.installation and self.drive.installation.belts) or self.drive.belts

    @property
    def measures(self) -> list[Measure]:
        """The ways in which it can be measured against a band, the usual one first."""
        return list(self.assessment.target.bands) if self.assessment.target else []


class RefusedResultsError(InputError):
    """Every drive's refusal at once, by drive id, so that a sheet is put right in one go."""

    def __init__(self, faults: Mapping[int, InputError]) -> None:
        super().__init__("", Text("Put the marked values right, then save again."))
        self.faults = faults


@action(CREW)
def make_pack(plant: Plant, job_ids: Collection[int]) -> WorkPack:
    if len(job_ids) > MOST_JOBS:
        message = Text(
            "A work pack holds at most {most} jobs, and you chose {count}.", most=MOST_JOBS, count=len(job_ids)
        )
        raise InputError("job_ids", message)
    jobs = find_jobs(plant, JobFilter(ids=job_ids), walking=True)
    if not jobs:
        raise InputError("job_ids", Text("Choose at least one job."))
    site_id = jobs[0].site_id if len({job.site_id for job in jobs}) == 1 else None
    ids = [job.id for job in jobs]
    return plant.add(WorkPack(site_id=site_id, made_on=jobs[0].today, made_by=plant.actor.name, job_ids=ids))


def newest_packs(plant: Plant) -> SelectOfScalar[WorkPack]:
    """A pack of several sites is only for those who see every site, and for whoever made it."""
    query = select(WorkPack).order_by(col(WorkPack.id).desc())
    if plant.actor.site_ids is None:
        return query
    return query.where(col(WorkPack.site_id).is_not(None) | (col(WorkPack.made_by) == plant.actor.name))


def get_pack(plant: Plant, pack_id: int) -> WorkPack:
    return plant.first(newest_packs(plant).where(WorkPack.id == pack_id)) or plant.get(WorkPack, None)


def list_packs(plant: Plant, number: int = 1) -> Page[WorkPack]:
    return paged(plant, newest_packs(plant), number)


def stops_of(plant: Plant, pack: WorkPack) -> list[Stop]:
    """In walking order, with today's targets."""
    jobs: dict[int, list[JobRow]] = {}
    for job in find_jobs(plant, JobFilter(states=(), ids=pack.job_ids), walking=True):
        jobs.setdefault(job.drive_id, []).append(job)
    place = joinedload(related(Drive.machine)).joinedload(related(Machine.site))
    query = select(Drive).where(col(Drive.id).in_(jobs)).options(place, joinedload(related(Drive.installation)))
    drives = {drive.id: drive for drive in plant.all(query)}
    codes = labels.first_codes(plant, [drive.machine_id for drive in drives.values()])
    typed = select(Reading).where(col(Reading.key).in_([_key(pack, drive_id) for drive_id in jobs]))
    readings = {reading.drive_id: reading for reading in plant.all(typed)}

    def stop(drive: Drive) -> Stop:
        code, assessment = codes[drive.machine_id], specs.assess_drive(plant, drive)
        return Stop(drive, jobs[drive.id], assessment, code, labels.address_of(plant, code), readings.get(drive.id))

    return [stop(drives[drive_id]) for drive_id in jobs]


def belts_to_take(stops: Collection[Stop]) -> list[tuple[str, int, list[str]]]:
    """Each belt, the number that makes one set for the largest of its drives, and the tags that use it.

    A drive whose belts are to be replaced gets a set of its own on top of that spare. A count that is not known
    adds nothing.
    """
    spare: Counter[str] = Counter()
    to_fit: Counter[str] = Counter()
    tags: dict[str, list[str]] = {}
    for stop in stops:
        if stop.drive.belt:
            belt = belt_name(stop.drive.belt, stop.width_mm)
            count = stop.drive.belts or 0
            if any(job.cause is FollowUpCause.BELTS for job in stop.jobs):
                to_fit[belt] += count
            else:
                spare[belt] = max(spare[belt], count)
            tags.setdefault(belt, []).append(stop.jobs[0].tag_and_drive)
    return [(belt, spare[belt] + to_fit[belt], tags[belt]) for belt in sorted(tags)]


@action(CREW)
def record_results(plant: Plant, pack: WorkPack, checks: Mapping[int, Check], done_on: date, done_by: str) -> None:
    """A check for each drive id, all or nothing. A drive takes one result from a pack, however often it is sent."""
    done_by = validate.line("done_by", done_by)
    stops = [stop for stop in stops_of(plant, pack) if stop.drive.id in checks]
    if not stops:
        raise InputError("", Text("Type in the result of at least one drive."))
    if done_on < pack.made_on:
        raise InputError("done_on", Text("This work pack was made later, on {date}.", date=format_date(pack.made_on)))
    faults: dict[int, InputError] = {}
    for stop in stops:
        site, key = stop.drive.machine.site, _key(pack, stop.drive.id)
        validate.not_in_future("done_on", done_on, plant.today(site))
        taken_at = datetime.combine(done_on, _ASSUMED_TIME, ZoneInfo(site.time_zone))
        taken_at = plant.now if done_on == plant.today(site) else taken_at
        try:
            if stop.reading:
                raise ConflictError("", Text("Someone has typed in this drive's result meanwhile."))
            record_reading(plant, stop.drive, checks[stop.drive.id], taken_at=taken_at, key=key, taken_by=done_by)
        except InputError as fault:
            faults[stop.drive.id] = fault
    if faults:
        raise RefusedResultsError(faults)


def _key(pack: WorkPack, drive_id: int) -> str:
    return f"work-pack-{pack.id}-{drive_id}"
