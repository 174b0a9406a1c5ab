"""The columns of a stock list, and what one row says."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date

from beltwise.engineering import Family, read_belt
from beltwise.exchange.imports.belt_cells import split_belt_and_count
from beltwise.exchange.imports.fields import Field, Holds, Record
from beltwise.exchange.tables import (
    Cell,
    DecimalMark,
    NumberColumn,
    Unreadable,
    cell_text,
    find_unit,
    fold,
    read_numbers,
)
from beltwise.plant import stores, validate
from beltwise.plant.stock.ledger import LONGEST_ROLL_MM, MOST_BELTS, check_quantity
from beltwise.plant.stock.lots import LotDetails, by_module, checked_details
from beltwise.plant.stock.shelf_list import Listed
from beltwise.plant.stock.sizes import Size
from beltwise.words import InputError, Text

FIELDS = (
    Field(
        "belt",
        Text("Belt"),
        Holds.CODE,
        required=True,
        headings="belt code, belt type, belt ref, belt section, referencia, articulo, item, part number, code, "
        "description, item description, descripcion, size",
        recognises=lambda text: read_belt(_belt_cell(text)[0]).family is not Family.OTHER,
    ),
    Field(
        "quantity",
        Text("Quantity"),
        Holds.CELL,
        headings="stock, in stock, on hand, count on hand, count in stock, belt count, existencias, saldo, unidades, "
        "balance, available, disponible",
    ),
    Field("store", Text("Store"), headings="warehouse, storeroom, stores, store name, almacen, bodega, deposito"),
    Field(
        "bin",
        Text("Bin"),
        Holds.CODE,
        headings="bin location, bin number, shelf, rack, location, ubicacion, estante, estanteria, casillero, hueco",
    ),
    Field("maker", Text("Maker"), Holds.CODE, headings="belt maker"),
    Field("module", Text("Module"), Holds.CODE, headings="module number, match code, match number"),
    Field(
        "made_on",
        Text("Date made"),
        Holds.DATE,
        headings="date made, manufactured, date manufactured, date manufacture, maker date, fecha fabricacion, "
        "fabricacion, fabricada, fabricado",
        month_will_do=True,
    ),
    Field(
        "received_on",
        Text("Date received"),
        Holds.DATE,
        headings="date received, receipt date, delivered, fecha recepcion, recepcion, recibida, recibido, "
        "fecha entrada, fecha ingreso",
    ),
    Field("unit", Text("Unit"), Holds.CODE, headings="uom, unit measure, unidad, unidad medida"),
    Field("condition", Text("New or used"), Holds.CODE, headings="used, new used, estado, condicion, usada"),
    Field("width_mm", Text("Width"), Holds.NUMBER, unit="mm", possible=(0.5, 5000), headings="belt width"),
    Field("length_mm", Text("Length"), Holds.NUMBER, unit="mm", possible=(50, 1e6), headings="belt length, longitud"),
    Field("thickness_mm", Text("Thickness"), Holds.NUMBER, unit="mm", possible=(0.01, 50), headings="espesor"),
    Field("alloy", Text("Alloy"), Holds.CODE),
    Field("cost", Text("Cost"), Holds.CELL, headings="unit cost, price, unit price, coste, costo, precio"),
    Field("supplier", Text("Supplier"), Holds.CODE, headings="vendor, proveedor"),
    Field("site", Text("Site"), headings="sede"),
    Field("lot_code", Text("Lot code"), Holds.CODE),
)
_USED = {"used", "usada", "usado", "usadas", "yes", "y", "si", "true", "1", "x"}
_NEW = {"new", "nueva", "nuevo", "nuevas", "no", "n", "false", "0", ""}
_PACK = re.compile(r"(set|pair|pr|box|pack|pk|kit|doz|dozen|juego|jgo|par|caja|paquete)(e?s)?\b")
_MAKER = re.compile(
    r"\b(bando|browning|carlisle|continental|contitech|dayco|dunlop|fenner|gates|goodyear|habasit|megadyne|mitsuboshi"
    r"|optibelt|pix|skf|texrope|timken)\b",
    re.IGNORECASE,
)
_CURRENCY = re.compile(r"[$€£¥]|\b[A-Z]{3}\b")
_NUMBER_THEN_UNIT = re.compile(r"[\d.,' ]+(\D+)")


@dataclass(frozen=True)
class StockRow:
    """A row that lists several modules gives an entry for each."""

    number: int
    site: str
    store: str
    bin: str
    belt: str
    entries: list[Listed]


def read_row(record: Record, marks_shown: set[DecimalMark], today: date) -> StockRow:
    values = record.values
    belt, counted, maker = _belt_cell(values["belt"])
    quantity, on_roll = _quantity(record, counted, marks_shown)
    given = {name: values[name] for name in ("maker", *Size._fields, "made_on", "supplier") if name in values}
    given.setdefault("maker", maker)
    details = LotDetails(belt, used=_is_used(values.get("condition", "")), on_roll=on_roll, **given)
    details = replace(details, cost=_cost(record, marks_shown), received_on=values.get("received_on"))
    entries = [
        Listed(
            replace(checked_details(replace(details, module=module), today), received_on=details.received_on),
            count,
            values.get("lot_code"),
        )
        for module, count in _modules(values.get("module", ""), quantity).items()
    ]
    store, bin_name = (validate.line(name, values.get(name), longest=stores.NAME_LENGTH) for name in ("store", "bin"))
    return StockRow(record.row, values.get("site", ""), store, bin_name, entries[0].details.belt, entries)


def _belt_cell(text: str) -> tuple[str, int | None, str]:
    """The belt, and any count and maker written with it: "4 x Dunlop B59"."""
    belt, counted = split_belt_and_count(text)
    maker = _MAKER.search(text)
    if (
        maker
        and read_belt(belt).family is Family.OTHER
        and (rest := " ".join(_MAKER.sub("", text, 1).split()).strip(",- "))
    ):
        bare, bare_count = split_belt_and_count(rest)
        if read_belt(bare).family is not Family.OTHER:
            return bare, bare_count, maker[0]
    return belt, counted, ""


def _number(record: Record, field: str, cell: Cell, column: NumberColumn, marks_shown: set[DecimalMark]) -> float:
    shown = marks_shown | record.spelling.decimal_shown
    value = read_numbers([cell], column, decimal=record.spelling.decimal, shown_elsewhere=shown)[0]
    if isinstance(value, Unreadable):
        raise InputError(field, value.cause)
    return value or 0


def _quantity(record: Record, counted: int | None, marks_shown: set[DecimalMark]) -> tuple[int, bool]:
    """In belts, or in millimetres where the cell, its heading or the unit column gives a length."""
    cell = record.values.get("quantity")
    if cell is None:
        if counted is None:
            raise InputError("quantity", Text("This cell must be filled in."))
        return counted, False
    written = _NUMBER_THEN_UNIT.fullmatch(cell_text(cell))
    spelling = written[1] if written else record.values.get("unit", "")
    unit = find_unit(spelling) if spelling else record.spelling.units.get("quantity")
    if unit and unit.base == "mm":
        length_mm = _number(record, "quantity", cell, NumberColumn("mm", unit, (0, LONGEST_ROLL_MM)), marks_shown)
        return check_quantity(round(length_mm), True, least=0), True
    if _PACK.match(fold(record.values.get("unit", ""))):
        raise InputError(
            "unit", Text("“{value}” does not say how many belts. Give single belts.", value=record.values["unit"])
        )
    number = _number(record, "quantity", cell, NumberColumn(possible=(0, MOST_BELTS)), marks_shown)
    if number != int(number):
        message = Text(
            "“{value}” is not a whole number. For belting on a roll, add the unit: 12.5 m.", value=cell_text(cell)
        )
        raise InputError("quantity", message)
    if counted not in (None, number):
        raise InputError("quantity", Text("The belt's cell gives another quantity: {count}.", count=counted))
    return check_quantity(int(number), False, least=0), False


def _cost(record: Record, marks_shown: set[DecimalMark]) -> float | None:
    if (cell := record.values.get("cost")) is None:
        return None
    bare = _CURRENCY.sub("", cell).strip() if isinstance(cell, str) else getattr(cell, "number", cell)
    return _number(record, "cost", bare, NumberColumn(), marks_shown)


def _is_used(text: str) -> bool:
    if fold(text) not in _USED | _NEW:
        raise InputError("condition", Text("“{value}” is neither new nor used.", value=text))
    return fold(text) in _USED


def _modules(text: str, quantity: int) -> Mapping[int | None, int]:
    if not re.fullmatch(r"(\d{1,4}([.,]0+)?([ ,;/]+|$))*", text, re.ASCII):
        raise InputError("module", Text("“{value}” is not a whole number.", value=text))
    modules = [int(number) for number in re.findall(r"(\d+)(?:[.,]0+\b)?", text)]
    return by_module(modules, quantity)
