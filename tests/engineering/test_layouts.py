import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from beltwise.engineering import DriveSpec, InputError, Severity, assess
from beltwise.engineering.geometry import two_pulleys
from beltwise.engineering.layouts.inputs import LAYOUTS, PulleyRow
from beltwise.engineering.layouts.path import station, trace_path

DRIVER, DRIVEN = PulleyRow(0, 0, 200, "driver"), PulleyRow(1000, 0, 200)
MILL = {
    "belt": "S-250H",
    "width_mm": 50,
    "elongation_pct": 2,
    "driver_pulley_mm": 200,
    "driven_pulley_mm": 400,
    "centres_mm": 1000,
}


def idler(x_mm, y_mm, *, outside, diameter_mm=100):
    return PulleyRow(x_mm, y_mm, diameter_mm, "idler", "outside" if outside else "inside")


def mill(layout, **changes):
    return assess(DriveSpec(**MILL | {"layout": layout} | changes))


def codes(assessment):
    return {finding.code for finding in assessment.findings}


@given(st.floats(20, 900), st.floats(20, 900), st.floats(1, 3000), st.floats(0, 2 * math.pi))
def test_two_pulleys_from_coordinates_equal_the_closed_form_at_any_angle(first_mm, second_mm, gap_mm, bearing):
    centres_mm = (first_mm + second_mm) / 2 + gap_mm
    second = PulleyRow(7 + centres_mm * math.cos(bearing), centres_mm * math.sin(bearing) - 3, second_mm)
    traced, closed = (
        trace_path([PulleyRow(7, -3, first_mm, "driver"), second]),
        two_pulleys(first_mm, second_mm, centres_mm),
    )
    assert (traced.length_mm, traced.span_mm, traced.arc_deg) == pytest.approx(
        (closed.length_mm, closed.span_mm, closed.arc_deg)
    )


@pytest.mark.parametrize("way", [1, -1])
def test_equal_pulleys_on_a_triangle_take_its_perimeter_and_one_circumference(way):
    geometry = trace_path([DRIVER, PulleyRow(400, 0, 200), PulleyRow(0, way * 300, 200)])
    assert geometry.length_mm == pytest.approx(300 + 400 + 500 + 200 * math.pi)
    assert [pulley.wrap_deg for pulley in geometry.pulleys] == pytest.approx([90, 143.1301, 126.8699])
    assert geometry.measured_span == 1


@pytest.mark.parametrize("way", [1, -1])
def test_an_outside_idler_presses_the_nearer_span_and_adds_wrap(way):
    geometry = trace_path([DRIVER, DRIVEN, idler(500, way * 100, outside=True)])
    # Each short span is a crossed tangent between circles of 100 and 50 mm radius.
    apart_mm = math.hypot(500, 100)
    dip = math.asin(150 / apart_mm) - math.atan2(100, 500)
    assert [pulley.wrap_deg for pulley in geometry.pulleys] == pytest.approx(
        [180 + math.degrees(dip)] * 2 + [2 * math.degrees(dip)]
    )
    assert geometry.length_mm == pytest.approx(
        1000 + 2 * math.sqrt(apart_mm**2 - 150**2) + 200 * (math.pi + dip) + 100 * dip
    )


def test_the_lists_direction_settles_which_span_an_idler_presses():
    rows = (DRIVER, DRIVEN, idler(500, 20, outside=True))
    near, far = (
        assess(DriveSpec(pulleys=rows, pulley_order=order)).geometry for order in ("anticlockwise", "clockwise")
    )
    assert near.length_mm == trace_path(rows).length_mm < far.length_mm


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([DRIVER], "two pulleys"),
        ([DRIVEN, PulleyRow(0, 0, 200)], "Exactly one"),
        ([DRIVER, idler(900, 0, outside=False)], "must be driven"),
        ([DRIVER, PulleyRow(200, 0, 200)], "1 and 2 touch"),
        ([DRIVER, DRIVEN, idler(500, 300, outside=True)], "does not touch pulley 3"),
        ([DRIVER, DRIVEN, idler(500, -3000, outside=True)], "does not touch pulley 3"),
        ([DRIVER, DRIVEN, idler(500, 10, outside=False)], "does not touch pulley 3"),
        ([DRIVER, DRIVEN, PulleyRow(500, 50, 100)], "does not touch pulley 3"),
        ([DRIVER, DRIVEN, idler(500, 60, outside=False, diameter_mm=400)], "through pulley 3"),
        ([DRIVER, PulleyRow(1000, 1000, 200), DRIVEN, PulleyRow(0, 1000, 200)], "cross itself"),
    ],
)
def test_a_path_that_cannot_exist_is_refused_with_its_cause(rows, words):
    with pytest.raises(InputError, match=words) as refusal:
        trace_path(rows)
    assert refusal.value.field == "pulleys"


