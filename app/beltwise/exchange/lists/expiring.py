"""The lots whose estimated shelf life has ended, or ends within half a year."""

from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.tables import Value
from beltwise.plant.context import Plant
from beltwise.plant.stock.cover import Survey


def _rows(plant: Plant, _filters: Filters) -> Iterator[list[Value]]:
    for keeping in Survey(plant).expiring:
        each = keeping.holding
        state = "overheated" if keeping.overheated else "expired" if keeping.expired else "expiring"
        yield [each.belt, each.quantity, each.store, each.bin, each.code, each.made_on, keeping.expires_on, state]


LIST = ExportList(("belt", "quantity", "store", "bin", "lot_code", "made_on", "estimated_expiry", "state"), _rows)
