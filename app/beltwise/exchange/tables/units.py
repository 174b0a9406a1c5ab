"""Units as people write them in headings and cells, in English and Spanish."""

import re
from functools import lru_cache

from beltwise.exchange.tables.cells import fold
from beltwise.words.units import UNITS, Unit, unit_spelled

_MORE_SPELLINGS = {
    UNITS["mm"]: "millimetres millimeters milimetros",
    UNITS["cm"]: "centimetres centimeters centimetros",
    UNITS["m"]: "metres meters metros",
    UNITS["in"]: "ins ′′ plg pulgada pulgadas",
    UNITS["ft"]: "feet foot pies",
    UNITS["kW"]: "kilowatts kilovatios",
    UNITS["W"]: "watts vatios",
    UNITS["hp"]: "bhp horsepower",
    UNITS["rpm"]: "rev/min min-1 min−1 /min",
    UNITS["N"]: "newton newtons",
    UNITS["lbf"]: "libras",
    UNITS["Hz"]: "hertz",
    UNITS["%"]: "pct percent porcentaje %rh %hr",
    UNITS["°C"]: "degc celsius",
    UNITS["°F"]: "degf fahrenheit",
    Unit("days", "days", 0): "d day days dia dias",
    Unit("weeks", "days", 0, 7): "wk wks week weeks semana semanas",
    Unit("months", "days", 0, 30): "mo month months mes meses",
    Unit("years", "days", 0, 365): "yr year years ano anos",
    Unit("pcs", "", 0): "pcs pc ea each x off u ud uds unidades",
}
_BY_SPELLING = {word: unit for unit, words in _MORE_SPELLINGS.items() for word in words.split()}


@lru_cache(maxsize=256)
def find_unit(written: str) -> Unit | None:
    spelling = re.sub(r"[\s.()\[\]]", "", fold(written))
    return (_BY_SPELLING.get(spelling) or unit_spelled(spelling)) if spelling else None


def units_of(base: str) -> list[Unit]:
    """The units that a value stored in `base` may be written in."""
    return [unit for unit in dict.fromkeys([*UNITS.values(), *_MORE_SPELLINGS]) if unit.base == base]
