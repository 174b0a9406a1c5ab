"""The times that each store spent outside its limits, newest first. `worst` is in °C or per cent."""

from collections.abc import Iterator
from datetime import timedelta

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.stock_filters import chosen_stores, time_window
from beltwise.exchange.tables import Value
from beltwise.plant.climate.conditions import excursions_of
from beltwise.plant.context import Plant


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    for store in chosen_stores(plant, filters):
        for each in excursions_of(plant, [store], *time_window(store, filters))[store.id]:
            hours = round(each.length / timedelta(hours=1), 2)
            yield [store.name, each.kind.value, each.started_at, each.ended_at, hours, each.worst]


LIST = ExportList(("store", "kind", "started_at", "ended_at", "hours", "worst"), _rows)
