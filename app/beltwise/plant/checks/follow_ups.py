"""A fault that a check leaves behind becomes a job; a later check that finds it right closes the job."""

from beltwise.engineering.verdict import Verdict, is_misaligned
from beltwise.plant import schedule
from beltwise.plant.checks.history import latest_reading
from beltwise.plant.context import Plant
from beltwise.plant.schedule import FollowUpCause
from beltwise.records.checks import BeltCondition, GrooveCondition, Reading


def faults_in(reading: Reading) -> dict[FollowUpCause, bool]:
    """Whether each thing that the check looked at was left wrong."""
    faults = {}
    if reading.verdict is not None:
        faults[FollowUpCause.TENSION] = reading.verdict != Verdict.GOOD
    if reading.alignment_deg is not None:
        faults[FollowUpCause.ALIGNMENT] = is_misaligned(reading.alignment_deg)
    if reading.belt_condition or reading.uneven:
        faults[FollowUpCause.BELTS] = reading.uneven or reading.belt_condition is not BeltCondition.GOOD
    if reading.groove_condition:
        faults[FollowUpCause.GROOVES] = reading.groove_condition is not GrooveCondition.GOOD
    return faults


def follow_up(plant: Plant, reading: Reading, wrong: Reading | None) -> None:
    """Only the newest word on the present belts counts. `wrong` is the entry that `reading` replaces."""
    drive = reading.drive
    latest = latest_reading(plant, drive)
    newest_at = max(reading.taken_at, wrong.taken_at) if wrong else reading.taken_at
    if latest and latest.taken_at > newest_at:
        return
    mistaken = {cause: False for cause, fault in faults_in(wrong).items() if fault} if wrong else {}
    present = faults_in(latest) if latest and latest.installation.removed_on is None else {}
    for cause, fault in (mistaken | present).items():
        if fault:
            schedule.raise_follow_up(plant, drive, cause=cause)
        else:
            schedule.close_follow_up(plant, drive, cause)
