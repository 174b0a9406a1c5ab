"""Bringing the books into line with a list of what is on the shelf, such as an imported spreadsheet.

The list states balances and not deliveries, so taking it twice changes nothing. What it does not name is left alone.
"""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from sqlmodel import col, select

from beltwise.engineering.stock.picker import take_oldest
from beltwise.plant import labels
from beltwise.plant.access import STOREKEEPERS
from beltwise.plant.context import Plant
from beltwise.plant.stock.holdings import Holding, holdings, piles_of
from beltwise.plant.stock.ledger import Line, post
from beltwise.plant.stock.lots import LotDetails, checked_details, details_of, new_lot
from beltwise.plant.stock.sizes import Size
from beltwise.plant.validate import key_of
from beltwise.records.stock import Lot, Movement, MovementKind, MovementLine
from beltwise.records.stores import Bin
from beltwise.words import _

_DESCRIPTION = ("maker", "module", "made_on", *Size._fields)


@dataclass
class Listed:
    """Some belts as the list gives them. `before` and `repeated` are filled in when the list is taken."""

    details: LotDetails
    quantity: int
    lot_code: str | None = None
    matched: list[Holding] = field(default_factory=list)
    repeated: bool = False

    @property
    def before(self) -> int:
        return sum(holding.quantity for holding in self.matched)


class ShelfList:
    """For use inside one transaction."""

    def __init__(self, plant: Plant) -> None:
        plant.require(STOREKEEPERS)
        self._plant = plant
        self._shelf: dict[tuple[int, str], list[Holding]] = defaultdict(list)
        for holding in holdings(plant):
            self._shelf[holding.bin_id, holding.belt].append(holding._replace(reserved=0))
        undone = select(Movement.reverses_id).where(col(Movement.reverses_id).is_not(None))
        imports = select(MovementLine.bin_id, Movement.belt, col(Movement.import_key)).join(Movement)
        imports = imports.where(col(Movement.import_key).is_not(None), col(Movement.id).not_in(undone))
        rows = plant.session.exec(imports.order_by(col(Movement.id)))
        self._last_keys = {(bin_id, belt): key for bin_id, belt, key in rows}

    def take(self, bin_: Bin, belt: str, listed: Sequence[Listed]) -> None:
        """All that the list says of one belt in one bin.

        Where it says just what the last list said, it is old news: belts issued since must not come back.
        """
        stated = sorted(repr((each.details, each.quantity, each.lot_code)) for each in listed)
        key = hashlib.sha256("".join(stated).encode()).hexdigest()
        _match(listed, self._shelf[bin_.id, belt])
        if self._last_keys.get((bin_.id, belt)) == key:
            for each in listed:
                each.repeated = True
            return
        received = [Line(self._lot(each, bin_).id, bin_.id, each.quantity) for each in listed if _is_new(each)]
        counted = [line for each in listed if each.matched for line in self._correct(each, bin_)]
        for kind, lines in ((MovementKind.RECEIVE, received), (MovementKind.COUNT, counted)):
            if lines:
                post(self._plant, kind, belt, lines, _("Imported"), import_key=key)

    def _lot(self, listed: Listed, bin_: Bin) -> Lot:
        """A lot's code is kept where it is free, so that its printed label still opens it."""
        plant, code = self._plant, labels.read_code(listed.lot_code or "")
        if code is None:
            return new_lot(plant, listed.details, bin_)
        lot = plant.first(select(Lot).where(Lot.code == code))
        if lot is None:
            is_bins = plant.first(select(Bin.id).where(Bin.code == code).execution_options(all_sites=True))
            return new_lot(plant, listed.details, bin_, None if is_bins else code)
        is_same = lot.belt == listed.details.belt and _could_be(listed.details, details_of(lot))
        return lot if is_same else new_lot(plant, listed.details, bin_)

    def _correct(self, listed: Listed, bin_: Bin) -> list[Line]:
        for holding in listed.matched:
            if news := news_for(listed, holding):
                lot = self._plant.get(Lot, holding.lot_id)
                filled = checked_details(replace(details_of(lot), **news), self._plant.today(bin_.store.site))
                lot.sqlmodel_update({name: getattr(filled, name) for name in news})
        extra = listed.quantity - listed.before
        if extra > 0:
            return [Line(*listed.matched[-1].spot, extra)]
        takes = take_oldest(piles_of(listed.matched), -extra)
        return [Line(*listed.matched[take.pile.key].spot, -take.quantity) for take in takes]


def news_for(listed: Listed, holding: Holding) -> dict[str, Any]:
    """What the list knows of a lot that the books do not."""
    stated = {name: getattr(listed.details, name) for name in (*_DESCRIPTION, "cost", "supplier")}
    news = {name: value for name, value in stated.items() if _known(value) and not _known(getattr(holding, name))}
    return {name: value for name, value in news.items() if name != "made_on" or value <= holding.received_on}


def _is_new(listed: Listed) -> bool:
    return listed.quantity > 0 and not listed.matched


def _match(listed: Sequence[Listed], shelf: Sequence[Holding]) -> None:
    """Gives each holding to one entry at most: by its lot's code, else its whole description, else part of it."""
    tests: list[Callable[[Listed, Holding], bool]] = [
        lambda each, holding: holding.code == each.lot_code and _could_be(each.details, holding),
        lambda each, holding: _could_be(each.details, holding) and _is_described_alike(each.details, holding),
        lambda each, holding: _could_be(each.details, holding),
    ]
    left = list(shelf)
    for test in tests:
        for each in sorted(listed, key=lambda each: each.details.received_on is None):
            if not each.matched:
                found = [holding for holding in left if test(each, holding)]
                each.matched = found[:1] if each.details.on_roll else found
                left = [holding for holding in left if holding not in each.matched]


def _known(value: object) -> object:
    return key_of(value) if isinstance(value, str) else value


def _could_be(details: LotDetails, lot: Holding | LotDetails) -> bool:
    pairs = ((_known(getattr(details, name)), _known(getattr(lot, name))) for name in (*_DESCRIPTION, "received_on"))
    same_kind = (details.used, details.on_roll) == (lot.used, lot.on_roll)
    return same_kind and all(not ours or not theirs or ours == theirs for ours, theirs in pairs)


def _is_described_alike(details: LotDetails, holding: Holding) -> bool:
    return all(bool(getattr(details, name)) == bool(getattr(holding, name)) for name in _DESCRIPTION)
