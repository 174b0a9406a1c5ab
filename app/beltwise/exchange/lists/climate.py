"""Every store's readings, in time order. Those that were struck out are left out."""

from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.stock_filters import chosen_stores, time_window
from beltwise.exchange.tables import Value
from beltwise.plant.climate.record import samples_of
from beltwise.plant.context import Plant


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    for store in chosen_stores(plant, filters):
        for sample in samples_of(plant, store, *time_window(store, filters)):
            yield [store.name, *sample]


LIST = ExportList(("store", "at", "temperature_c", "humidity_pct"), _rows)
