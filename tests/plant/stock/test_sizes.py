import pytest

from beltwise.plant import stores
from beltwise.plant.stock import moving, orders, purchasing
from beltwise.plant.stock.cover import Cover, Survey
from tests.support.plants import add_drive
from tests.support.stock import shelve, source

# Equal pulleys: the path is twice the centres and one circumference, 1514 mm.
METAL = {"belt": "metal", "belts": 1, "driver_pulley_mm": 100, "driven_pulley_mm": 100, "centres_mm": 600}
STRIP = {"width_mm": 25, "thickness_mm": 0.127, "alloy": "301 full hard"}
FLAT = {"belt": "S-250H", "belts": 1, "driver_pulley_mm": 200, "driven_pulley_mm": 200, "width_mm": 50}


def to_buy(plant):
    return {level.item.size.length_mm: level.to_order for level in purchasing.purchase_list(Survey(plant))}


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("otherwise", "cover"),
    [
        ({"alloy": "301 Full Hard"}, Cover.MATCHED),
        ({"alloy": None}, Cover.UNCONFIRMED),
        ({"alloy": "17-7 CH-900"}, Cover.NONE),
        ({"thickness_mm": 0.152}, Cover.NONE),
    ],
)
def test_a_metal_spare_must_have_the_drives_alloy_and_thickness(plant, otherwise, cover):
    add_drive(plant, **METAL, **STRIP)
    shelve(plant, 1, "metal", module=None, length_mm=1514, **STRIP | otherwise)
    survey = Survey(plant)
    assert survey.cover(survey.uses[0]) is cover


def test_each_length_of_endless_belt_is_bought_and_ordered_by_itself(plant):
    # Paths of 2628 and 3628 mm, to which the belt's thickness adds under 10.
    for tag, centres_mm in (("F-1", 1000), ("F-2", 1001), ("F-3", 1500)):
        add_drive(plant, tag, **FLAT, centres_mm=centres_mm, elongation_pct=2)
    shelve(plant, 1, "S-250H", module=None, width_mm=50, length_mm=2635)
    assert list(to_buy(plant)) == [pytest.approx(3633, abs=6)]
    moving.issue(plant, source(plant, "S-250H"), 1)
    assert list(to_buy(plant).values()) == [1, 1]
    keys = [level.key for level in purchasing.purchase_list(Survey(plant))]
    purchasing.order_listed(plant, stores.store_named(plant, "Main"), keys)
    assert to_buy(plant) == {}
    shelve(plant, 1, "S-250H", module=None, width_mm=50, length_mm=3635)
    assert [each.order.length_mm for each in orders.open_orders(plant)] == [pytest.approx(2633, abs=6)]
