from datetime import UTC, date, datetime, timedelta

import pytest
from bs4 import BeautifulSoup
from hypothesis import given
from hypothesis import strategies as st

from beltwise.drawing.chart import Band, Bar, Marker, Point, Ribbon, Series, bar_chart, time_chart
from beltwise.drawing.chart.axes import time_ticks, value_ticks, wall_clock

JANUARY, MARCH = date(2026, 1, 1), date(2026, 3, 1)


def parsed(chart):
    return BeautifulSoup(chart, "html.parser")


def test_a_point_on_a_bands_edge_is_drawn_on_that_edge():
    points = [Point(JANUARY, 48), Point(MARCH, 32)]
    chart = parsed(time_chart("", "N", [Band("", 32, 48), Series("", points, shape="dot")]))
    band = chart.select_one(".chart-area")
    first, last = chart.select(".chart-dot")
    assert float(first["cy"]) == pytest.approx(float(band["y"]))
    assert float(last["cy"]) == pytest.approx(float(band["y"]) + float(band["height"]), abs=0.02)
    assert float(first["cx"][:-1]) + float(last["cx"][:-1]) == pytest.approx(100)


def test_typed_markup_stays_text_and_no_inline_style_is_used():
    typed = '<script>"x"</script>'
    series = Series(typed, [Point(JANUARY, 1, hint=typed)], shape="diamond")
    for chart in (time_chart(typed, typed, [series]), bar_chart(typed, [Bar(typed, 1, typed)])):
        assert not parsed(chart).select("script, style, [style]")
        assert typed in parsed(chart).get_text()


def test_the_legend_names_each_drawn_layer_once():
    layers = [
        Ribbon("Likely range", [(JANUARY, 30, 40), (MARCH, 20, 38)]),
        Marker("New belts", JANUARY),
        Marker("New belts", datetime(2026, 2, 1, tzinfo=UTC)),
        Series("Nothing", []),
    ]
    legend = parsed(time_chart("", "N", layers)).select(".chart-legend li")
    assert [entry.get_text() for entry in legend] == ["Likely range", "New belts"]


def test_a_chart_with_nothing_to_draw_is_empty():
    assert time_chart("", "N", [Band("Target", 32, 48), Series("Found", [])]) == ""
    assert bar_chart("", []) == ""


@pytest.mark.parametrize(
    ("values", "full", "widths"),
    [((5, 20), None, ["25%", "100%"]), ((5, 20), 100, ["5%", "20%"]), ((0,), None, ["0%"])],
)
def test_bars_are_as_long_as_their_share(values, full, widths):
    chart = parsed(bar_chart("", [Bar("", value, "") for value in values], full=full))
    assert [bar["width"] for bar in chart.select(".chart-bar")] == widths


@given(st.integers(-(10**7), 10**7), st.integers(0, 10**7))
def test_value_ticks_enclose_the_data(low_hundredths, range_hundredths):
    low, high = low_hundredths / 100, (low_hundredths + range_hundredths) / 100
    ticks = value_ticks(low, high)
    assert ticks[0] <= low <= high <= ticks[-1]
    assert 2 <= len(set(ticks)) == len(ticks) <= 8


@pytest.mark.parametrize("hours", [2, 7, 30, 100, 400, 1500, 2800, 9000, 40_000, 300_000])
def test_any_period_gets_a_few_distinct_time_labels(hours):
    start = wall_clock(datetime(2026, 1, 17, 9, 30, tzinfo=UTC))
    ticks = time_ticks(start, start + timedelta(hours=hours))
    assert 2 <= len(ticks) <= 9
    assert all(label for _at, label in ticks)
