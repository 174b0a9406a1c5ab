"""Recording a check, and correcting or withdrawing one by a new entry."""

import secrets
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

from sqlmodel import select

from beltwise.engineering.assessment import Measure
from beltwise.engineering.verdict import ReadingTarget, reading_target
from beltwise.plant import drives, schedule, specs, validate
from beltwise.plant.access import CREW
from beltwise.plant.checks import follow_ups, photos
from beltwise.plant.checks.entry import Check, checked_columns, target_of
from beltwise.plant.checks.history import installations_of
from beltwise.plant.context import Plant, action
from beltwise.records.checks import Reading
from beltwise.records.new_rows import new_row
from beltwise.records.register import Drive, Installation
from beltwise.words import ConflictError, InputError, Text, format_instant

# Another computer's clock may run a little ahead of ours.
CLOCK_SLACK = timedelta(minutes=5)


@action(CREW)
def record_reading(
    plant: Plant,
    drive: Drive,
    check: Check,
    *,
    taken_at: datetime | None = None,
    installation: Installation | None = None,
    target: ReadingTarget | None = None,
    key: str | None = None,
    taken_by: str | None = None,
) -> Reading:
    """Judges and stores a check, and tells the schedule. A `key` that was used before gives that first reading.

    By default it was taken now, on the belts that were then in place, against their target.
    """
    key = validate.line("key", key) or None
    if key and (earlier := _reading_with_key(plant, drive, key)):
        return earlier
    taken_at = _checked_time(plant, drive, taken_at or plant.now)
    installation = installation or installation_at(plant, drive, taken_at)
    target = target or _present_target(plant, installation, check)
    reading = new_reading(plant, drive, check, taken_at, installation, target, key=key, taken_by=taken_by)
    return store_reading(plant, reading, check)


@action(CREW)
def correct_reading(plant: Plant, wrong: Reading, check: Check, *, taken_at: datetime | None = None) -> Reading:
    """Puts `check` in the place of a wrong reading, which stays in the history."""
    _strike_out(plant, wrong)
    taken_at = taken_at or wrong.taken_at
    installation = installation_at(plant, wrong.drive, taken_at) if taken_at != wrong.taken_at else wrong.installation
    same_target = installation.id == wrong.installation_id and check.method == wrong.method
    if same_target and wrong.unusual and (list(check.as_found), list(check.as_left)) == (wrong.as_found, wrong.as_left):
        check = replace(check, confirmed=True)
    target = (target_of(wrong) if same_target else None) or _present_target(plant, installation, check)
    reading = new_reading(plant, wrong.drive, check, taken_at, installation, target, corrects_id=wrong.id)
    return store_reading(plant, reading, check, wrong)


@action(CREW)
def withdraw_reading(plant: Plant, wrong: Reading, reason: str) -> Reading:
    """For a reading that should not be there at all, such as one entered on the wrong machine."""
    note = validate.note("reason", reason, required=True)
    _strike_out(plant, wrong)
    withdrawal = Reading(
        drive_id=wrong.drive_id,
        installation_id=wrong.installation_id,
        key=_new_key(),
        taken_at=wrong.taken_at,
        received_at=plant.now,
        taken_by=plant.actor.name,
        user_id=plant.actor.id,
        corrects_id=wrong.id,
        standing=False,
        note=note,
    )
    plant.add(withdrawal)
    _tell_schedule(plant, withdrawal, wrong)
    return withdrawal


def target_has_changed(plant: Plant, reading: Reading) -> bool:
    """Whether these belts now have another band, or none, as after a correction to the drive's record."""
    then = target_of(reading)
    if then is None:
        return False
    now = reading_target(specs.assess_drive(plant, reading.drive, reading.installation), then.measure)
    return now is None or replace(now, set_to=then.set_to) != then


def local_day(drive: Drive, instant: datetime) -> date:
    return instant.astimezone(ZoneInfo(drive.machine.site.time_zone)).date()


def installation_at(plant: Plant, drive: Drive, instant: datetime, seen_id: int | None = None) -> Installation:
    return installation_among(installations_of(plant, drive), drive, instant, seen_id)


def installation_among(
    history: Sequence[Installation], drive: Drive, instant: datetime, seen_id: int | None = None
) -> Installation:
    """The belts that were on the drive then. Where only the day of a change is known, `seen_id` settles that day."""
    day = local_day(drive, instant)

    def still_on(installation: Installation) -> bool:
        if installation.removed_at:
            return instant < installation.removed_at
        removed_on = installation.removed_on
        return removed_on is None or day < removed_on or (day == removed_on and installation.id == seen_id)

    return next(filter(still_on, history), history[-1])


