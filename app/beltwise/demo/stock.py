"""The made-up plant's stores: stock with some gaps in it, and a season of storage readings."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict, replace
from datetime import date, timedelta
from random import Random

from sqlmodel import col, select

from beltwise.demo.tools import BulkDrive, acting_as, drive_of, insert_rows
from beltwise.engineering import Family
from beltwise.engineering.climate.periods import Sample
from beltwise.plant import labels, places, schedule, stock, stores
from beltwise.plant.climate import checklist
from beltwise.plant.climate.record import add_readings
from beltwise.plant.context import Plant
from beltwise.plant.stock import lots, moving, orders, sets
from beltwise.plant.stock.lots import LotDetails
from beltwise.records.accounts import Role
from beltwise.records.climate import ClimateSource
from beltwise.records.schedule import Job
from beltwise.records.stock import Lot, Movement, MovementKind, MovementLine
from beltwise.records.stores import Store

ORDER = 55
DRIVES_A_LOT = 5
BINS_A_STORE = 40
_SUPPLIER = "Demo supplier"
_MAIN, _QUARRY = "Main store", "Quarry container"
# Store, bin, belts, quantity, modules, age in days.
_SHELF = (
    (_MAIN, "A1", LotDetails("B59", "Dunlop", cost=11.5), 3, (49, 50, 50), 1300),
    (_MAIN, "A2", LotDetails("B59", "Dunlop", cost=12.4), 6, (51,), 300),
    (_MAIN, "A2", LotDetails("17x1500", "Texrope", cost=10.9), 4, (50,), 500),
    (_MAIN, "A3", LotDetails("A42", "Dunlop", cost=5.2), 6, (), 2080),
    (_MAIN, "A3", LotDetails("Z30", "Dunlop", cost=3.1), 2, (), 2300),
    (_MAIN, "B1", LotDetails("SPB 2500", "Texrope", cost=31), 2, (49, 52), 420),
    (_MAIN, "B1", LotDetails("SPA 1800", "Texrope", used=True), 3, (50,), 900),
    (_MAIN, "B2", LotDetails("C120", "Dunlop", cost=28), 4, (50,), 1500),
    (_MAIN, "B2", LotDetails("8M-1200-30", "Gates", cost=44), 1, (), 200),
    (_MAIN, "R1", LotDetails("S-250H", "Habasit", on_roll=True, width_mm=50, cost=38), 12_000, (), 380),
    (_MAIN, "B3", LotDetails("B74", "Dunlop", cost=13.6), 3, (), 260),
    (_MAIN, "R1", LotDetails("R-7", "Habasit", on_roll=True, cost=4.6), 28_500, (), 640),
    (_QUARRY, "1", LotDetails("C144", "Dunlop", cost=36), 5, (48, 50, 50, 51, 52), 700),
    (_QUARRY, "2", LotDetails("B85", "Dunlop", cost=15.8), 6, (50,), 1100),
)


def _weather(plant: Plant, days: int, usual_c: float, swing_c: float, hot_spell_c: float) -> list[Sample]:
    """Hourly, with a daily swing and one hot spell that peaked four days ago."""
    last = plant.now.replace(minute=0, second=0, microsecond=0)
    samples = []
    for hour in range(-days * 24, 1):
        daily = math.sin((last.hour + hour - 9) / 24 * math.tau)
        spell = hot_spell_c * math.exp(-(((hour + 96) / 40) ** 2))
        heat = usual_c + swing_c * daily + math.sin(hour / 130) + spell
        samples.append(Sample(last + timedelta(hours=hour), round(heat, 1), round(54 - 3 * daily - spell / 2, 1)))
    return samples


def showcase(plant: Plant) -> None:
    with acting_as(plant, Role.STOREKEEPER):
        sites = {_MAIN: "North works", _QUARRY: "South quarry"}
        by_name = {name: stores.add_store(plant, name, places.site_named(plant, site)) for name, site in sites.items()}
        main, today = by_name[_MAIN], plant.today()
        for store, bin_name, details, quantity, modules, age_days in _SHELF:
            made_on = today - timedelta(days=age_days)
            details = replace(details, made_on=made_on, received_on=made_on + timedelta(days=90), supplier=_SUPPLIER)
            lots.receive(plant, details, stores.bin_named(plant, by_name[store], bin_name), quantity, modules=modules)
        moving.issue(plant, moving.Source("A42", main), 2, "Made-up issue", drive_of(plant, "P-110"))
        orders.place_order(plant, main, orders.Item("3/B110"), 1, _SUPPLIER)
        add_readings(plant, main, _weather(plant, 60, 20, 1.5, 0), ClimateSource.SENSOR)
        add_readings(plant, by_name[_QUARRY], _weather(plant, 60, 20.5, 3, 13), ClimateSource.LOGGER)
        checklist.record_check(plant, main, {point.key: True for point in checklist.POINTS}, "Made-up check")
        pump = drive_of(plant, "P-101")
        if job := schedule.next_jobs(plant, [pump.id]).get(pump.id):
            sets.reserve_set(plant, plant.get(Job, job.id), stock.offer_sets(plant, pump)[0].token)


def bulk(plant: Plant, chance: Random, drives: Sequence[BulkDrive]) -> None:
    """A store at each site, with a lot received for every fifth drive. Most lots have since been issued."""
    by_site: dict[int, list[BulkDrive]] = defaultdict(list)
    for drive in drives:
        by_site[drive.site_id].append(drive)
    for site in places.sites(plant):
        store = stores.add_store(plant, f"{site.name} store", site)
        add_readings(plant, store, _weather(plant, 90, 20, 2, 8), ClimateSource.SENSOR)
        _stock_store(plant, chance, store, chance.sample(by_site[site.id], len(by_site[site.id]) // DRIVES_A_LOT))


def _made_up_lot(chance: Random, drive: BulkDrive, today: date) -> LotDetails:
    belt = drive.assessment.belt
    assert belt is not None
    made_on = today - timedelta(days=chance.randrange(100, 2300))
    return LotDetails(
        belt.code,
        maker=chance.choice(("Maker A", "Maker B", "Maker C")),
        module=chance.randint(48, 52) if belt.family is Family.V else None,
        on_roll=belt.family in (Family.FLAT, Family.ROUND),
        made_on=made_on,
        received_on=made_on + timedelta(days=90),
        supplier=_SUPPLIER,
    )


def _stock_store(plant: Plant, chance: Random, store: Store, drives: Sequence[BulkDrive]) -> None:
    bins = [stores.bin_named(plant, store, f"A{number + 1:02}") for number in range(BINS_A_STORE)]
    made = [_made_up_lot(chance, drive, plant.today()) for drive in drives]
    codes = labels.unused_codes(plant, len(made))
    insert_rows(plant, Lot, (asdict(details) | {"code": code} for details, code in zip(made, codes, strict=True)))
    lot_ids = plant.all(select(Lot.id).order_by(col(Lot.id).desc()).limit(len(made)))[::-1]
    movements, lines = [], []
    for lot_id, details, drive in zip(lot_ids, made, drives, strict=True):
        quantity, bin_id = drive.belts * (5000 if details.on_roll else 1), chance.choice(bins).id
        steps: list[tuple[MovementKind, int | None, int, int]] = [(MovementKind.RECEIVE, None, quantity, 90)]
        if chance.random() < 0.6:
            steps.append((MovementKind.ISSUE, drive.id, -quantity, 0))
        for kind, drive_id, change, days_ago in steps:
            at = plant.now - timedelta(days=days_ago + chance.random() * 10)
            movements.append({"kind": kind, "belt": details.belt, "at": at, "drive_id": drive_id})
            lines.append({"lot_id": lot_id, "bin_id": bin_id, "change": change})
    insert_rows(plant, Movement, movements)
    ids = plant.all(select(Movement.id).order_by(col(Movement.id).desc()).limit(len(movements)))[::-1]
    insert_rows(plant, MovementLine, (line | {"movement_id": id_} for line, id_ in zip(lines, ids, strict=True)))
