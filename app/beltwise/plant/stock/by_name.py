"""A movement asked for by names alone, as another program knows them: a belt, a store, perhaps a bin or a lot."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from sqlmodel import select

from beltwise.engineering import read_belt
from beltwise.plant import labels, stores
from beltwise.plant.access import STAFF, STOREKEEPERS
from beltwise.plant.context import Plant, action
from beltwise.plant.stock import ledger, lots, moving
from beltwise.plant.stock.holdings import Selection
from beltwise.plant.stock.lots import LotDetails
from beltwise.plant.stock.moving import Issued, Source
from beltwise.records.register import Drive
from beltwise.records.stock import Lot, Movement, MovementKind
from beltwise.records.stores import Bin, Store
from beltwise.words import InputError, Text


@dataclass(frozen=True, kw_only=True)
class Request:
    """`details` describe belts that come in. For those that go out, its maker and module narrow the choice."""

    kind: MovementKind
    details: LotDetails
    quantity: int
    store: str
    bin: str | None = None
    lot: str | None = None
    used: bool | None = None
    modules: Sequence[int] = field(default_factory=tuple)
    arrived_cold: bool = False
    to_store: str | None = None
    to_bin: str | None = None
    drive: Drive | None = None
    note: str | None = None


@action(STAFF)
def move(plant: Plant, asked: Request) -> Issued:
    """A store or bin that belts come into is created if it is new; one that they leave must exist."""
    plant.require(STAFF if asked.kind in (MovementKind.ISSUE, MovementKind.RETURN) else STOREKEEPERS)
    warnings: list[Text] = []
    if asked.kind in (MovementKind.RECEIVE, MovementKind.COUNT):
        store = _store_to_fill(plant, "store", asked.store, warnings)
        return Issued(_take_in(plant, asked, stores.bin_named(plant, store, asked.bin)), warnings)
    store = stores.known_store(plant, asked.store)
    if asked.kind is MovementKind.RETURN:
        return Issued(_put_back(plant, asked, store), warnings)
    source = _source(plant, asked, store, _known_bin(plant, store, asked.bin) if asked.bin else None)
    if asked.kind is MovementKind.ISSUE:
        return moving.issue(plant, source, asked.quantity, asked.note, asked.drive)
    if asked.kind is MovementKind.SCRAP:
        return Issued(moving.scrap(plant, source, asked.quantity, asked.note), warnings)
    target = _store_to_fill(plant, "to_store", asked.to_store, warnings) if asked.to_store else store
    if target.id == store.id and not (asked.to_bin or (asked.bin and asked.to_store)):
        raise InputError("to_store", Text("Say which other store or bin the belts go to."))
    to = stores.bin_named(plant, target, asked.to_bin)
    return Issued(moving.transfer(plant, source, asked.quantity, to, asked.note), warnings)


def _store_to_fill(plant: Plant, field: str, name: str, warnings: list[Text]) -> Store:
    if store := stores.find_store(plant, name):
        return store
    store = stores.add_store(plant, name, field=field)
    warnings.append(Text("There was no store called “{name}”, so it has been added.", name=store.name))
    return store


def _known_bin(plant: Plant, store: Store, name: str) -> Bin:
    if bin_ := stores.find_bin(plant, store, name):
        return bin_
    raise InputError("bin", Text("{store} has no bin called “{name}”.", store=store.name, name=name))


def _known_lot(plant: Plant, code: str, belt: str) -> Lot:
    lot = plant.first(select(Lot).where(Lot.code == labels.read_code(code), Lot.belt == read_belt(belt).code))
    if lot is None or not lots.is_visible(plant, lot):
        raise InputError("lot", Text("No lot of {belt} has the code “{code}”.", belt=belt, code=code))
    return lot


def _source(plant: Plant, asked: Request, store: Store, bin_: Bin | None) -> Source:
    details = asked.details
    lot = _known_lot(plant, asked.lot, details.belt) if asked.lot else None
    source = Source(details.belt, store, details.on_roll, bin_, lot, details.maker or None, details.module, asked.used)
    # Taking a number of belts for millimetres, or the other way round, would pass unnoticed.
    if lot:
        held_otherwise = lot.on_roll != source.on_roll
    else:
        held_otherwise = not source.shelf(plant) and bool(replace(source, on_roll=not source.on_roll).shelf(plant))
    if held_otherwise and source.on_roll:
        raise InputError("on_roll", Text("{belt} is held as whole belts here, not by length.", belt=source.code))
    if held_otherwise:
        message = Text("{belt} is held by length here. Set on_roll, and give millimetres.", belt=source.code)
        raise InputError("on_roll", message)
    return source


def _take_in(plant: Plant, asked: Request, bin_: Bin) -> Movement:
    if asked.kind is MovementKind.COUNT:
        source = _source(plant, asked, bin_.store, bin_ if asked.bin else None)
        return moving.count(plant, source, asked.quantity, bin_, asked.note)
    return lots.receive(
        plant, asked.details, bin_, asked.quantity, asked.note, modules=asked.modules, arrived_cold=asked.arrived_cold
    )


def _put_back(plant: Plant, asked: Request, store: Store) -> Movement:
    """With no bin named, belts go to the one that such belts last left."""
    source = _source(plant, asked, store, None)
    issues = ledger.movements(plant, Selection([source.code], store.id), MovementKind.ISSUE)
    if not asked.bin and (last := plant.first(issues)):
        to = next(line.bin for line in last.lines if line.bin.store_id == store.id)
    else:
        to = stores.find_bin(plant, store, asked.bin) or stores.bin_named(plant, store, asked.bin)
    if asked.used:
        return moving.return_used(plant, asked.details, asked.quantity, to, asked.note)
    return moving.return_unused(plant, source, asked.quantity, to, asked.note)
