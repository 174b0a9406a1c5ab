"""What a drive needs from the shelf, and which holdings can meet that."""

import math
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import sqlalchemy as sa
from sqlalchemy.orm import joinedload
from sqlmodel import col, select

from beltwise.engineering import Family, read_belt
from beltwise.engineering.stock.equivalents import stand_in_difference_mm
from beltwise.engineering.stock.picker import SetRule, pick_set
from beltwise.engineering.v.sets import module_limit
from beltwise.plant import specs
from beltwise.plant.context import Plant
from beltwise.plant.stock.holdings import Holding, Share, piles_of
from beltwise.plant.stock.sizes import Size
from beltwise.records.base import related
from beltwise.records.register import Drive, Installation
from beltwise.words import InputError

CUT_TO_LENGTH = (Family.FLAT, Family.ROUND)
MADE_TO_MEASURE = (*CUT_TO_LENGTH, Family.METAL)


class Need(NamedTuple):
    """`belts` is None where a V-belt drive's count was never recorded. Sizes are only for belts made to measure."""

    belt: str
    family: str | None
    belts: int | None
    width_mm: float | None = None
    length_mm: float | None = None
    thickness_mm: float | None = None
    alloy: str | None = None

    @property
    def name(self) -> str:
        """Without the length of a belt that can be cut, which the survey of a whole plant only estimates."""
        return Size.of(self._replace(length_mm=None) if self.cut_mm else self).named(self.belt)

    @property
    def rule(self) -> SetRule:
        return SetRule(self.belts or 1, module_limit(read_belt(self.belt)))

    @property
    def cut_mm(self) -> int | None:
        """The length off a roll for the whole set, in whole millimetres a belt."""
        if self.family not in CUT_TO_LENGTH or self.length_mm is None:
            return None
        return math.ceil(self.length_mm) * (self.belts or 1)


class Choice(NamedTuple):
    """A set. It is not `confirmed` where something about the belts was never recorded, and must be read off them."""

    shares: tuple[Share, ...]
    confirmed: bool

    @property
    def first(self) -> Holding:
        return self.shares[0][0]


def need_from(belt: str, family: str | None, belts: int | None, size: Size) -> Need:
    if family not in MADE_TO_MEASURE:
        return Need(belt, family, belts if family == Family.V else belts or 1)
    if family == Family.METAL:
        return Need(belt, family, belts or 1, *size)
    return Need(belt, family, belts or 1, None if family == Family.ROUND else size.width_mm, size.length_mm)


def need_of(plant: Plant, drive: Drive) -> Need | None:
    """None for a drive whose belt is not known."""
    if drive.belt is None:
        return None
    belts = drive.belts or (drive.installation.belts if drive.installation else None)
    length_mm = _length_to_order_mm(plant, drive) if drive.family in MADE_TO_MEASURE else None
    return need_from(drive.belt, drive.family, belts, Size(drive.width_mm, length_mm, drive.thickness_mm, drive.alloy))


def needs_by_drive(plant: Plant, drive_ids: Collection[int]) -> dict[int, Need | None]:
    """Only one drive of each design is loaded and worked out."""
    inputs = [getattr(Drive, name) for name in specs.COLUMNS]
    designs = sa.select(col(Drive.id), *inputs, sa.cast(col(Drive.details), sa.Text), col(Installation.belts))
    designs = designs.select_from(Drive).outerjoin(related(Drive.installation)).where(col(Drive.id).in_(drive_ids))
    first_ids: dict[object, int] = {}
    like = {row[0]: first_ids.setdefault(row[1:], row[0]) for row in plant.session.execute(designs).all()}
    firsts = select(Drive).where(col(Drive.id).in_(first_ids.values())).options(joinedload(related(Drive.installation)))
    needs = {drive.id: need_of(plant, drive) for drive in plant.all(firsts)}
    return {drive_id: needs.get(first_id) for drive_id, first_id in like.items()}


def _length_to_order_mm(plant: Plant, drive: Drive) -> float | None:
    try:
        return specs.assess_spec(plant, specs.specified(drive)).values.get("order_length_mm")
    except InputError:
        return None


def fits(need: Need, holding: Holding) -> bool:
    """Whether nothing known of its size rules the holding out. The belt's code is for the caller to match."""
    return need.family not in MADE_TO_MEASURE or Size.of(need).allows(Size.of(holding))


def choose(need: Need, shelf: Sequence[Holding]) -> Choice | None:
    """The best set from holdings of one belt, oldest first: whole belts, or else a length off a roll."""
    fitting = [holding for holding in shelf if fits(need, holding)]
    whole = [holding for holding in fitting if not holding.on_roll]
    choices = []
    if picked := pick_set(piles_of(whole), need.rule):
        shares = tuple((whole[take.pile.key], take.quantity) for take in picked.takes)
        choices.append(Choice(shares, picked.confirmed and all(_size_known(need, each) for each, _ in shares)))
    if cut_mm := need.cut_mm:
        rolls = (roll for roll in fitting if roll.on_roll and roll.free >= cut_mm)
        choices += [Choice(((roll, cut_mm),), _size_known(need, roll)) for roll in rolls]
    return min(choices, key=lambda choice: (choice.first.used, not choice.confirmed), default=None)


def _size_known(need: Need, holding: Holding) -> bool:
    if need.family not in MADE_TO_MEASURE:
        return True
    if need.family == Family.METAL:
        return all((*Size.of(need), *Size.of(holding)))
    width_known = need.family == Family.ROUND or bool(need.width_mm and holding.width_mm)
    return width_known and bool(holding.on_roll or (need.length_mm and holding.length_mm))


def stand_ins(belt: str, stocked: Iterable[str]) -> dict[str, float]:
    """The near equivalents among these belts, nearest first, each with how much longer it is."""
    wanted = read_belt(belt)
    found = {code: mm for code in stocked if (mm := stand_in_difference_mm(wanted, read_belt(code))) is not None}
    return dict(sorted(found.items(), key=lambda pair: (abs(pair[1]), pair[0])))
