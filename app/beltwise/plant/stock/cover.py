"""Cover: which drives have a spare set, where each belt is used, and which stock fits no drive."""

import math
from collections import defaultdict
from enum import IntEnum
from functools import cache, cached_property
from typing import Any, NamedTuple

import sqlalchemy as sa
from sqlmodel import col, select

from beltwise.engineering import Family, read_belt
from beltwise.plant.context import Plant
from beltwise.plant.stock.holdings import Holding, Selection, compact, holdings, is_holding
from beltwise.plant.stock.keeping import Keeping, expiring
from beltwise.plant.stock.needs import MADE_TO_MEASURE, Need, choose, fits, need_from, needs_by_drive, stand_ins
from beltwise.plant.stock.offers import lacking_from
from beltwise.plant.stock.sizes import Size
from beltwise.records.register import Criticality, Drive, Machine
from beltwise.records.schedule import Job
from beltwise.records.stock import Lot, Reservation
from beltwise.words import Text

_URGENCY = {criticality: rank for rank, criticality in enumerate(Criticality)}


class Cover(IntEnum):
    """From worst to best."""

    NONE = 0
    UNKNOWN = 1
    ELSEWHERE = 2
    EQUIVALENT = 3
    USED = 4
    UNCONFIRMED = 5
    MATCHED = 6
    RESERVED = 7

    @property
    def is_short(self) -> bool:
        return self < Cover.UNCONFIRMED


COVER_NAMES = {
    Cover.NONE: Text("No spare set"),
    Cover.UNKNOWN: Text("Drive details missing"),
    Cover.ELSEWHERE: Text("At another site"),
    Cover.EQUIVALENT: Text("Near equivalent only"),
    Cover.USED: Text("Used set only"),
    Cover.UNCONFIRMED: Text("Set to be checked"),
    Cover.MATCHED: Text("Matched set"),
    Cover.RESERVED: Text("Reserved"),
}


class Use(NamedTuple):
    """One drive that needs a belt."""

    drive_id: int
    drive: str
    machine_id: int
    tag: str
    name: str
    site_id: int
    criticality: Criticality
    need: Need