places = st.integers(-10, 10).map(lambda step: 100.0 * step)
others = st.builds(
    PulleyRow,
    places,
    places,
    st.sampled_from([50.0, 100.0, 250.0]),
    st.sampled_from(["driven", "idler"]),
    st.sampled_from(["inside", "outside"]),
)


@given(
    st.lists(others, max_size=3),
    st.sampled_from(["B100", "S-250H", "R-7", "metal", "8M-1200-30"]),
    st.sampled_from(list(LAYOUTS)),
)
def test_any_list_is_refused_or_gives_a_belt_that_clears_every_pulley(rows, belt, layout):
    figures = {
        "width_mm": 30,
        "thickness_mm": 0.2,
        "alloy": "Invar 36",
        "elongation_pct": 2,
        "power_kw": 0.01,
        "driver_rpm": 900,
    }
    try:
        assessment = assess(DriveSpec(belt=belt, layout=layout, pulleys=(DRIVER, DRIVEN, *rows), **figures))
    except InputError as refusal:
        assert refusal.field in {"pulleys", "layout"}  # noqa: PT017 - a refusal is one of two right outcomes
        return
    geometry = assessment.geometry
    assert all(math.isfinite(value) for value in assessment.values.values())
    points = [station(geometry, 0, geometry.length_mm * step / 200)[0] for step in range(201)]
    assert sum(map(math.dist, points, points[1:])) == pytest.approx(geometry.length_mm, rel=0.02)
    assert all(
        math.dist(point, (each.x_mm, each.y_mm)) > each.diameter_mm / 2 - 1e-3
        for point in points
        for each in geometry.pulleys
    )


def test_each_span_has_its_own_deflection_and_frequency_and_the_longest_is_measured():
    rows = (DRIVER, PulleyRow(400, 0, 200), PulleyRow(0, 300, 200))
    assessment = assess(DriveSpec(belt="B 1828 Ld", pulleys=rows, driver_rpm=1450))
    assert [span.deflection_mm for span in assessment.spans] == pytest.approx([8, 10, 6])
    assert assessment.spans[2].frequency[0] == pytest.approx(assessment.values["frequency_min_hz"] * 500 / 300)
    assert ("Deflection, span 3 to 1", "6 mm") in [(str(step.label), str(step.result)) for step in assessment.working]
    assert "from pulley 2 to pulley 3" in " ".join(map(str, assessment.notes))


def test_moving_the_named_idler_by_the_take_up_gives_about_the_elongation():
    slack = mill(None, elongation_pct=0.5, pulleys=(DRIVER, DRIVEN, idler(500, 500, outside=False)))
    moved = trace_path((DRIVER, DRIVEN, idler(500, 500 + slack.values["take_up_mm"], outside=False)))
    assert moved.length_mm / slack.geometry.length_mm - 1 == pytest.approx(0.005, rel=0.02)
    assert "for pulley 3" in " ".join(map(str, slack.notes))


def test_a_pulley_changed_outside_the_list_is_not_ignored_in_silence():
    assert codes(mill(None, pulleys=(DRIVER, DRIVEN))) == {"pulley-list-differs"}
    assert codes(mill(None, pulleys=(DRIVER, DRIVEN), driven_pulley_mm=200)) == set()


def test_a_crossed_belt_wraps_both_pulleys_by_more_than_half():
    values = mill("crossed").values
    assert values["span_mm"] == pytest.approx(math.sqrt(1000**2 - 300**2))
    assert values["arc_deg"] == pytest.approx(180 + 2 * math.degrees(math.asin(0.3)))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_polyamide_belt_passes_every_layout_and_each_has_its_notes(layout):
    assert codes(mill(layout)) == set()
    assert (set(mill(layout).notes) != set(mill(None).notes)) is (layout != "open")


