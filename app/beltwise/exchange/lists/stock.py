"""One row for each lot in each bin. Importing it again changes nothing."""

from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.stock_filters import stock_selection
from beltwise.exchange.tables import Value
from beltwise.plant import places
from beltwise.plant.context import Plant
from beltwise.plant.stock.cover import Survey
from beltwise.plant.stock.holdings import holdings
from beltwise.plant.stock.sizes import Size
from beltwise.plant.stock.wording import in_units

COLUMNS = ("belt", "quantity", "store", "bin", "maker", "module", "made_on", "received_on")
MORE_COLUMNS = ("unit", "condition", *Size._fields, "cost", "supplier", "site", "lot_code")


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    sites = {site.id: site.name for site in places.sites(plant)}
    shelf = Survey(plant).idle() if "idle" in filters else holdings(plant, stock_selection(filters))
    for each in sorted(shelf, key=lambda each: (each.belt, each.dated, each.code, each.place)):
        quantity, unit = in_units(each.quantity, each.on_roll)
        yield [
            *(each.belt, quantity, each.store, each.bin or None, each.maker or None, each.module),
            *(each.made_on, each.received_on, unit, "used" if each.used else "new", *Size.of(each)),
            *(each.cost, each.supplier or None, sites[each.site_id], each.code),
        ]


LIST = ExportList((*COLUMNS, *MORE_COLUMNS), _rows)
