"""The filters that the stock and climate pages and their exports share."""

from datetime import date, datetime, time
from zoneinfo import ZoneInfo

from beltwise.engineering import read_belt
from beltwise.exchange.exports import Filters, id_filter
from beltwise.plant.climate.record import EARLIEST
from beltwise.plant.context import Plant
from beltwise.plant.stock.holdings import Selection
from beltwise.plant.stores import all_stores
from beltwise.records.stock import MovementKind
from beltwise.records.stores import Store
from beltwise.words import InputError, Text

_LATEST_DAY = date(2199, 12, 31)


def stock_selection(filters: Filters) -> Selection:
    """From `q`, `belt`, `store`, `bin` and `lot`."""
    given = {name: value for name, value in filters.items() if value.strip()}
    lot_id = id_filter(given, "lot")
    return Selection(
        belts=[read_belt(given["belt"]).code] if "belt" in given else None,
        store_id=id_filter(given, "store"),
        bin_id=id_filter(given, "bin"),
        lot_ids=None if lot_id is None else [lot_id],
        search=given.get("q", ""),
    )


def movement_kind(filters: Filters) -> MovementKind | None:
    return next((kind for kind in MovementKind if kind == filters.get("kind")), None)


def chosen_stores(plant: Plant, filters: Filters) -> list[Store]:
    store_id = id_filter(filters, "store")
    return [store for store in all_stores(plant, archived=True) if store_id in (None, store.id)]


def time_window(store: Store, filters: Filters) -> tuple[datetime, datetime | None]:
    """From the days `since` and `until`, both included, on the store's own clock."""
    zone = ZoneInfo(store.site.time_zone)
    since, until = _day(filters, "since"), _day(filters, "until")
    return (
        datetime.combine(since, time.min, zone) if since else EARLIEST,
        datetime.combine(until, time.max, zone) if until else None,
    )


def _day(filters: Filters, name: str) -> date | None:
    if not filters.get(name):
        return None
    try:
        day = date.fromisoformat(filters[name])
    except ValueError:
        raise InputError(name, Text("“{text}” is not a date. Write it like 2026-03-14.", text=filters[name])) from None
    return min(max(day, EARLIEST.date()), _LATEST_DAY)
