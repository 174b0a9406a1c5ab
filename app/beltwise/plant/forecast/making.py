"""Making forecasts from the readings of drives and of others like them."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import date, datetime, timedelta
from functools import lru_cache
from itertools import groupby
from statistics import median
from typing import TYPE_CHECKING, NamedTuple

from sqlmodel import col, func, select

from beltwise.engineering import read_belt
from beltwise.engineering.assessment import Measure
from beltwise.plant.context import Plant
from beltwise.plant.schedule.columns import select_columns
from beltwise.plant.schedule.due import Interval, local_date
from beltwise.plant.schedule.rules import Rules
from beltwise.records.checks import Reading
from beltwise.records.planning import Forecast
from beltwise.records.register import Drive
from beltwise.records.schedule import IntervalUnit
from beltwise.words import InputError

if TYPE_CHECKING:
    from beltwise.engineering.tension_loss import TensionLoss, Visit

SIMILAR_DRIVES = 40
HISTORY = timedelta(days=4 * 365)
_DAYS_IN = {IntervalUnit.DAYS: 1, IntervalUnit.MONTHS: 30}
_USUAL_OF_LAST = 5
_SECONDS_A_DAY = 86_400


class _Measured(NamedTuple):
    drive_id: int
    installation_id: int
    taken_at: datetime
    method: str
    found: float | None
    left: float | None
    low: float
    high: float

    @property
    def final(self) -> float:
        return (self.found or 0) if self.left is None else self.left

    def level(self, value: float) -> float:
        """Tension over the bottom of the band. It goes with force, and with the square of frequency."""
        return (value / self.low) ** (2 if self.method == Measure.FREQUENCY else 1)


def make_forecasts(plant: Plant, drives: Sequence[Drive]) -> list[Forecast]:
    """New rows, not yet stored, one for each drive."""
    forecasts = {drive.id: Forecast(drive_id=drive.id, made_on=plant.today()) for drive in drives}
    readings = _readings(plant, forecasts)
    kinds = defaultdict(list)
    for drive in drives:
        own = readings.get(drive.id)
        if own and drive.installation and own[-1].installation_id == drive.installation.id:
            kinds[_kind(drive.belt)].append(drive)
    rules = Rules(plant, forecasts)
    for kind, members in kinds.items():
        own_readings = [readings[drive.id] for drive in members]
        others = _readings(plant, set(_similar_drive_ids(plant, kind)) - {drive.id for drive in members})
        for drive, own, loss in zip(members, own_readings, _fit([*own_readings, *others.values()]), strict=False):
            if loss:
                _fill(forecasts[drive.id], loss, own, drive.machine.site.time_zone, rules.interval_of(drive))
    return list(forecasts.values())


def _fit(drives: list[list[_Measured]]) -> "list[TensionLoss | None]":
    # Imported here, so that a server with nothing to forecast does not hold numpy.
    from beltwise.engineering.tension_loss import fit_losses, stints_between

    return fit_losses([[stint for visits in _visits(own) for stint in stints_between(visits)] for own in drives])


def _visits(readings: list[_Measured]) -> "list[list[Visit]]":
    """One list for each set of belts."""
    from beltwise.engineering.tension_loss import Visit

    def visit(seen: _Measured) -> Visit:
        found = None if seen.found is None else seen.level(seen.found)
        return Visit(seen.taken_at.timestamp() / _SECONDS_A_DAY, found, seen.level(seen.final))

    return [list(map(visit, same)) for _id, same in groupby(readings, key=lambda seen: seen.installation_id)]


def _fill(forecast: Forecast, loss: "TensionLoss", own: list[_Measured], time_zone: str, interval: Interval) -> None:
    from beltwise.engineering.tension_loss import days_since_tensioned, suggest_interval_days

    last = own[-1]

    def day_after(days: float | None) -> date | None:
        return None if days is None else local_date(last.taken_at, time_zone) + timedelta(days=round(days))

    window = loss.slack_window(last.level(last.final), days_since_tensioned(_visits(own)[-1]))
    forecast.earliest_on, forecast.likely_on = day_after(window.earliest_days), day_after(window.likely_days)
    forecast.latest_on = day_after(window.latest_days)
    forecast.from_at, forecast.method = last.taken_at, last.method
    forecast.left_value, forecast.slack_value = last.final, last.low
    forecast.own_stints, forecast.similar_drives = loss.own_stints, loss.similar_drives
    forecast.share_lost_in_90_days = loss.share_lost_in_90_days
    if interval.unit in _DAYS_IN:
        forecast.current_days = interval.every * _DAYS_IN[interval.unit]
        suggested = suggest_interval_days(loss, _usual_level(own), forecast.current_days)
        # As it was last left, it would be slack before a longer interval was out.
        is_rash = window.likely_days is not None and (suggested or 0) > max(forecast.current_days, window.likely_days)
        forecast.suggested_days = None if is_rash else suggested


def _usual_level(own: list[_Measured]) -> float:
    """Where fitters have been leaving the drive, but no higher than the middle of its band."""
    middle = (1 + own[-1].level(own[-1].high)) / 2
    return min(middle, median(seen.level(seen.final) for seen in own[-_USUAL_OF_LAST:]))


@lru_cache(maxsize=4096)
def _kind(belt: str | None) -> tuple[str, str | None] | None:
    """Drives are similar if their belts are of one family and section."""
    try:
        read = read_belt(belt) if belt else None
    except InputError:
        return None
    return (read.family, read.section) if read else None


def _similar_drive_ids(plant: Plant, kind: tuple[str, str | None] | None) -> list[int]:
    """Those checked most recently, from every site: only their pooled rate of loss is ever shown."""
    codes = plant.all(select(col(Drive.belt)).distinct().execution_options(all_sites=True))
    belts = [code for code in codes if kind and _kind(code) == kind]
    query = select(Drive.id).where(col(Drive.belt).in_(belts), col(Drive.last_checked_on).is_not(None))
    query = query.where(select(Reading.id).where(Reading.drive_id == Drive.id).exists())
    query = query.order_by(col(Drive.last_checked_on).desc(), col(Drive.id)).limit(SIMILAR_DRIVES)
    return plant.all(query.execution_options(all_sites=True))


def _readings(plant: Plant, drive_ids: Collection[int]) -> dict[int, list[_Measured]]:
    query = select_columns(
        *(Reading.drive_id, Reading.installation_id, Reading.taken_at, Reading.method),
        *(Reading.found_mean, Reading.left_mean, Reading.target_low, Reading.target_high),
    ).where(
        col(Reading.drive_id).in_(drive_ids),
        col(Reading.standing).is_(True),
        col(Reading.taken_at) > plant.now - HISTORY,
        col(Reading.method).in_([Measure.FORCE, Measure.FREQUENCY]),
        col(Reading.target_low) > 0,
        func.coalesce(Reading.left_mean, Reading.found_mean) > 0,
    )
    readings = defaultdict(list)
    for row in plant.session.exec(query.order_by(Reading.drive_id, Reading.taken_at).execution_options(all_sites=True)):
        readings[row.drive_id].append(_Measured(*row))
    return dict(readings)
