import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from beltwise.engineering import DriveSpec, Family, InputError, Measure, assess, read_belt
from beltwise.engineering.flat.catalogue import FLAT_BELTS, LAYERS

MILL = {
    "belt": "S-250H",
    "width_mm": 50,
    "elongation_pct": 2,
    "driver_pulley_mm": 200,
    "driven_pulley_mm": 400,
    "centres_mm": 1000,
}
# Habasit's own formula: 2c·sin(β/2) + π/2·(d + D + (D − d)(180 − β)/180), with β = 168.52°.
MILL_PATH_MM = 2952.486


def mill(**changes):
    return assess(DriveSpec(**MILL | changes))


def codes(assessment):
    return {finding.code for finding in assessment.findings}


@pytest.mark.parametrize(
    ("slack_mm", "elongation_pct", "headline"),
    [
        (None, 2, "Stretch 1000 mm marks to 1020 mm"),
        (750, 1.5, "Stretch 750 mm marks to 761.3 mm"),
        (750, 0.5, "Stretch 750 mm marks to 753.8 mm"),
        (200, 2.5, "Stretch 200 mm marks to 205 mm"),
        (1500, 1.5, "Stretch 1500 mm marks to 1522.5 mm"),
    ],
)
def test_marks_match_habasits_table_and_need_no_geometry(slack_mm, elongation_pct, headline):
    assessment = assess(DriveSpec(belt="S-250H", marks_mm=slack_mm, elongation_pct=elongation_pct))
    assert str(assessment.target.headline) == headline


def test_the_worked_case_gives_its_shaft_load_and_capacity():
    values = mill().values
    assert values["shaft_load_n"] == pytest.approx(2189, abs=0.5)
    assert values["capacity_n"] == pytest.approx(1163, abs=0.5)
    assert values["peak_shaft_load_max_n"] == pytest.approx(1.5 * 2189, abs=1)
    assert mill(elongation_pct=2.5).values["capacity_n"] == pytest.approx(1402, abs=0.5)
    assert codes(mill(driver_rpm=1450, power_kw=7.5)) == set()


def test_an_unknown_elongation_gives_the_usual_range_with_a_warning_and_no_single_figure():
    assessment = mill(elongation_pct=None)
    band = assessment.target.bands[Measure.MARKS]
    assert (band.low, band.high, assessment.target.estimate) == (1015, 1025, True)
    assert "elongation-unknown" in codes(assessment)
    assert not {"marks_mm", "shaft_load_n", "capacity_n"} & assessment.values.keys()


@pytest.mark.parametrize(
    ("belt", "elongation_pct"), [("TF-50", 5), ("TF-50", 1.61), ("TC-20EF", 4.1), ("S-250H", 20), ("TF-99", 5)]
)
def test_over_twice_the_usual_elongation_is_refused(belt, elongation_pct):
    with pytest.raises(InputError) as refusal:
        mill(belt=belt, elongation_pct=elongation_pct)
    assert refusal.value.field == "elongation_pct"


@pytest.mark.parametrize(("elongation_pct", "found"), [(0.4, True), (0.5, False), (2.5, False), (2.6, True), (5, True)])
def test_an_elongation_outside_the_layers_range_is_a_finding(elongation_pct, found):
    assert ("elongation-out-of-range" in codes(mill(elongation_pct=elongation_pct))) is found


def test_order_length_adds_the_neutral_layer_and_is_shortened_without_a_tensioner():
    effective_mm = MILL_PATH_MM + math.pi * 2.3
    assert mill().values["order_length_mm"] == pytest.approx(effective_mm, abs=0.01)
    assert mill(take_up=False).values["order_length_mm"] == pytest.approx(effective_mm / 1.02, abs=0.01)
    assert mill(neutral_depth_mm=1).values["order_length_mm"] == pytest.approx(MILL_PATH_MM + 2 * math.pi, abs=0.01)
    assert "order_length_mm" not in mill(take_up=False, elongation_pct=None).values


def test_moving_the_motor_by_the_take_up_stretches_the_belt_by_its_elongation():
    values = mill().values
    moved = mill(centres_mm=1000 + values["take_up_mm"]).values
    assert moved["order_length_mm"] / values["order_length_mm"] == pytest.approx(1.02)
    assert values["take_up_provide_mm"] == pytest.approx(3 * values["take_up_mm"])


@pytest.mark.parametrize(
    ("measured_mm", "reached_pct", "advice"), [(1012, 1.2, "Tighten"), (1021, 2.1, "good"), (1030, 3, "Slacken")]
)
def test_a_measured_spacing_gives_the_elongation_and_the_travel_left(measured_mm, reached_pct, advice):
    assessment = mill(driven_pulley_mm=200, measured_marks_mm=measured_mm)
    belt_mm = 2000 + math.pi * (200 + 2.3)
    assert assessment.values["elongation_reached_pct"] == pytest.approx(reached_pct)
    assert assessment.values["travel_needed_mm"] == pytest.approx(belt_mm * (2 - reached_pct) / 100 / 2)
    assert advice in str(assessment.notes[0])


@pytest.mark.parametrize("measured_mm", [102, 510, 1200])
def test_a_spacing_that_no_belt_could_reach_is_refused(measured_mm):
    with pytest.raises(InputError) as refusal:
        mill(measured_marks_mm=measured_mm)
    assert refusal.value.field == "measured_marks_mm"


def test_two_steps_stop_first_at_60_to_70_per_cent():
    values = mill(two_steps=True).values
    assert (values["first_step_min_mm"], values["first_step_max_mm"]) == pytest.approx((1012, 1014))


