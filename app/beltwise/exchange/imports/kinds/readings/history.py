"""One drive's readings: tells the rows that are new from those already there, and saves them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime
from zoneinfo import ZoneInfo

from beltwise.engineering import Measure
from beltwise.engineering.verdict import ReadingTarget, reading_target
from beltwise.exchange.imports.fields import Record
from beltwise.exchange.imports.kinds.readings.entries import check_of, instant_of, moment_of
from beltwise.exchange.imports.results import Change, Outcome, RowResult
from beltwise.exchange.tables import tidy
from beltwise.plant import specs
from beltwise.plant.checks import Check, SlipError, correct_reading
from beltwise.plant.checks.recording import installation_among, local_day, new_reading, store_reading
from beltwise.plant.context import Plant
from beltwise.records.checks import Reading
from beltwise.records.register import Drive, Installation
from beltwise.words import InputError, Text

_COMPARED = ("method", "as_found", "as_left", "offset_mm", "offset_over_mm", "belt_condition", "groove_condition")


@dataclass(frozen=True, slots=True)
class _Entry:
    record: Record
    check: Check
    moment: date


class DriveHistory:
    def __init__(self, plant: Plant, drive: Drive, installations: list[Installation], readings: list[Reading]) -> None:
        self._plant, self._drive, self._installations = plant, drive, installations
        self._zone = ZoneInfo(drive.machine.site.time_zone)
        self._targets: dict[tuple[int, Measure], ReadingTarget | None] = {}
        self._new: list[tuple[Reading, Check]] = []
        self._corrections: list[tuple[Reading, Check]] = []
        # Corrected and withdrawn readings count too: an old file must not bring them back.
        self._known: dict[date, list[Reading]] = {}
        for reading in readings:
            self._file(reading)

    def plan(self, records: Sequence[Record]) -> Iterator[RowResult]:
        title = self._drive.machine.tag
        unknown: list[_Entry] = []
        matched: set[int] = set()
        for record in records:
            try:
                entry = _Entry(record, check_of(record), moment_of(record, self._zone))
            except InputError as error:
                yield RowResult.refused(record.row, title, error)
                continue
            if same := self._same_as(entry):
                matched.add(same.id)
                yield RowResult(record.row, Outcome.UNCHANGED, title)
            else:
                unknown.append(entry)
        for entry in unknown:
            try:
                yield self._plan_unknown(entry, title, matched)
            except SlipError as slip:
                message = Text("{query} If it is right, put “yes” in a “confirmed” column.", query=slip.message)
                yield RowResult.refused(entry.record.row, title, InputError(slip.field, message))
            except InputError as error:
                yield RowResult.refused(entry.record.row, title, error)

    def save(self) -> None:
        """Only a drive's latest check can close a job or call for one, so the others are simply added."""
        for wrong, check in self._corrections:
            correct_reading(self._plant, wrong, check)
        plant, drive, new = self._plant, self._drive, sorted(self._new, key=lambda each: each[0].taken_at)
        is_latest = new and local_day(drive, new[-1][0].taken_at) >= (drive.last_checked_on or date.min)
        plant.session.add_all(reading for reading, _check in (new[:-1] if is_latest else new))
        if is_latest:
            newest, check = new[-1]
            store_reading(plant, newest, check)

    def _file(self, reading: Reading) -> None:
        for moment in (reading.taken_at, reading.taken_at.astimezone(self._zone).date()):
            self._known.setdefault(_to_the_second(moment), []).append(reading)

    def _at(self, moment: date) -> list[Reading]:
        return self._known.get(_to_the_second(moment), [])

    def _same_as(self, entry: _Entry) -> Reading | None:
        return next((each for each in self._at(entry.moment) if not _differences(each, entry.check)), None)

    def _plan_unknown(self, entry: _Entry, title: str, matched: set[int]) -> RowResult:
        row, check = entry.record.row, entry.check
        if self._same_as(entry):  # An earlier row of this file.
            return RowResult(row, Outcome.UNCHANGED, title)
        # A drive can be checked twice in a day, but not twice in a second: that is a correction.
        rivals = self._at(entry.moment) if isinstance(entry.moment, datetime) else []
        for wrong in rivals:
            if wrong.id and wrong.id not in matched and wrong.standing and check.method in (wrong.method, None):
                changes = _differences(wrong, check)
                check = replace(_check_behind(wrong), confirmed=check.confirmed, **{c.field: c.after for c in changes})
                self._reading(replace(entry, check=check))
                matched.add(wrong.id)
                self._corrections.append((wrong, check))
                return RowResult(row, Outcome.CHANGED, title, changes)
        reading = self._reading(entry)
        self._file(reading)
        self._new.append((reading, check))
        shown = {"taken_at": entry.moment, "as_found": check.as_found, "as_left": check.as_left}
        if check.method:
            shown["unit"] = check.method.unit
        return RowResult(
            row, Outcome.CREATED, title, tuple(Change(name, None, each) for name, each in shown.items() if each)
        )

    def _reading(self, entry: _Entry) -> Reading:
        taken_at = instant_of(entry.moment, self._zone, self._plant.now)
        installation = installation_among(self._installations, self._drive, taken_at)
        target = self._target(installation, entry.check.method) if entry.check.method else None
        taken_by = entry.record.values.get("taken_by")
        return new_reading(self._plant, self._drive, entry.check, taken_at, installation, target, taken_by=taken_by)

    def _target(self, installation: Installation, method: Measure) -> ReadingTarget | None:
        if (installation.id, method) not in self._targets:
            assessment = specs.assess_drive(self._plant, self._drive, installation)
            self._targets[installation.id, method] = reading_target(assessment, method)
        return self._targets[installation.id, method]


def _to_the_second(moment: date) -> date:
    return moment.astimezone(UTC).replace(microsecond=0) if isinstance(moment, datetime) else moment


def _check_behind(reading: Reading) -> Check:
    values = {name: getattr(reading, name) for name in (*_COMPARED, "note")}
    return replace(Check(**values), method=Measure(reading.method) if reading.method else None)


def _differences(reading: Reading, check: Check) -> tuple[Change, ...]:
    """What the row says differently. What it leaves blank is no difference."""
    pairs = {name: (getattr(reading, name), getattr(check, name)) for name in (*_COMPARED, "note")}
    return tuple(
        Change(name, stored, given)
        for name, (stored, given) in pairs.items()
        if given not in (None, "", []) and _plain(stored) != _plain(given)
    )


def _plain(value: object) -> object:
    """Without what a trip through a spreadsheet can alter: the last digits, and the kind of space."""
    if isinstance(value, list):
        return list(map(_plain, value))
    if isinstance(value, str):
        return tidy(value).split()
    return f"{value:.12g}" if isinstance(value, int | float) else value
