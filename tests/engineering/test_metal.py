import math

import pytest

from beltwise.engineering import DriveSpec, InputError, Measure, assess
from beltwise.engineering.metal.catalogue import ALLOYS
from beltwise.engineering.metal.formulas import life_cycles

CONVEYOR = {
    "belt": "metal",
    "alloy": "301 full hard",
    "thickness_mm": 0.127,
    "width_mm": 25,
    "driver_pulley_mm": 100,
    "driven_pulley_mm": 100,
    "centres_mm": 600,
    "driver_rpm": 120,
}
AREA_MM2 = 25 * 0.127


def conveyor(**changes):
    return assess(DriveSpec(**CONVEYOR | changes))


def codes(assessment):
    return {finding.code for finding in assessment.findings}


def test_alloy_thickness_and_one_pulley_give_the_bending_stress_and_life():
    assessment = assess(DriveSpec(belt="metal", alloy="301 Full Hard", thickness_mm=0.127, driver_pulley_mm=100))
    assert assessment.values["bending_stress_n_mm2"] == pytest.approx(266.8, abs=0.05)
    assert assessment.values["life_cycles"] == 1_000_000
    assert (assessment.target, assessment.missing) == (None, ("width_mm", "driven_pulley_mm", "centres_mm"))


@pytest.mark.parametrize(
    ("ratio", "cycles"),
    [
        (625, 1_000_000),
        (624, 500_000),
        (400, 500_000),
        (399, 165_000),
        (333, 165_000),
        (332, 85_000),
        (200, 85_000),
        (199, None),
    ],
)
def test_life_is_the_row_reached_and_is_never_interpolated(ratio, cycles):
    assert life_cycles(ratio * 0.127, 0.127) == cycles


def test_an_unloaded_belt_takes_the_guides_range_and_is_set_to_its_bottom():
    assessment = conveyor()
    values = assessment.values
    assert (values["tension_min_n"], values["tension_max_n"]) == pytest.approx((6.9 * AREA_MM2, 34.5 * AREA_MM2))
    assert values["tension_set_n"] == values["tension_min_n"]
    assert values["frequency_min_hz"] == pytest.approx(math.sqrt(6.9e6 / 7900) / 1.2)
    assert values["stretch_mm"] == pytest.approx(6.9 / 193_000 * (1200 + 100 * math.pi))
    assert values["order_length_mm"] == pytest.approx(2 * 600 + (100 + 0.127) * math.pi)
    assert list(assessment.target.bands) == [Measure.FREQUENCY]


def test_the_load_raises_the_pretension_and_adds_its_stress():
    # 50 W at 0.6283 m/s is 79.58 N, and e^(0.25π) is 2.1933.
    assessment = conveyor(power_kw=0.05)
    values = assessment.values
    assert values["tight_side_n"] == pytest.approx(79.58 * 2.1933 / 1.1933, abs=0.02)
    assert values["tension_min_n"] == pytest.approx(146.27 - 79.58 / 2, abs=0.02)
    assert values["total_stress_n_mm2"] == pytest.approx(266.8 + 146.27 / AREA_MM2, abs=0.05)
    assert codes(assessment) == set()
    assert conveyor(torque_n_m=2).values["working_load_n"] == pytest.approx(40)
    assert conveyor(power_kw=0.05, friction=0.45).values["tension_min_n"] < values["tension_min_n"]


def test_a_slip_in_the_speed_withholds_the_target():
    assessment = conveyor(power_kw=0.05, driver_rpm=12)
    assert assessment.target is None
    assert {"overloaded", "overstressed"} <= codes(assessment)
    assert not {"tension_min_n", "life_cycles"} & assessment.values.keys()


def test_a_slip_in_the_thickness_withholds_the_target():
    assessment = conveyor(thickness_mm=1.27)
    assert (assessment.target, assessment.findings[0].code) == (None, "overstressed")


def test_a_power_with_no_speed_asks_for_the_speed_rather_than_ignoring_the_load():
    assessment = conveyor(power_kw=0.05, driver_rpm=None)
    assert (assessment.target, assessment.missing) == (None, ("driver_rpm",))


def test_an_overstressed_belt_is_given_no_life():
    assessment = conveyor(thickness_mm=0.2)
    assert codes(assessment) == {"overstressed"}
    assert "life_cycles" not in assessment.values
    assert conveyor(thickness_mm=0.2, alloy="17-7 CH-900").values["life_cycles"] == 500_000


def test_heat_lowers_the_stress_allowed_and_lengthens_the_belt():
    values = conveyor(temperature_c=205).values
    assert values["allowed_stress_n_mm2"] == pytest.approx(930 / 3)
    assert values["heat_growth_mm"] == pytest.approx(16.9e-6 * 1514.16 * 185, abs=0.001)
    assert "overstressed" in codes(conveyor(temperature_c=205, power_kw=0.05))


@pytest.mark.parametrize("changes", [{"temperature_c": 300}, {"temperature_c": 120, "alloy": "316 full hard"}])
def test_the_heat_table_is_never_extended(changes):
    assessment = conveyor(**changes)
    assert "wrong-for-surroundings" in codes(assessment)
    assert "life_cycles" not in assessment.values


def test_a_timing_belt_gets_its_pulley_the_lowest_tension_and_no_life():
    timing = {"timing_teeth": 16, "timing_pitch_mm": 20}
    assessment = conveyor(driver_pulley_mm=101.732, **timing)
    assert assessment.values["timing_pulley_mm"] == pytest.approx(320 / math.pi - 0.127)
    assert assessment.values["tension_set_n"] == pytest.approx(6.9 * AREA_MM2)
    assert (codes(assessment), "life_cycles" in assessment.values) == (set(), False)
    assert codes(conveyor(driver_pulley_mm=101.859, **timing)) == {"timing-mismatch"}


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"driven_pulley_mm": 25}, "pulley-too-small"),
        ({"take_up": False}, "wrong-for-layout"),
        ({"layout": "crossed"}, "wrong-for-layout"),
        ({"coating": "neoprene", "temperature_c": 80}, "coating-too-hot"),
        ({"coating": "neoprene"}, "mass-doubtful"),
        ({"alloy": "SAE 1095", "chemicals": True}, "chemical-attack"),
        ({"face_width_mm": 12}, "pulley-too-narrow"),
        ({"driver_rpm": 6000}, "speed-too-high"),
    ],
)
def test_each_fault_gets_its_finding(changes, code):
    assert code in codes(conveyor(**changes))


@pytest.mark.parametrize("changes", [{"alloy": "brass"}, {"thickness_mm": 12.7}, {"friction": 0.9}])
def test_what_no_metal_belt_has_is_refused(changes):
    with pytest.raises(InputError) as refusal:
        conveyor(**changes)
    assert refusal.value.field in changes


@pytest.mark.parametrize("alloy", ALLOYS.values(), ids=ALLOYS)
def test_every_alloy_is_a_metal_that_weakens_with_heat(alloy):
    assert 100_000 <= alloy.modulus_n_mm2 <= 220_000
    strengths = [alloy.yield_at(temperature_c) for temperature_c in range(0, 600, 25)]
    assert strengths == sorted(strengths, reverse=True)
