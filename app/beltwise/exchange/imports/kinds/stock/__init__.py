"""A list of what is on the shelf."""

from beltwise.exchange.imports.kind import Kind
from beltwise.exchange.imports.kinds.stock.fields import FIELDS
from beltwise.exchange.imports.kinds.stock.saving import save
from beltwise.plant.access import STOREKEEPERS
from beltwise.words import Text

KIND = Kind(
    title=Text("Stock"),
    hint=Text("The belts on the shelf, a lot to a row. It sets their balances, so importing it twice adds nothing."),
    roles=STOREKEEPERS,
    fields=FIELDS,
    save=save,
    list_page="shelf.index",
)
