"""`dunlop-rating-cells.csv` holds the legible cells of the rating tables in Dunlop Argentina's catalogue."""

import csv
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from beltwise.engineering import assess
from beltwise.engineering.v.factors import arc_factor_points, length_factor_points
from beltwise.engineering.v.rating_tables import HP_KW, formulas, ratio_step, xpb_rating_kw
from beltwise.engineering.v.sections import pitch_lengths_mm
from tests.engineering.drives import BANDED, FAN, LOADED_PUMP, PUMP, assessed, codes


def test_the_formula_reproduces_every_cell_of_dunlops_tables():
    with Path(__file__).with_name("dunlop-rating-cells.csv").open() as file:
        cells = list(csv.DictReader(file))
    assert len(cells) == 2022
    for cell in cells:
        rating_hp = formulas()[cell["section"]].basic_kw(float(cell["small_pulley_mm"]), float(cell["rpm"])) / HP_KW
        assert rating_hp == pytest.approx(float(cell["basic_hp"]), abs=0.02, rel=0.007), cell


def test_every_table_rises():
    tables = [
        arc_factor_points(),
        *length_factor_points().values(),
        *(list(each.items()) for each in pitch_lengths_mm().values()),
    ]
    for points in tables:
        for column in zip(*points, strict=True):
            assert list(column) == sorted(column)


def test_dunlops_pump_needs_four_belts():
    values = assess(LOADED_PUMP).values
    assert (values["basic_rating_kw"] / HP_KW, values["ratio_add_on_kw"] / HP_KW) == pytest.approx(
        (3.09, 0.45), abs=0.02
    )
    assert (values["length_factor"], values["arc_factor"]) == pytest.approx((0.92, 0.96), abs=0.005)
    assert (values["belts_needed"], values["margin_pct"]) == (4, pytest.approx(100 * (4 / 3.83 - 1), abs=1))


@pytest.mark.parametrize(("ratio", "step"), [(1, 0), (1.019, 0), (1.02, 1), (1.51, 7), (1.52, 8), (2, 9), (7, 9)])
def test_the_add_on_rises_at_its_ratios(ratio, step):
    assert ratio_step(ratio) == step


@pytest.mark.parametrize(
    ("duty", "factor"),
    [
        ({}, 1.0),
        ({"load": "light", "motor": "normal torque", "hours_per_day": 24}, 1.2),
        ({"load": "heavy", "motor": "high torque", "hours_per_day": 7.9}, 1.4),
        ({"load": "heavy", "motor": "high torque", "hours_per_day": 8}, 1.5),
        ({"load": "very heavy", "motor": "high torque", "hours_per_day": 16}, 1.6),
        ({"load": "very heavy", "motor": "high torque", "hours_per_day": 16.1}, 1.8),
        ({"load": "impact", "idler": "tight outside"}, 2.2),
        ({"idler": "slack inside"}, 1.0),
        ({"idler": "slack outside"}, 1.1),
        ({"load": "impact", "service_factor": 1.3}, 1.3),
    ],
)
def test_the_service_factor_follows_the_duty(duty, factor):
    assert assessed(PUMP, power_kw=5, **duty).values["service_factor"] == factor


def test_an_assumed_duty_and_an_estimated_rating_say_so():
    working = {str(step.label): step for step in assessed(PUMP, power_kw=5).working}
    assert "No duty is given" in str(working["Service factor"].formula)
    assert working["Basic rating per belt"].estimate


@given(st.floats(0.1, 200), st.floats(0, 200))
def test_more_power_never_needs_fewer_belts(power_kw, more_kw):
    less, more = (assessed(PUMP, power_kw=each).values["belts_needed"] for each in (power_kw, power_kw + more_kw))
    assert less <= more


def test_too_few_belts_is_a_warning_that_names_the_table():
    (finding,) = assessed(LOADED_PUMP, belts=3).findings
    assert (finding.code, finding.severity) == ("overloaded", "warning")
    assert "Dunlop's rating table" in finding.message


def test_far_too_many_belts_is_noted():
    assert codes(assessed(LOADED_PUMP, belts=8)) == set()
    assert codes(assessed(LOADED_PUMP, belts=9)) == {"over-belted"}


def test_where_the_formula_gives_nothing_there_is_no_count():
    pump = assessed(LOADED_PUMP, driver_rpm=9000)
    assert "overloaded" in codes(pump)
    assert "belts_needed" not in pump.values


def test_a_rib_carries_a_quarter_more_than_a_belt():
    rib, single = (assessed(BANDED, belt=belt).values["rating_kw"] for belt in ("3/B110", "B110"))
    assert rib == pytest.approx(1.25 * single)


def test_a_wedge_belt_is_rated_only_from_a_typed_figure():
    assert "belts_needed" not in assess(FAN).values
    # 30 kW ÷ (10 kW × 0.965 for wrap × 0.972 for length) is 3.2.
    typed = assessed(FAN, rating_kw=10)
    assert (typed.values["belts_needed"], codes(typed)) == (4, {"overloaded"})


def test_the_xpb_table_may_pass_a_drive_but_never_fails_one():
    assert assessed(FAN, belt="XPB 2550", power_kw=15).values["belts_needed"] == 3
    unproven = assessed(FAN, belt="XPB 2550")
    assert (codes(unproven), "belts_needed" in unproven.values) == ({"rating-unproven"}, False)


def test_the_xpb_table_is_read_between_cells_and_never_extended():
    assert xpb_rating_kw(170, 1600, 1) == pytest.approx((4.8 + 5.6 + 5.6 + 6.4) / 4)
    assert [xpb_rating_kw(*outside, 1) for outside in [(201, 1455), (160, 199), (200, 4000)]] == [None] * 3
