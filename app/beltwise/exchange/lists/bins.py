"""Every store's bins, with the codes on their labels. A store with no bin yet has one row."""

from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.stock_filters import chosen_stores
from beltwise.exchange.tables import Value
from beltwise.plant.context import Plant
from beltwise.plant.stores import bins_of


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    for store in chosen_stores(plant, filters):
        bins: list[list[Value]] = [[each.name, each.code] for each in bins_of(plant, store)]
        yield from ([store.site.name, store.name, *columns] for columns in bins or [[None, None]])


LIST = ExportList(("site", "store", "bin", "code"), _rows)
