import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from beltwise.engineering import InputError
from beltwise.engineering.geometry import centres_for_length, two_pulleys

diameters = st.floats(10, 3000)
gaps = st.floats(0.5, 10_000)


@given(diameters, diameters, gaps, st.booleans())
def test_length_and_centres_invert(first, second, gap, crossed):
    centres = (first + second) / 2 + gap
    length = two_pulleys(first, second, centres, crossed=crossed).length_mm
    assert centres_for_length(first, second, length, crossed=crossed) == pytest.approx(centres, abs=1e-5)


@given(diameters, diameters, gaps)
def test_swapping_the_pulleys_keeps_span_arc_and_length(first, second, gap):
    centres = (first + second) / 2 + gap
    one, other = two_pulleys(first, second, centres), two_pulleys(second, first, centres)
    assert (one.span_mm, one.arc_deg, one.length_mm) == pytest.approx((other.span_mm, other.arc_deg, other.length_mm))


@given(diameters, diameters, gaps, st.booleans())
def test_spans_run_from_rim_to_rim(first, second, gap, crossed):
    geometry = two_pulleys(first, second, (first + second) / 2 + gap, crossed=crossed)
    for span, leaves, meets in zip(geometry.spans, geometry.pulleys, reversed(geometry.pulleys), strict=True):
        assert math.dist(span.start, span.end) == pytest.approx(span.length_mm)
        assert math.dist(span.start, (leaves.x_mm, leaves.y_mm)) == pytest.approx(leaves.diameter_mm / 2)
        assert math.dist(span.end, (meets.x_mm, meets.y_mm)) == pytest.approx(meets.diameter_mm / 2)


def test_a_crossed_belt_wraps_more_than_half_of_both_pulleys():
    # (D + d)/2C is 0.5, so each span leans by 30°.
    geometry = two_pulleys(200, 400, 600, crossed=True)
    assert [pulley.wrap_deg for pulley in geometry.pulleys] == pytest.approx([240, 240])
    assert geometry.length_mm == pytest.approx(2 * 519.615 + math.pi * 600 * 240 / 360, abs=0.01)


@pytest.mark.parametrize("centres", [201, 100])
def test_pulleys_that_touch_or_overlap_are_refused(centres):
    with pytest.raises(InputError, match=r"centres_mm: .*201 mm"):
        two_pulleys(137, 265, centres)


def test_a_belt_too_short_for_its_pulleys_has_no_centres():
    assert centres_for_length(137, 265, 1000) is None
