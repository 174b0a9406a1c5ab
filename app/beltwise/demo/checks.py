"""The made-up plant's readings. Belts lose tension at a pace of their own, and are set again when low."""

import math
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, date, datetime, time, timedelta
from random import Random
from typing import Any
from zoneinfo import ZoneInfo

import sqlalchemy as sa
from sqlmodel import select

from beltwise.demo.tools import BulkDrive, acting_as, drive_of, scratch_table, user_name
from beltwise.engineering import Assessment
from beltwise.engineering.assessment import Measure
from beltwise.engineering.verdict import ReadingTarget, reading_target
from beltwise.plant import specs
from beltwise.plant.checks import Check, correct_reading, latest_readings, record_reading
from beltwise.plant.checks.entry import checked_columns
from beltwise.plant.context import Plant
from beltwise.records.accounts import Role
from beltwise.records.base import table_of
from beltwise.records.checks import BeltCondition, GrooveCondition, Reading
from beltwise.records.register import Drive

ORDER = 20
READINGS_A_DRIVE = 50
SHOWCASE_DAYS_APART = 60
# Drives of one design share these histories, so that only a few need to be judged.
HISTORIES_A_DESIGN = 6
MORNING = time(9, 30)
_LAST_CHECKS: dict[str, dict[str, Any]] = {
    "F-310": {"offset_mm": 9.0, "offset_over_mm": 770.0, "note": "Made up: the motor base has shifted."},
    "SC-2": {"belt_condition": BeltCondition.GLAZED, "groove_condition": GrooveCondition.WORN},
    "P-102": {"offset_mm": 1.0, "offset_over_mm": 450.0, "belt_condition": BeltCondition.GOOD},
}


def _first_target(assessment: Assessment) -> ReadingTarget | None:
    return reading_target(assessment, next(iter(assessment.target.bands))) if assessment.target else None


def _history(chance: Random, target: ReadingTarget, belts: int, count: int) -> Iterator[Check]:
    """`level` is 0 at the bottom of the band and 1 at the top."""
    pace = chance.uniform(0.02, 0.08) if target.measure is Measure.MARKS else chance.uniform(0.12, 0.65)

    def measured(level: float) -> list[float]:
        levels = (level + chance.gauss(0, 0.04) for _belt in range(belts))
        return [round(target.low + each * (target.high - target.low), 1) for each in levels]

    level = 0.7
    for _check in range(count):
        level -= pace * chance.uniform(0.7, 1.3)
        found, left = measured(level), []
        if level < 0.25:
            level = chance.uniform(0.45, 0.65)
            left = measured(level)
        yield Check(method=target.measure, as_found=found, as_left=left, confirmed=True)


def _showcase_drive(plant: Plant, drive: Drive, fitted_on: date, checked_on: date) -> None:
    target = _first_target(specs.assess_drive(plant, drive))
    if target is None:
        return
    count = math.ceil((checked_on - fitted_on).days / SHOWCASE_DAYS_APART)
    last_at = datetime.combine(checked_on, MORNING, ZoneInfo(drive.machine.site.time_zone))
    checks = list(_history(Random(drive.title), target, drive.belts or 1, count))
    for still_to_come, check in zip(range(count - 1, -1, -1), checks, strict=True):
        seen = {} if still_to_come else _LAST_CHECKS.get(drive.machine.tag, {})
        taken_at = last_at - timedelta(days=SHOWCASE_DAYS_APART * still_to_come)
        record_reading(plant, drive, replace(check, **seen), taken_at=taken_at)


def showcase(plant: Plant) -> None:
    with acting_as(plant, Role.FITTER):
        for drive in plant.all(select(Drive)):
            if drive.installation and drive.installation.installed_on and drive.last_checked_on:
                _showcase_drive(plant, drive, drive.installation.installed_on, drive.last_checked_on)
        (wrong,) = latest_readings(plant, drive_of(plant, "CV-4"), 1)
        note = "Made up: the motor is at the end of its slots, so the belts could not be tightened."
        slack = round((wrong.target_low or 0) * 0.85, 1)
        correct_reading(plant, wrong, Check(method=Measure.FORCE, as_found=[slack, slack + 1], note=note))


def bulk(plant: Plant, chance: Random, drives: list[BulkDrive]) -> None:
    """Python makes a few histories and the database deals them out, which is many times quicker than sending each."""
    today = plant.today()
    numbers: dict[tuple[int, int], int] = {}
    histories: list[dict[str, Any]] = []
    dealt = []
    for drive in drives:
        if (target := _first_target(drive.assessment)) is None:
            continue
        which = (id(drive.assessment), chance.randrange(HISTORIES_A_DESIGN))
        if which not in numbers:
            numbers[which] = len(numbers)
            histories += [
                checked_columns(check, target, drive.belts) | {"history": numbers[which], "to_come": to_come}
                for to_come, check in zip(
                    reversed(range(READINGS_A_DRIVE)),
                    _history(chance, target, drive.belts, READINGS_A_DRIVE),
                    strict=True,
                )
            ]
        dealt.append(
            {"drive_id": drive.id, "installation_id": drive.installation_id, "history": numbers[which]}
            | {"last_days_ago": (today - drive.last_checked_on).days}
            | {"days_apart": (drive.last_checked_on - drive.installed_on).days // READINGS_A_DRIVE}
        )
    mornings = [
        {"days_ago": ago, "taken_at": datetime.combine(today - timedelta(days=ago), MORNING, UTC)}
        for ago in range((today - min(drive.installed_on for drive in drives)).days + 1)
    ]
    with (
        scratch_table(plant, "made_up_histories", histories, like=Reading) as history,
        scratch_table(plant, "made_up_deals", dealt, like=Reading) as deal,
        scratch_table(plant, "made_up_mornings", mornings, like=Reading) as morning,
    ):
        _deal_out(plant, history, deal, morning)


def _deal_out(plant: Plant, history: sa.Table, deal: sa.Table, morning: sa.Table) -> None:
    readings = table_of(Reading)
    key = "made-up-" + sa.cast(deal.c.drive_id, sa.String) + "-" + sa.cast(history.c.to_come, sa.String)
    columns: dict[str, Any] = {each.name: each for each in (*history.c, *deal.c, *morning.c) if each.name in readings.c}
    columns |= {"key": key, "received_at": morning.c.taken_at.label("received_at")}
    columns["taken_by"] = sa.literal(user_name(Role.FITTER))
    rows = (
        sa.select(*columns.values())
        .join_from(deal, history, history.c.history == deal.c.history)
        .join(morning, morning.c.days_ago == deal.c.last_days_ago + deal.c.days_apart * history.c.to_come)
        .order_by(deal.c.drive_id, history.c.to_come.desc())
    )
    connection = plant.session.connection()
    # An index is built far more quickly from finished rows than row by row.
    for index in readings.indexes:
        index.drop(connection)
    connection.execute(sa.insert(readings).from_select(list(columns), rows))
    for index in readings.indexes:
        index.create(connection)