def new_reading(
    plant: Plant,
    drive: Drive,
    check: Check,
    taken_at: datetime,
    installation: Installation,
    target: ReadingTarget | None,
    *,
    key: str | None = None,
    taken_by: str | None = None,
    corrects_id: int | None = None,
) -> Reading:
    """Validated and judged, but not stored. It makes no query, so an import can call it for every row."""
    if installation.drive_id != drive.id:
        raise InputError("installation_id", Text("Those belts were fitted to another drive."))
    return new_row(
        Reading,
        drive_id=drive.id,
        installation_id=installation.id,
        key=key or _new_key(),
        taken_at=_checked_time(plant, drive, taken_at),
        received_at=plant.now,
        taken_by=validate.line("taken_by", taken_by) or plant.actor.name,
        user_id=plant.actor.id,
        corrects_id=corrects_id,
        prior_checked_on=drive.last_checked_on,
        **checked_columns(check, target, installation.belts or drive.belts),
    )


def _new_key() -> str:
    return secrets.token_urlsafe(16)


def _reading_with_key(plant: Plant, drive: Drive, key: str) -> Reading | None:
    earlier = plant.first(select(Reading).where(Reading.key == key).execution_options(all_sites=True))
    if earlier and earlier.drive_id != drive.id:
        raise ConflictError("key", Text("This key belongs to a reading of another drive."))
    return earlier


def _strike_out(plant: Plant, wrong: Reading) -> None:
    if not wrong.standing:
        raise ConflictError("", Text("This reading has already been corrected. Open the drive's history to see how."))
    wrong.standing = False
    plant.session.flush()


def _checked_time(plant: Plant, drive: Drive, taken_at: datetime) -> datetime:
    if taken_at.tzinfo is None:
        raise InputError("taken_at", Text("Give the time with its zone."))
    validate.not_in_future("taken_at", taken_at.date(), (plant.now + timedelta(days=1)).date())
    if taken_at > plant.now + CLOCK_SLACK:
        shown = format_instant(taken_at, drive.machine.site.time_zone)
        raise InputError("taken_at", Text("{date} is in the future.", date=shown))
    # A check made before the drive was archived is still part of its history.
    if any(at and at <= taken_at for at in (drive.archived_at, drive.machine.archived_at)):
        drives.refuse_archived(drive)
    return min(taken_at, plant.now).astimezone(plant.now.tzinfo)


def _present_target(plant: Plant, installation: Installation, check: Check) -> ReadingTarget | None:
    if check.method is None:
        return None
    measure = validate.member("method", check.method, Measure)
    return reading_target(specs.assess_drive(plant, installation.drive, installation), measure)


def store_reading(plant: Plant, reading: Reading, check: Check, wrong: Reading | None = None) -> Reading:
    """For use inside an action, with what `new_reading` made of `check`."""
    plant.add(reading)
    if check.photos:
        photos.add_photos(plant, reading, check.photos)
    _tell_schedule(plant, reading, wrong)
    return reading


def _tell_schedule(plant: Plant, reading: Reading, wrong: Reading | None = None) -> None:
    drive = reading.drive
    if wrong and drive.last_checked_on == local_day(drive, wrong.taken_at):
        drive.last_checked_on = _last_checked_on(plant, drive)
    if reading.standing:
        drive.last_checked_on = max(drive.last_checked_on or date.min, local_day(drive, reading.taken_at))
    plant.session.flush()
    if drive.archived_at or drive.machine.archived_at:
        return
    if reading.standing:
        schedule.after_check(plant, drive, reading)
    else:
        schedule.after_drive_change(plant, drive)
    follow_ups.follow_up(plant, reading, wrong)


def _last_checked_on(plant: Plant, drive: Drive) -> date | None:
    """The latest day that does not rest on a struck-out reading. An imported date has no reading behind it."""
    readings = plant.all(select(Reading).where(Reading.drive_id == drive.id))
    struck_out = {local_day(drive, reading.taken_at) for reading in readings if not reading.standing}
    standing = {local_day(drive, reading.taken_at) for reading in readings if reading.standing}
    earlier = {reading.prior_checked_on for reading in readings if reading.prior_checked_on}
    return max(standing | (earlier - struck_out), default=None)
