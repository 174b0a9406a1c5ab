"""The units that Beltwise stores, shows and accepts."""

from dataclasses import dataclass

from beltwise.words.reader import Units, current_reader


@dataclass(frozen=True)
class Unit:
    """`stored = value × scale + offset`, in the metric unit `base`."""

    symbol: str
    base: str
    decimals: int
    scale: float = 1.0
    offset: float = 0.0

    def to_base(self, value: float) -> float:
        return value * self.scale + self.offset

    def from_base(self, value: float) -> float:
        return (value - self.offset) / self.scale


_LBF_N = 4.4482216152605
_KGF_N = 9.80665

UNITS = {
    unit.symbol: unit
    for unit in (
        Unit("mm", "mm", 1),
        Unit("cm", "mm", 2, 10),
        Unit("m", "mm", 2, 1000),
        Unit("in", "mm", 3, 25.4),
        Unit("ft", "mm", 1, 304.8),
        Unit("N", "N", 1),
        Unit("daN", "N", 2, 10),
        Unit("kN", "N", 3, 1000),
        Unit("kgf", "N", 2, _KGF_N),
        Unit("lbf", "N", 1, _LBF_N),
        Unit("kW", "kW", 2),
        Unit("W", "kW", 0, 0.001),
        Unit("hp", "kW", 2, 0.745699872),
        Unit("CV", "kW", 2, 0.73549875),
        Unit("m/s", "m/s", 2),
        Unit("ft/min", "m/s", 0, 0.00508),
        Unit("kg/m", "kg/m", 3),
        Unit("g/m", "kg/m", 0, 0.001),
        Unit("lb/ft", "kg/m", 3, 1.488163944),
        Unit("kg/m²", "kg/m²", 2),
        Unit("lb/ft²", "kg/m²", 3, 4.882427636),
        Unit("N/mm", "N/mm", 1),
        Unit("lbf/in", "N/mm", 1, _LBF_N / 25.4),
        Unit("N/mm²", "N/mm²", 1),
        Unit("psi", "N/mm²", 0, _LBF_N / 25.4**2),
        Unit("N·m", "N·m", 2),
        Unit("lbf·in", "N·m", 1, _LBF_N * 0.0254),
        Unit("°C", "°C", 1),
        Unit("°F", "°C", 1, 5 / 9, -32 * 5 / 9),
        Unit("Hz", "Hz", 1),
        Unit("rpm", "rpm", 0),
        Unit("°", "°", 1),
        Unit("%", "%", 2),
        Unit("h", "h", 0),
        Unit("", "", 2),
    )
}

_SHOWN = {
    Units.METRIC: {},
    Units.METRIC_KGF: {"N": "kgf"},
    Units.INCH_POUND: {
        "mm": "in",
        "m": "ft",
        "N": "lbf",
        "kW": "hp",
        "W": "hp",
        "m/s": "ft/min",
        "kg/m": "lb/ft",
        "kg/m²": "lb/ft²",
        "N/mm": "lbf/in",
        "N/mm²": "psi",
        "N·m": "lbf·in",
        "°C": "°F",
    },
}

_OTHER_SPELLINGS = {
    '"': "in",
    "''": "in",
    "”": "in",
    "″": "in",
    "inch": "in",
    "inches": "in",
    "pulg": "in",
    "kg": "kgf",
    "kp": "kgf",
    "lb": "lbf",
    "lbs": "lbf",
    "c": "°C",
    "ºc": "°C",
    "f": "°F",
    "ºf": "°F",
    "r/min": "rpm",
    "1/min": "rpm",
    "r.p.m.": "rpm",
    "deg": "°",
    "º": "°",
    "mpa": "N/mm²",
    "n/mm2": "N/mm²",
    "kg/m2": "kg/m²",
    "nm": "N·m",
    "fpm": "ft/min",
}
_SPELLINGS = {symbol.lower(): symbol for symbol in UNITS} | _OTHER_SPELLINGS


def unit_of(symbol: str) -> Unit:
    """A symbol that is not listed, such as `µm`, is shown as it is."""
    return UNITS.get(symbol) or Unit(symbol, symbol, 2)


def unit_spelled(spelling: str) -> Unit | None:
    symbol = _SPELLINGS.get(spelling.strip().lower())
    return None if symbol is None else UNITS[symbol]


def unit_for_reader(symbol: str) -> Unit:
    return unit_of(_SHOWN[current_reader().units].get(symbol, symbol))


def convert(value: float, source: Unit, target: Unit) -> float:
    return value if source == target else target.from_base(source.to_base(value))
