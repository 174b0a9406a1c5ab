"""Reading a store's record: its periods, its excursions, and how it stands now."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta

import sqlalchemy as sa
from sqlmodel import col, select

from beltwise.engineering.climate.excursions import Excursion, ExcursionKind, find_excursions
from beltwise.engineering.climate.periods import Period, Sample, condense
from beltwise.plant.climate.checklist import POINTS, latest_checks, next_check_on
from beltwise.plant.climate.record import limits_of, longest_step
from beltwise.plant.context import Plant
from beltwise.records.climate import ClimatePeriod, ClimateReading, StorageCheck
from beltwise.records.stores import Store
from beltwise.words import Quantity, Text, _, format_instant, ngettext

RECENT = timedelta(days=7)
EXCURSION_NAMES = {
    ExcursionKind.WARM: Text("Too warm"),
    ExcursionKind.COLD: Text("Too cold"),
    ExcursionKind.DAMP: Text("Too damp"),
    ExcursionKind.DRY: Text("Too dry"),
}


@dataclass(frozen=True)
class Condition:
    """How one store stands. `excursions` are those of the last week."""

    store: Store
    latest: ClimateReading | None
    silent: bool
    excursions: list[Excursion]
    last_check: StorageCheck | None
    check_on: date
    check_due: bool

    @property
    def ongoing(self) -> list[Excursion]:
        """The excursions that the latest reading belongs to."""
        if self.latest is None or self.silent:
            return []
        latest, limits = self.latest, limits_of(self.store)
        now = condense([Sample(latest.at, latest.temperature_c, latest.humidity_pct)], limits, timedelta())
        kinds = {excursion.kind for excursion in find_excursions(now, limits)}
        return [each for each in self.excursions if each.kind in kinds and each.ended_at == latest.at]

    @property
    def is_troubled(self) -> bool:
        return bool(self.silent or self.excursions or (self.last_check and self.last_check.faults))

    def warnings(self) -> list[str]:
        warnings = []
        if self.latest and self.silent:
            since = format_instant(self.latest.at, self.store.site.time_zone)
            warnings.append(_("Gone silent: no reading since {at}.", at=since))
        for kind, words in EXCURSION_NAMES.items():
            if of_kind := [excursion for excursion in self.excursions if excursion.kind is kind]:
                pick = max if kind in (ExcursionKind.WARM, ExcursionKind.DAMP) else min
                warnings.append(
                    ngettext(
                        "{kind} once in the last week, for {length}, reaching {worst}.",
                        "{kind} {count} times in the last week, for {length} in all, reaching {worst}.",
                        len(of_kind),
                        kind=words,
                        length=format_length(sum((each.length for each in of_kind), timedelta())),
                        worst=worst_of(pick(of_kind, key=lambda each: each.worst)),
                    )
                )
        if self.last_check and self.last_check.faults:
            faults = ", ".join(str(point.label).lower() for point in POINTS if point.key in self.last_check.faults)
            warnings.append(_("The last storage check found faults ({faults}).", faults=faults))
        if self.check_due:
            warnings.append(_("The storage checklist is due."))
        return warnings


def worst_of(excursion: Excursion) -> Quantity:
    return Quantity(excursion.worst, "°C" if excursion.kind.is_temperature else "%", 1)


def format_length(length: timedelta) -> str:
    """
    >>> [format_length(timedelta(minutes=minutes)) for minutes in (0, 45, 150, 3000)]
    ['one reading', '45 min', '2 h 30 min', '2 d 2 h']
    """
    if not length:
        return _("one reading")
    hours, minutes = divmod(max(1, round(length / timedelta(minutes=1))), 60)
    parts = [(hours // 24, "d"), (hours % 24, "h")] if hours >= 24 else [(hours, "h"), (minutes, "min")]
    return " ".join(f"{number} {unit}" for number, unit in parts if number)


def periods_by_store(plant: Plant, *conditions: sa.ColumnElement[bool]) -> dict[int, list[Period]]:
    """From every site, since a lot's history may cross them: narrow it to stores that the caller may see."""
    columns = [getattr(ClimatePeriod, name) for name in Period._fields]
    query = sa.select(col(ClimatePeriod.store_id), *columns).join(Store).where(*conditions)
    periods: dict[int, list[Period]] = defaultdict(list)
    for store_id, *values in plant.session.connection().execute(query.order_by(col(ClimatePeriod.started_at))):
        periods[store_id].append(Period(*values))
    return periods


def periods_of(plant: Plant, store: Store, since: datetime, until: datetime) -> list[Period]:
    within = col(ClimatePeriod.ended_at) >= since, col(ClimatePeriod.started_at) <= until
    return periods_by_store(plant, col(Store.id) == store.id, *within)[store.id]


def excursions_of(
    plant: Plant, stores: Sequence[Store], since: datetime, until: datetime | None = None
) -> dict[int, list[Excursion]]:
    """Each store's excursions that touch this time, newest first and at their full length."""
    outside = sa.or_(
        col(ClimatePeriod.highest_c) > Store.max_c,
        col(ClimatePeriod.lowest_c) < Store.min_c,
        col(ClimatePeriod.highest_pct) > Store.max_pct,
        col(ClimatePeriod.lowest_pct) < Store.min_pct,
    )
    periods = periods_by_store(plant, col(Store.id).in_([store.id for store in stores]), outside)
    return {
        store.id: [
            excursion
            for excursion in reversed(find_excursions(periods[store.id], limits_of(store)))
            if excursion.ended_at >= since and (until is None or excursion.started_at <= until)
        ]
        for store in stores
    }


def conditions_of(plant: Plant, stores: Sequence[Store]) -> list[Condition]:
    newest = (
        select(ClimateReading.id)
        .where(ClimateReading.store_id == Store.id, ~col(ClimateReading.struck_out))
        .order_by(col(ClimateReading.at).desc())
        .limit(1)
        .correlate(Store)
    )
    newest_ids = plant.all(select(newest.scalar_subquery()).select_from(Store))
    latest = {
        row.store_id: row for row in plant.all(select(ClimateReading).where(col(ClimateReading.id).in_(newest_ids)))
    }
    excursions, checks = excursions_of(plant, stores, plant.now - RECENT), latest_checks(plant)
    conditions = []
    for store in stores:
        reading, check = latest.get(store.id), checks.get(store.id)
        silent = reading is not None and plant.now - reading.at > longest_step(store)
        check_on = next_check_on(plant, store, check)
        due = check_on <= plant.today(store.site)
        conditions.append(Condition(store, reading, silent, excursions[store.id], check, check_on, due))
    return conditions