@pytest.mark.parametrize("layout", ["crossed", "half-crossed", "angular"])
def test_aramid_never_goes_on_a_twisted_drive(layout):
    worst = mill(layout, belt="TF-50", elongation_pct=0.6).findings[0]
    assert (worst.code, worst.severity) == ("wrong-for-layout", Severity.DANGER)


def test_a_half_crossed_belt_carries_80_per_cent():
    assert mill("half-crossed").values["capacity_n"] == pytest.approx(0.8 * 1163, abs=0.5)


def test_a_twisted_drive_with_no_take_up_gets_a_length_only_from_a_tape():
    assert "order_length_mm" not in mill("half-crossed", take_up=False).values
    taped = mill("half-crossed", take_up=False, tape_length_mm=3000)
    assert taped.values["order_length_mm"] == pytest.approx((3000 + 2.3 * math.pi) / 1.02)


@pytest.mark.parametrize(
    ("layout", "changes", "code"),
    [
        ("half-crossed", {"centres_mm": 499}, "centres-out-of-range"),
        ("half-crossed", {"face_width_mm": 99}, "pulley-too-narrow"),
        ("half-crossed", {"crowned": "one"}, "wrong-crown"),
        ("half-crossed", {"driven_pulley_mm": 510}, "ratio-too-high"),
        ("angular", {"centres_mm": 999}, "centres-out-of-range"),
        ("angular", {"face_width_mm": 74}, "pulley-too-narrow"),
        ("angular", {"crowned": "one"}, "wrong-crown"),
        ("tangential", {"belt": "A-3"}, "wrong-for-layout"),
        ("tangential", {"belt": "R-7"}, "wrong-for-layout"),
        ("crossed", {"belt": "B118"}, "wrong-for-layout"),
        ("live-roller", {"belt": "TCF-20EL"}, "wrong-for-layout"),
        ("live-roller", {"accumulation": "low pressure"}, "wrong-for-layout"),
        ("spindle-tape", {"belt": "W-8", "driver_pulley_mm": 20, "driven_pulley_mm": 1500}, "too-little-wrap"),
        (
            None,
            {"belt": "A-3", "pulleys": (DRIVER, DRIVEN, PulleyRow(500, 60, 130, side="outside"))},
            "wrong-for-layout",
        ),
    ],
)
def test_each_layout_has_its_own_checks(layout, changes, code):
    assert code in codes(mill(layout, **changes))


def test_a_belt_with_a_sliding_side_suits_low_pressure_accumulation():
    assert codes(mill("live-roller", belt="TF-75T", elongation_pct=0.6, accumulation="low pressure")) == set()


@pytest.mark.parametrize(
    ("tape", "to_driver", "to_spindles"),
    [("W-8", "black", "green"), ("ts 55", "green", "yellow"), ("HS-5", "green", "beige")],
)
def test_a_spindle_tape_is_fitted_by_its_colours(tape, to_driver, to_spindles):
    notes = " ".join(map(str, mill("spindle-tape", belt=tape).notes))
    assert f"the {to_driver} side to the driver pulley, and the {to_spindles} side to the spindles" in notes


TRIANGLE = (DRIVER, DRIVEN, PulleyRow(500, 400, 200))


@pytest.mark.parametrize(
    ("belt", "hertz"),
    [
        # 1100 N on 0.125 kg/m stretched by 2 %, and 70 N on 0.046 kg/m stretched by 8 %, over the 1 m span.
        ({"belt": "S-250H", "width_mm": 50, "elongation_pct": 2, "mass_kg_m2": 2.5}, 47.37),
        ({"belt": "R-7", "take_up": False}, 20.27),
    ],
)
def test_spans_set_by_marks_get_an_estimated_frequency_and_no_deflection(belt, hertz):
    drive = assess(DriveSpec(pulleys=TRIANGLE, **belt))
    assert drive.spans[0].frequency == pytest.approx((hertz * 0.9**0.5, hertz * 1.1**0.5), abs=0.01)
    assert [span.deflection_mm for span in drive.spans] == [None] * 3
    assert [step.estimate for step in drive.working if "Frequency" in str(step.label)] == [True] * 3


@pytest.mark.parametrize("belt", [{"belt": "S-250H", "width_mm": 50, "elongation_pct": 2}, {"belt": "R-7"}])
def test_no_frequency_is_given_without_the_mass_or_the_stretched_span(belt):
    assert [span.frequency for span in assess(DriveSpec(pulleys=TRIANGLE, **belt)).spans] == [None] * 3
