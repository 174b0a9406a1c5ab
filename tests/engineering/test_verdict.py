import pytest

from beltwise.engineering import DriveSpec, assess
from beltwise.engineering.assessment import Measure
from beltwise.engineering.slips import slip_query
from beltwise.engineering.verdict import ReadingTarget, alignment_deg, is_misaligned, reading_target
from beltwise.words import Reader, Units, reading_as

PUMP = ReadingTarget(Measure.FORCE, 32, 48, 40, deflection_mm=8.9)
PUMP_HZ = ReadingTarget(Measure.FREQUENCY, 51.53, 63.11, 57.6)
FLAT = ReadingTarget(Measure.MARKS, 1018, 1022, 1020, slack_marks_mm=1000)


@pytest.mark.parametrize(
    ("values", "verdict"),
    [([31.9], "slack"), ([32], "good"), ([48], "good"), ([48.1], "tight"), ([29, 35], "good"), ([28, 35], "slack")],
)
def test_the_mean_is_judged_and_the_limits_belong_to_the_band(values, verdict):
    assert PUMP.judge(values) == verdict


def test_a_limit_typed_as_it_is_shown_is_good():
    assert PUMP_HZ.judge([51.5]) == "good"
    assert PUMP_HZ.judge([51.4]) == "slack"
    with reading_as(Reader(units=Units.INCH_POUND)):
        assert PUMP.judge([10.8 * 4.44822]) == "good"
        assert PUMP.judge([10.9 * 4.44822]) == "tight"


def test_the_band_comes_from_the_assessment():
    pump = DriveSpec(belt="B59", belts=4, driver_pulley_mm=137, driven_pulley_mm=265, centres_mm=450, driver_rpm=1160)
    force = reading_target(assess(pump), Measure.FORCE)
    assert (force.low, force.high, force.deflection_mm) == (32, 48, pytest.approx(8.9, abs=0.05))
    assert reading_target(assess(pump), Measure.MARKS) is None


def test_a_half_known_drive_has_no_band():
    assert [reading_target(assess(DriveSpec(belt="B59")), measure) for measure in Measure] == [None] * 3


@pytest.mark.parametrize(
    ("target", "values", "uneven"),
    [
        (PUMP, [35, 45], False),
        (PUMP, [34, 40, 46], True),
        (PUMP, [15, 20], False),
        (PUMP, [40], False),
        # 15 % apart in frequency is 30 % apart in tension.
        (PUMP_HZ, [53, 61.5], True),
        (PUMP_HZ, [55, 60], False),
        (FLAT, [1016, 1024], True),
    ],
)
def test_a_set_is_uneven_when_its_tensions_differ_by_a_quarter(target, values, uneven):
    assert target.is_uneven(values) is uneven


@pytest.mark.parametrize(
    ("target", "value", "hint"),
    [
        (PUMP, 4.2, "4.2 kgf is 41.2 N"),
        (PUMP, 9, "9 lbf is 40 N"),
        (PUMP, 400, "Did you mean 40 N?"),
        (PUMP, 90_000, "Check the figure and its unit."),
        (PUMP_HZ, 575, "Did you mean 57.5 Hz?"),
        (FLAT, 20, "Type the whole spacing, 1020 mm"),
        (FLAT, 40.15, "40.15 in is 1019.8 mm"),
        (FLAT, 1200, "Check the figure"),
    ],
)
def test_a_likely_slip_is_queried_with_its_explanation(target, value, hint):
    assert hint in str(slip_query(target, [target.set_to, value]))


def test_newtons_typed_where_pounds_are_expected_are_queried():
    with reading_as(Reader(units=Units.INCH_POUND)):
        assert "40 N is 9 lbf" in str(slip_query(PUMP, [40 * 4.4482216]))


def test_an_ordinary_slack_or_tight_belt_is_not_queried():
    assert slip_query(PUMP, [16, 70]) is None
    assert slip_query(FLAT, [1002, 1035]) is None


def test_alignment_is_judged_as_an_angle():
    assert not is_misaligned(alignment_deg(8.7, 1000))
    assert is_misaligned(alignment_deg(8.8, 1000))
    assert is_misaligned(alignment_deg(3, 300))
    assert alignment_deg(100, 100) == pytest.approx(45)