class Survey:
    """The whole shelf against every drive, in a fixed number of queries. Expired belts cover nothing."""

    def __init__(self, plant: Plant, belt: str | None = None) -> None:
        """With `belt`, only that belt's drives are surveyed."""
        self.plant, self._belt = plant, belt
        self._covers: dict[tuple[Need, int], Cover] = {}
        self._stand_ins: dict[str, list[str]] = {}

    @cached_property
    def shelf(self) -> list[Holding]:
        return holdings(self.plant, Selection())

    @cached_property
    def forms_stocked(self) -> set[tuple[str, bool]]:
        """Each belt that was ever in stock, with whether that was on a roll."""
        return {(belt, on_roll) for belt, on_roll in self.plant.session.exec(select(Lot.belt, Lot.on_roll).distinct())}

    @cached_property
    def expiring(self) -> list[Keeping]:
        return expiring(self.plant, self.shelf)

    @cached_property
    def in_date(self) -> dict[str, list[Holding]]:
        expired = {keeping.holding.spot for keeping in self.expiring if keeping.expired}
        by_belt = defaultdict(list)
        for holding in self.shelf:
            if holding.spot not in expired:
                by_belt[holding.belt].append(holding)
        return dict(by_belt)

    @cached_property
    def uses(self) -> list[Use]:
        """Every drive in service whose belt is known: critical machines first, then by tag."""
        columns: list[Any] = [Drive.id, Drive.name, Machine.id, Machine.tag, Machine.name, Machine.site_id]
        columns += [Machine.criticality]
        naming = len(columns)
        columns += [Drive.belt, Drive.family, Drive.belts, Drive.width_mm]
        columns += [Drive.driver_pulley_mm, Drive.driven_pulley_mm, Drive.centres_mm]
        query = sa.select(*columns).join_from(Drive, Machine).order_by(col(Machine.tag_key), col(Drive.id))
        query = query.where(col(Drive.archived_at).is_(None), col(Machine.archived_at).is_(None))
        query = query.where(col(Drive.belt) == self._belt if self._belt else col(Drive.belt).is_not(None))
        rows, rough_need = self.plant.session.execute(query).all(), cache(_rough_need)
        uses = [Use._make((*row[:naming], rough_need(*row[naming:]))) for row in rows]
        return sorted(self._with_exact_lengths(uses), key=lambda use: _URGENCY[use.criticality])

    def _with_exact_lengths(self, uses: list[Use]) -> list[Use]:
        doubtful = {need for need in {use.need for use in uses} if self._is_too_rough(need)}
        exact = needs_by_drive(self.plant, [use.drive_id for use in uses if use.need in doubtful])
        return [use._replace(need=need) if (need := exact.get(use.drive_id)) else use for use in uses]

    def _is_too_rough(self, need: Need) -> bool:
        """The path round two pulleys will do for a roll. An endless belt, or more pulleys, needs the full sum."""
        return need.family in MADE_TO_MEASURE and (
            need.family == Family.METAL
            or (need.belt, False) in self.forms_stocked
            or (need.length_mm is None and need.belt in self.in_date)
        )

    @cached_property
    def _reserved_drive_ids(self) -> set[int]:
        """The drives whose reserved belts are all still on the shelf."""
        on_shelf = {each.spot for shelf in self.in_date.values() for each in shelf if each.reserved <= each.quantity}
        query = select(Job.drive_id, Reservation.lot_id, Reservation.bin_id).join(Job).where(is_holding())
        rows = self.plant.session.exec(query).all()
        return {row[0] for row in rows} - {row[0] for row in rows if (row[1], row[2]) not in on_shelf}

    def cover(self, use: Use) -> Cover:
        if use.drive_id in self._reserved_drive_ids:
            return Cover.RESERVED
        key = use.need, use.site_id
        if (cover := self._covers.get(key)) is None:
            cover = self._covers[key] = self._judge(*key)
        return cover

    def lacking(self, use: Use) -> str | None:
        return lacking_from(use.need, self._at_site(use.need.belt, use.site_id)) if self.cover(use).is_short else None

    def _at_site(self, belt: str, site_id: int) -> list[Holding]:
        return [holding for holding in self.in_date.get(belt, ()) if holding.site_id == site_id]

    def _judge(self, need: Need, site_id: int) -> Cover:
        here = self._at_site(need.belt, site_id)
        if need.belts is None:
            return Cover.UNKNOWN if here else Cover.NONE
        if choice := choose(need, here):
            return Cover.USED if choice.first.used else Cover.MATCHED if choice.confirmed else Cover.UNCONFIRMED
        if need.cut_mm is None and any(holding.on_roll for holding in here):
            return Cover.UNKNOWN
        if any(choose(need, self._at_site(belt, site_id)) for belt in self._stand_ins_for(need.belt)):
            return Cover.EQUIVALENT
        everywhere = self.in_date.get(need.belt, [])
        return Cover.ELSEWHERE if len(everywhere) > len(here) and choose(need, everywhere) else Cover.NONE

    @cached_property
    def _stocked_by_length(self) -> dict[int, list[str]]:
        """So that each belt is compared only with those of about its length."""
        near = defaultdict(list)
        for code in {holding.belt for holding in self.shelf}:
            if (band := _length_band(code)) is not None:
                for neighbour in (band - 1, band, band + 1):
                    near[neighbour].append(code)
        return near

    def _stand_ins_for(self, belt: str) -> list[str]:
        if belt not in self._stand_ins:
            self._stand_ins[belt] = list(stand_ins(belt, self._stocked_by_length.get(_length_band(belt) or 0, ())))
        return self._stand_ins[belt]

    def short(self) -> list[Use]:
        """The drives with no new set at their site: critical ones first, and of those the worst off."""
        covered = {cover for cover in Cover if not cover.is_short}
        short = [use for use in self.uses if self.cover(use) not in covered]
        return sorted(short, key=lambda use: (_URGENCY[use.criticality], self.cover(use)))

    def listed(self, search: str, site_id: int | None, *, covered_too: bool) -> list[Use]:
        """For the cover page and its export. `search` is part of a tag, a name or a belt."""
        uses = self.uses if covered_too else self.short()
        if site_id is not None:
            uses = [use for use in uses if use.site_id == site_id]
        if wanted := compact(search):
            uses = [use for use in uses if any(wanted in compact(text) for text in (use.tag, use.name, use.need.belt))]
        return uses

    def idle(self) -> list[Holding]:
        """Stock that fits no drive in service, not even as a near equivalent."""
        needs: dict[str, set[Need]] = defaultdict(set)
        for use in self.uses:
            needs[use.need.belt].add(use.need)
        standing_in = {code for belt in needs for code in self._stand_ins_for(belt)}
        return [
            holding
            for holding in self.shelf
            if holding.belt not in standing_in and not any(fits(need, holding) for need in needs.get(holding.belt, ()))
        ]


def _rough_need(
    belt: str, family: str | None, belts: int | None, width_mm: float | None, *layout_mm: float | None
) -> Need:
    length_mm = _path_mm(*layout_mm) if family in MADE_TO_MEASURE else None
    return need_from(belt, family, belts, Size(width_mm, length_mm))


def _path_mm(driver_mm: float | None, driven_mm: float | None, centres_mm: float | None) -> float | None:
    """Rounded up to the next 0.1 m, which allows for the belt's thickness and lets like drives share one answer."""
    if not (driver_mm and driven_mm and centres_mm):
        return None
    length_mm = 2 * centres_mm + math.pi * (driver_mm + driven_mm) / 2 + (driver_mm - driven_mm) ** 2 / (4 * centres_mm)
    return math.ceil(length_mm / 100) * 100


def _length_band(code: str) -> int | None:
    """Bands 5 % wide: more than the tolerance on even the shortest V-belt."""
    belt = read_belt(code)
    return round(math.log(belt.pitch_length_mm, 1.05)) if belt.family is Family.V and belt.pitch_length_mm else None
