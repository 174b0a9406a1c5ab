import pytest

from beltwise.engineering import read_belt
from beltwise.engineering.stock.equivalents import stand_in_difference_mm


@pytest.mark.parametrize(
    ("wanted", "offered", "difference_mm"),
    [
        ("B1540", "17x1500", 3),  # 1500 + 43
        ("B59", "BX59", 0),
        ("SPB 2000", "XPB 2000", 0),
        ("BX59", "B59", None),
        ("B59", "B60", None),
        ("B59", "b-59", None),
        ("B59", "3/B59", None),
        ("B1540", "SPB 1540", None),
        ("A32", "4L340", None),
        ("R-7", "R-8", None),
    ],
)
def test_a_stand_in_fits_the_same_grooves_and_carries_no_less(wanted, offered, difference_mm):
    assert stand_in_difference_mm(read_belt(wanted), read_belt(offered)) == difference_mm
