import pytest

pytestmark = pytest.mark.sqlite_only

PUMP = "belt=B59&belts=4&driver_pulley_mm=137&driven_pulley_mm=265&centres_mm=450&driver_rpm=1160"
MILL = "belt=S-250H&driver_pulley_mm=200&driven_pulley_mm=400&centres_mm=1000"


def test_the_key_figures_are_shown_without_opening_the_working(client_as):
    reply = client_as("viewer").get(f"/calculator?{PUMP}&power_kw=7.457&service_factor=1.2")
    facts = " ".join(reply.soup.select_one(".card > .facts").get_text(" ").split())
    assert "Belt speed 8.32 m/s" in facts
    assert "Belts needed 4 (estimate)" in facts


def test_a_doubt_about_the_target_is_read_before_the_drawing(client_as):
    words = client_as("viewer").get(f"/calculator?{MILL}&elongation_pct=4").words
    assert words.index("An elongation of 4 % is outside") < words.index("Between the marks")
