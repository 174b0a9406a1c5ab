import pytest

from beltwise.engineering import DriveSpec, assess, read_belt
from beltwise.engineering.v.length import travel_mm
from beltwise.engineering.v.sections import sections
from beltwise.engineering.v.sets import judge_set, module_limit
from tests.engineering.drives import BANDED, FAN, PUMP, assessed, codes

CRUSHER = DriveSpec(belt="C144", belts=6, driver_pulley_mm=280, driven_pulley_mm=900, centres_mm=880, driver_rpm=970)


@pytest.mark.parametrize(
    ("drive", "changes", "expected"),
    [
        (PUMP, {"belt": "C59", "centres_mm": 455}, {"pulley-too-small", "outside-table"}),
        (BANDED, {"driver_pulley_mm": 132, "centres_mm": 990}, {"pulley-too-small"}),
        (PUMP, {"min_pulley_mm": 140}, {"pulley-too-small"}),
        (PUMP, {"driver_rpm": 3600}, {"balance-pulleys"}),
        (PUMP, {"driver_rpm": 4300}, {"balance-pulleys", "speed-too-high", "outside-table"}),
        (FAN, {"driver_rpm": 3000}, set()),
        (FAN, {"driver_rpm": 3900}, {"balance-pulleys", "speed-too-high"}),
        (CRUSHER, {}, {"centres-out-of-range"}),
        (CRUSHER, {"belt": "C124", "centres_mm": 600}, {"centres-out-of-range", "too-little-wrap"}),
        (PUMP, {"belt": "B190", "centres_mm": 2100}, {"centres-out-of-range"}),
        (PUMP, {"belt": "B35", "centres_mm": None}, {"length-mismatch"}),
        (PUMP, {"pulsing": True}, {"banded-advised"}),
        (BANDED, {"pulsing": True}, set()),
        (PUMP, {"temperature_c": 90}, set()),
        (FAN, {"temperature_c": 90}, {"wrong-for-surroundings"}),
        (PUMP, {"temperature_c": -11}, {"wrong-for-surroundings"}),
        (PUMP, {"oily": True, "explosive": True}, {"oil-on-belt", "static-risk"}),
        (PUMP, {"modules": (48, 51)}, {"set-mismatch"}),
        (PUMP, {"modules": (50,) * 5}, {"set-count"}),
    ],
)
def test_each_limit_has_its_finding_with_cause_remedy_and_source(drive, changes, expected):
    assessment = assessed(drive, **changes)
    assert codes(assessment) == expected
    assert all(str(each.cause) and str(each.remedy) and str(each.source) for each in assessment.findings)


# The B59's own centres are 450.2 mm; it has 32 mm for fitting and 51 mm of take-up.
@pytest.mark.parametrize(("centres_mm", "mismatch"), [(418, True), (419, False), (501, False), (502, True)])
def test_centres_beyond_the_motors_travel_are_flagged_beside_the_target(centres_mm, mismatch):
    pump = assessed(PUMP, centres_mm=centres_mm)
    assert ("length-mismatch" in codes(pump), pump.method) == (mismatch, "bs3790")


@pytest.mark.parametrize("slip", [{"centres_mm": 540}, {"centres_mm": 4500}, {"belt": "B95"}, {"belt": "B29"}])
def test_a_belt_a_tenth_off_its_path_has_no_target_until_confirmed(slip):
    pump = assessed(PUMP, **slip)
    assert (pump.target, pump.findings[0].code, "deflection_mm" in pump.values) == (None, "length-mismatch", False)
    assert assessed(PUMP, length_confirmed=True, **slip).method == "bs3790"


@pytest.mark.parametrize(
    ("section", "length_mm", "travel"),
    [
        ("A", 1000, (19, 25)),
        ("A", 1000.5, (19, 38)),
        ("B", 4500, (90, 90)),
        ("D", 12_000, (76, 180)),
        ("8V", 3000, (90, 90)),
    ],
)
def test_motor_travel_follows_section_and_length(section, length_mm, travel):
    assert travel_mm(sections()[section], length_mm) == pytest.approx(travel)


def test_dunlops_matched_set():
    assert judge_set(read_belt("B85"), [49, 50, 52]) is None
    assert judge_set(read_belt("B85"), [48, 50, 52]).code == "set-mismatch"


@pytest.mark.parametrize(
    ("belt", "limit"),
    [
        ("A1250", None),
        ("A1251", 2),
        ("B2000", 2),
        ("B2001", 3),
        ("C5000", 4),
        ("D12500", 6),
        ("D12501", 7),
        ("R-7", None),
    ],
)
def test_the_module_limit_grows_with_length(belt, limit):
    assert module_limit(read_belt(belt)) == limit


def test_grooves_are_dunlops():
    names = ("groove_small_deg", "groove_large_deg", "groove_width_mm", "groove_depth_mm", "face_width_mm")
    assert [assess(PUMP).values[name] for name in names] == [34, 38, 14, 4.2 + 10.8, 3 * 19 + 2 * 12.5]
    assert [assess(BANDED).values[name] for name in names] == [38, 38, 16, 14, 2 * 19 + 2 * 11.5]