def test_running_takes_the_centrifugal_force_off_the_shaft_when_the_mass_is_known():
    assert "running_shaft_load_n" not in mill(driver_rpm=1450).values
    values = mill(driver_rpm=1450, mass_kg_m2=2.4).values
    assert values["running_shaft_load_n"] == pytest.approx(2189 * (1 - 0.12 * 15.184**2 / 1100), abs=1)


@pytest.mark.parametrize(("offset_mm", "shares"), [(300, (0.5, 1.5)), (50, (0.75, 0.25))])
def test_bearings_share_the_load_by_leverage(offset_mm, shares):
    values = mill(bearing_spacing_mm=200, pulley_offset_mm=offset_mm).values
    assert (values["bearing_a_n"], values["bearing_b_n"]) == pytest.approx([2189 * share for share in shares], abs=1)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"driver_pulley_mm": 99}, "pulley-too-small"),
        ({"driver_rpm": 3400}, "speed-too-high"),
        ({"driver_rpm": 14500, "steel_pulleys": True}, "speed-too-high"),
        ({"driver_rpm": 2900}, "balance-pulleys"),
        ({"driver_rpm": 1450, "power_kw": 18}, "overloaded"),
        ({"driver_rpm": 1450, "power_kw": 15, "service_factor": 1.3}, "overloaded"),
        ({"driver_rpm": 1450, "power_kw": 30, "elongation_pct": None}, "overloaded"),
        ({"driver_rpm": 1450, "power_kw": 0.75}, "over-belted"),
        ({"driven_pulley_mm": 1400}, "too-little-wrap"),
        ({"centres_mm": 310}, "centres-out-of-range"),
        ({"belt_length_mm": 2590}, "length-mismatch"),
        ({"belt_length_mm": 2960, "take_up": False}, "length-mismatch"),
        ({"face_width_mm": 52}, "pulley-too-narrow"),
        ({"face_width_mm": 55, "flanged": True}, "pulley-too-narrow"),
        ({"crowned": "none"}, "wrong-crown"),
        ({"temperature_c": 101}, "wrong-for-surroundings"),
        ({"belt": "TC-20EF", "temperature_c": 75}, "wrong-for-surroundings"),
        ({"marks_mm": 1020}, "marks-doubtful"),
        ({"joint": "Flexproof"}, "wrong-joint"),
        ({"belt": "TF-50", "elongation_pct": 0.6, "take_up": False}, "wrong-for-layout"),
        ({"belt": "S-999"}, "outside-table"),
    ],
)
def test_each_fault_gets_its_finding(changes, code):
    assert code in codes(mill(**changes))


def test_a_drive_on_its_limits_has_no_findings():
    limits = {
        "driver_pulley_mm": 100,
        "face_width_mm": 52.5,
        "temperature_c": 100,
        "crowned": "one",
        "belt_length_mm": 2815,
    }
    assert codes(mill(**limits)) == set()
    assert "speed-too-high" not in codes(mill(driver_rpm=3400, steel_pulleys=True))


def test_figures_from_a_data_sheet_assess_a_belt_of_any_maker():
    figures = {"belt_kind": "flat", "k1_n_mm": 11, "nominal_force_n_mm": 29, "min_pulley_mm": 250}
    assessment = mill(belt="Acme 14P", **figures)
    assert assessment.values["capacity_n"] == pytest.approx(1163, abs=0.5)
    assert codes(assessment) == {"pulley-too-small"}
    assert mill(belt="Acme 14P", elongation_pct=None, **figures).missing == ("elongation_pct",)


@pytest.mark.parametrize("stated", [{"belt_kind": "flat"}, {"section": "C"}, {"pitch_length_mm": 2540}])
def test_a_stated_figure_that_contradicts_a_known_code_is_refused(stated):
    with pytest.raises(InputError) as refusal:
        assess(DriveSpec(belt="B59", **stated))
    assert refusal.value.field in stated
    assert assess(DriveSpec(belt="B59", belt_kind="v", section="b", pitch_length_mm=1545)).belt.pitch_length_mm == 1545


@pytest.mark.parametrize("belt", FLAT_BELTS.values(), ids=FLAT_BELTS)
def test_every_catalogue_belt_is_read_and_makes_physical_sense(belt):
    assert (read_belt(belt.code.lower()).family, read_belt(belt.code).code) == (Family.FLAT, belt.code)
    assert 10 <= belt.min_pulley_mm / belt.thickness_mm <= 70
    assert 1 <= belt.nominal_force_n_mm / belt.k1_n_mm <= 3.1
    assert mill(belt=belt.code, elongation_pct=belt.layer.usual_from_pct).values["capacity_n"] > 0


def test_each_layers_elongations_are_in_order():
    assert all(layer.least_pct < layer.usual_from_pct < layer.usual_to_pct for layer in LAYERS.values())


@given(st.floats(0.5, 2.4), st.floats(5, 500), st.floats(400, 5000))
def test_more_stretch_or_width_never_lowers_the_capacity(elongation_pct, width_mm, centres_mm):
    def capacity_n(more_pct, more_mm):
        changes = {
            "elongation_pct": elongation_pct + more_pct,
            "width_mm": width_mm + more_mm,
            "centres_mm": centres_mm,
        }
        return mill(**changes).values["capacity_n"]

    assert capacity_n(0, 0) <= min(capacity_n(0.1, 0), capacity_n(0, 1))
