import math
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from beltwise.engineering import DriveSpec, InputError, Severity, assess
from beltwise.engineering.round.catalogue import ROUND_BELTS, select_round_belt

PUMP = {
    "belt": "R-7",
    "power_kw": 0.2,
    "driver_rpm": 1450,
    "driver_pulley_mm": 70,
    "driven_pulley_mm": 270,
    "centres_mm": 250,
}


def pump(**changes):
    return assess(DriveSpec(**PUMP | changes))


def test_the_leaflets_laboratory_pump():
    assessment = pump()
    values = assessment.values
    assert values["round_arc_factor"] == pytest.approx(1.25, abs=0.005)
    assert (values["belts_needed"], values["shaft_load_n"], values["marks_mm"]) == (1, 140, 1080)
    assert values["order_length_mm"] == pytest.approx(1075, abs=0.5)
    assert pump(take_up=False).values["order_length_mm"] == pytest.approx(989, abs=0.5)
    assert assessment.findings == ()


def test_the_leaflets_other_figures():
    assert pump(marks_mm=500).values["marks_mm"] == 540
    assert pump(tape_length_mm=2500, take_up=False).values["order_length_mm"] == 2300


def test_a_belt_too_thin_is_overloaded_and_the_remedy_names_the_right_one():
    assessment = pump(belt="R-6")
    (finding,) = assessment.findings
    assert (finding.code, assessment.values["belts_needed"]) == ("overloaded", 2)
    assert "1 × R-7" in finding.message
    assert pump(belt="R-6", belts=2).findings == ()
    assert pump(belt="R-6", belts=2).values["shaft_load_n"] == 200


def test_a_small_pulley_calls_for_several_thinner_belts():
    belt, count = select_round_belt(0.2, 5.31, 132.8, 50)
    assert (belt.code, count) == ("R-5", 2)
    assert select_round_belt(0.2, 5.31, 132.8, 19) is None


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"belt": "R-8"}, "pulley-too-small"),
        ({"temperature_c": 51}, "wrong-for-surroundings"),
        ({"chemicals": True}, "chemical-attack"),
        ({"elongation_pct": 0.8}, "elongation-out-of-range"),
        ({"elongation_pct": 6}, "overloaded"),
        ({"driver_rpm": 14500}, "speed-too-high"),
        ({"power_kw": 0.02}, "over-belted"),
        ({"belt": "R-9"}, "outside-table"),
        ({"belt_length_mm": 1075, "take_up": False}, "length-mismatch"),
    ],
)
def test_each_fault_gets_its_finding(changes, code):
    assert code in {finding.code for finding in pump(**changes).findings}


def test_a_belt_that_is_not_antistatic_is_a_danger_where_a_spark_matters():
    assert pump(explosive=True, temperature_c=60).findings[0].severity is Severity.DANGER


def test_another_makers_belt_is_not_given_polycords_elongation():
    assert pump(belt="Cord 7", belt_kind="round").missing == ("elongation_pct",)
    assert pump(belt="Cord 7", belt_kind="round", force_at_8_pct_n=70).values["shaft_load_n"] == 140


def test_over_twice_the_usual_elongation_is_refused():
    with pytest.raises(InputError, match="elongation_pct"):
        pump(elongation_pct=18)


def test_the_table_rises_and_fits_each_belts_section():
    for thin, thick in pairwise(ROUND_BELTS.values()):
        assert thin.nominal_force_n < thick.nominal_force_n
    for belt in ROUND_BELTS.values():
        area_mm2 = math.pi * belt.diameter_mm**2 / 4
        assert belt.mass_kg_m == pytest.approx(0.0012 * area_mm2, rel=0.03)
        assert belt.force_at_8_pct_n == pytest.approx(1.8 * area_mm2, rel=0.07)
        assert belt.min_pulley_mm == 10 * belt.diameter_mm


@given(st.floats(0.001, 5), st.floats(1, 3))
def test_more_power_never_needs_fewer_belts(power_kw, times):
    assert pump(power_kw=power_kw).values["belts_needed"] <= pump(power_kw=power_kw * times).values["belts_needed"]
