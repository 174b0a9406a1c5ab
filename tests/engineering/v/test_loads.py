import math

import pytest

from beltwise.engineering import DriveSpec, assess
from tests.engineering.drives import FAN, LOADED_PUMP, PUMP, assessed, codes

SIN_HALF_WRAP = 445.43 / 450


def test_the_shaft_load_is_that_of_the_set_tension():
    assert assess(PUMP).values["shaft_load_n"] == pytest.approx(2 * 600 * 4 * SIN_HALF_WRAP, abs=0.1)
    assert assessed(PUMP, used=True).values["shaft_load_n"] == pytest.approx(2 * 500 * 4 * SIN_HALF_WRAP, abs=0.1)


def test_running_the_shaft_is_relieved_of_the_centrifugal_pull():
    along_n = 2 * (600 - 0.19 * 8.321**2) * 4 * SIN_HALF_WRAP
    across_n = 7457 / 8.321 * 64 / 450
    assert assess(LOADED_PUMP).values["running_shaft_load_n"] == pytest.approx(math.hypot(along_n, across_n), abs=0.2)


def test_bearings_share_the_load_by_leverage():
    overhung = assessed(LOADED_PUMP, bearing_spacing_mm=200, pulley_offset_mm=300).values
    assert (overhung["bearing_a_n"], overhung["bearing_b_n"]) == pytest.approx((0.5 * 4751.2, 1.5 * 4751.2), abs=0.1)
    assert overhung["running_bearing_b_n"] == pytest.approx(1.5 * overhung["running_shaft_load_n"])
    between = assessed(PUMP, bearing_spacing_mm=200, pulley_offset_mm=50).values
    assert (between["bearing_a_n"], between["bearing_b_n"]) == pytest.approx((0.75 * 4751.2, 0.25 * 4751.2), abs=0.1)


def test_a_load_that_the_target_cannot_grip_is_flagged():
    assert "may-slip" in codes(assessed(LOADED_PUMP, power_kw=30))


def test_life_follows_miners_rule_worked_in_shigleys_units():
    speed_ft_min, grip = 1638.0, math.exp(0.5123 * 2.8562)
    tight_lbf = 0.19 * 8.321**2 / 4.448 + 33_000 * 3 / speed_ft_min * grip / (grip - 1)
    passes = 1 / sum(((tight_lbf + 576 / inches) / 1193) ** 10.926 for inches in (137 / 25.4, 265 / 25.4))
    values = assess(LOADED_PUMP).values
    assert (values["life_cycles"], values["life_hours"]) == pytest.approx(
        (passes, passes * 1.541 / 3600 / 8.321), rel=0.005
    )


def test_life_beyond_the_constants_is_only_more_than():
    easy = DriveSpec(
        belt="B112",
        belts=3,
        power_kw=7.46,
        driver_pulley_mm=188,
        driven_pulley_mm=279,
        centres_mm=1077,
        driver_rpm=1750,
    )
    values = assess(easy).values
    assert (values["life_cycles"], "life_hours" in values) == (1e9, False)
    assert values["life_over_hours"] == pytest.approx(46_600, rel=0.01)


def test_other_sections_need_their_constants_typed():
    assert "life_cycles" not in assess(FAN).values
    typed = assessed(FAN, fatigue_force_n=5000, fatigue_exponent=11, bending_constant_n_m=120)
    assert 0 < typed.values["life_cycles"] < 1e9
