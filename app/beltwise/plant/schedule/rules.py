"""Which interval applies to a drive, and how much its machine runs."""

from collections import defaultdict
from collections.abc import Collection
from datetime import date

from sqlmodel import col, or_, select

from beltwise.engineering.belt import Family
from beltwise.plant.context import Plant
from beltwise.plant.schedule.columns import select_columns
from beltwise.plant.schedule.due import Interval, Usage
from beltwise.records.register import Criticality, Drive
from beltwise.records.schedule import IntervalRule, IntervalUnit, MachineUse, MeterReading

V_BELT_DAYS = 90
OTHER_BELT_DAYS = 180


class Rules:
    """The plant's interval rules, with those of the given drives, read in one query."""

    def __init__(self, plant: Plant, drive_ids: Collection[int]) -> None:
        wanted = or_(col(IntervalRule.drive_id).is_(None), col(IntervalRule.drive_id).in_(drive_ids))
        rules = plant.all(select(IntervalRule).where(wanted))
        self._own = {rule.drive_id: rule for rule in rules if rule.drive_id}
        self._shared = {(rule.family, rule.criticality): rule for rule in rules if not rule.drive_id}

    def interval(self, drive_id: int, own_days: int | None, family: str | None, criticality: Criticality) -> Interval:
        """The drive's own comes first, then its criticality's, its family's, the plant's, and our default."""
        rule = self._own.get(drive_id)
        if own_days:
            return Interval(own_days, fixed_from=rule.fixed_from if rule else None)
        if rule is None or rule.unit is IntervalUnit.DAYS:  # Its days were in `own_days`, and have been cleared.
            keys = [(family, criticality), (None, criticality), (family, None), (None, None)]
            rule = next((self._shared[key] for key in keys if key in self._shared), None)
        if rule:
            return interval_in(rule)
        return Interval(V_BELT_DAYS if is_retensioned(family) else OTHER_BELT_DAYS)

    def interval_of(self, drive: Drive) -> Interval:
        return self.interval(drive.id, drive.interval_days, drive.family, drive.machine.criticality)

    def has_own(self, drive: Drive) -> bool:
        rule = self._own.get(drive.id)
        return bool(drive.interval_days or (rule and rule.unit is not IntervalUnit.DAYS))


def interval_in(rule: IntervalRule) -> Interval:
    return Interval(rule.every, rule.unit, rule.fixed_from)


def is_retensioned(family: str | None) -> bool:
    """V-belts get tension checks, and so does a belt not yet known. The others get inspections."""
    return family in (None, Family.V)


def usages(plant: Plant, machine_ids: Collection[int]) -> defaultdict[int, Usage]:
    meters: defaultdict[int, list[tuple[date, float]]] = defaultdict(list)
    readings = select_columns(MeterReading.machine_id, MeterReading.read_on, MeterReading.hours)
    for machine_id, read_on, hours in plant.session.exec(
        readings.where(col(MeterReading.machine_id).in_(machine_ids)).order_by(col(MeterReading.read_on))
    ):
        meters[machine_id].append((read_on, hours))
    found = defaultdict(Usage, {machine_id: Usage(meter=meter) for machine_id, meter in meters.items()})
    for use in plant.all(select(MachineUse).where(col(MachineUse.machine_id).in_(machine_ids))):
        found[use.machine_id] = Usage(use.hours_per_day, meters[use.machine_id], use.paused_on, use.resumes_on)
    return found
