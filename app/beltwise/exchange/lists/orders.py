"""The orders that are still open."""

from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.tables import Value
from beltwise.plant.context import Plant
from beltwise.plant.stock.orders import open_orders
from beltwise.plant.stock.sizes import Size
from beltwise.plant.stock.wording import in_units


def _rows(plant: Plant, _filters: Filters) -> Iterator[list[Value]]:
    for order, outstanding in open_orders(plant):
        dates = order.ordered_on, order.expected_on
        yield [
            order.belt,
            *Size.of(order),
            *in_units(outstanding, order.on_roll),
            order.store.name,
            order.supplier,
            *dates,
        ]


LIST = ExportList(
    ("belt", *Size._fields, "outstanding", "unit", "store", "supplier", "ordered_on", "expected_on"), _rows
)
