import pytest

from beltwise.words import QuantityRange, Reader, Units, format_quantity, reading_as


@pytest.mark.parametrize(
    ("value", "unit", "shown"),
    [
        (750 * 1.015, "mm", "761.3 mm"),
        (0.25, "mm", "0.25 mm"),
        (1020, "mm", "1020 mm"),
        (2188.97, "N", "2189 N"),
        (22.63, "N", "22.6 N"),
        (163.64, "°", "163.6°"),
        (-0.01, "°C", "0 °C"),
        (0.005, "kW", "0.005 kW"),
        (1_000_000, "", "1\N{NO-BREAK SPACE}000\N{NO-BREAK SPACE}000"),
    ],
)
def test_metric_quantities_round_halves_up_and_never_vanish(value, unit, shown):
    assert format_quantity(value, unit) == shown


def test_each_reader_sees_their_own_units_and_decimal_mark():
    with reading_as(Reader(units=Units.INCH_POUND)):
        assert format_quantity(450.85, "mm") == "17.75 in"
        assert format_quantity(25, "°C") == "77 °F"
        assert str(QuantityRange(32, 48, "N")) == "7.2 to 10.8 lbf"
    with reading_as(Reader("es", Units.METRIC_KGF)):
        assert format_quantity(48, "N") == "4,89 kgf"
