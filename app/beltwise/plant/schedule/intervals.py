"""Setting intervals, for the plant, a family, a criticality or one drive."""

from typing import Any

from sqlmodel import col, select

from beltwise.engineering.belt import Family
from beltwise.plant import validate
from beltwise.plant.access import PLANNERS, PLANT_PLANNERS
from beltwise.plant.context import Plant, action
from beltwise.plant.schedule.due import LONGEST_WAIT_DAYS, Interval
from beltwise.plant.schedule.events import after_drive_change
from beltwise.plant.schedule.replan import replan
from beltwise.records.register import Criticality, Drive, Machine
from beltwise.records.schedule import IntervalRule, IntervalUnit
from beltwise.words import InputError, Text

_LONGEST = {IntervalUnit.DAYS: LONGEST_WAIT_DAYS, IntervalUnit.MONTHS: 120, IntervalUnit.HOURS: 50_000}


def shared_rules(plant: Plant) -> list[IntervalRule]:
    """In the order in which they are tried."""
    rules = plant.all(select(IntervalRule).where(col(IntervalRule.drive_id).is_(None)))
    return sorted(rules, key=lambda rule: (not rule.criticality, not rule.family, rule.criticality, rule.family))


@action(PLANT_PLANNERS)
def set_shared_interval(
    plant: Plant, family: Family | None, criticality: Criticality | None, interval: Interval | None
) -> None:
    """For every drive of that family and criticality, where None is any. No interval removes the rule."""
    rule = next(
        (rule for rule in shared_rules(plant) if (rule.family, rule.criticality) == (family, criticality)), None
    )
    _store(plant, rule, interval, family=family, criticality=criticality)
    drives = select(Drive.id).join(Machine)
    drives = drives.where(Drive.family == family) if family else drives
    replan(plant, plant.all(drives.where(Machine.criticality == criticality) if criticality else drives))


@action(PLANNERS)
def set_drive_interval(plant: Plant, drive: Drive, interval: Interval | None) -> None:
    """None returns the drive to the plant's rules. Days go in the drive's own record, which is what exports show."""
    in_days = interval is not None and interval.unit is IntervalUnit.DAYS
    rule = plant.first(select(IntervalRule).where(IntervalRule.drive_id == drive.id))
    _store(plant, rule, interval, drive_id=drive.id)
    drive.interval_days = interval.every if interval and in_days else None
    after_drive_change(plant, drive)


def _store(plant: Plant, rule: IntervalRule | None, interval: Interval | None, **applies_to: Any) -> None:
    if interval is None:
        if rule:
            plant.session.delete(rule)
        return
    validate.within("every", interval.every, 1, _LONGEST[interval.unit])
    if interval.fixed_from and interval.unit is IntervalUnit.HOURS:
        raise InputError("fixed_from", Text("Running hours cannot be fixed to the calendar. Leave this date empty."))
    if interval.fixed_from and abs((interval.fixed_from - plant.today()).days) > LONGEST_WAIT_DAYS:
        raise InputError("fixed_from", Text("Choose a date within ten years of today."))
    rule = rule or IntervalRule(**applies_to)
    rule.every, rule.unit, rule.fixed_from = interval.every, interval.unit, interval.fixed_from
    plant.add(rule)
