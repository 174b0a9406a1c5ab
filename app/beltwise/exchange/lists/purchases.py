"""The purchase list; with the filter `all`, every reorder level."""

from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.tables import Value
from beltwise.plant.context import Plant
from beltwise.plant.stock.cover import Survey
from beltwise.plant.stock.purchasing import levels, purchase_list
from beltwise.plant.stock.sizes import Size
from beltwise.plant.stock.wording import in_units

COLUMNS = ("belt", *Size._fields, "to_order", "unit", "set_size", "on_order", "supplier", "cost")
LEVEL_COLUMNS = ("drives", "sets_on_shelf", "keep_sets", "lead_time_days")


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    for level in (levels if "all" in filters else purchase_list)(Survey(plant)):
        item, demand = level.item, level.demand
        set_size, on_order = (in_units(each, item.on_roll)[0] for each in (demand.set_size, level.on_order))
        yield [
            *(item.belt, *item.size, *in_units(level.to_order, item.on_roll), set_size, on_order, level.supplier),
            *(level.cost, demand.drives, level.sets_on_shelf, level.keep_sets, demand.lead_time_days),
        ]


LIST = ExportList((*COLUMNS, *LEVEL_COLUMNS), _rows)
