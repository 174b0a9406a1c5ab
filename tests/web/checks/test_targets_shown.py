"""Wherever the crew meets a target, it comes with what makes it safe to use."""

import pytest

from beltwise.engineering.assessment import Measure
from beltwise.plant import drives
from beltwise.plant.checks import Check, record_reading
from beltwise.web.assessments import unbroken
from tests.support.fittings import FLAT
from tests.support.plants import add_drive

pytestmark = pytest.mark.sqlite_only
# Dunlop's banded example.
BANDED = {"belt": "3/B110", "belts": 1, "driver_pulley_mm": 224, "driven_pulley_mm": 400, "centres_mm": 927}


@pytest.mark.parametrize(
    ("path", "holder"),
    [
        ("", ".target"),
        ("/check", "#check .card"),
        ("/fit", "#step-tension"),
        ("/troubleshoot/v-slip", "#cause-v-slack"),
    ],
)
def test_a_banded_force_says_that_it_is_for_all_ribs_and_to_lock_out(client_as, plant, path, holder):
    compressor = add_drive(plant, "C-204", **BANDED, driver_rpm=1450)
    shown = client_as("fitter").get(f"/drives/{compressor.id}{path}").soup.select_one(holder).text
    assert all(words in shown for words in ("76 to 116 N", "all 3 ribs together", "Isolate and lock out first"))


def test_a_reading_gives_no_advice_once_its_target_has_changed(client_as, plant, pump):
    reading = record_reading(plant, pump, Check(method=Measure.FORCE, as_found=[29]))
    fitter = client_as("fitter")
    assert "Tighten to 40 N" in fitter.get(f"/readings/{reading.id}").words
    drives.edit_drive(plant, pump, {"driver_rpm": 1450})
    shown = fitter.get(f"/readings/{reading.id}").words
    assert "The target has changed" in shown
    assert "Tighten" not in shown


def test_a_drive_with_no_target_offers_only_the_ways_that_suit_its_belt(client_as, plant, pump):
    drives.edit_drive(plant, pump, {"centres_mm": None})
    shown = client_as("fitter").get(f"/drives/{pump.id}/check")
    assert [radio["value"] for radio in shown.soup.select("[name=method]")] == ["force", "frequency"]


def test_marks_redrawn_on_a_tight_belt_go_at_the_stretched_spacing(client_as, plant):
    """At the slack spacing, the next check would call the belt slack and have it stretched twice over."""
    mill = add_drive(plant, "M-12", **FLAT)
    assert "draw new ones 1020 mm apart" in client_as("fitter").get(f"/drives/{mill.id}/fit/flat-refit").words


def test_a_spacing_measured_now_is_for_the_calculator_and_not_the_drive(client_as, pump):
    fitter = client_as("fitter")
    assert fitter.get("/calculator").soup.select("[name=measured_marks_mm]")
    assert not fitter.get(f"/drives/{pump.id}/edit").soup.select("[name=measured_marks_mm]")


def test_a_figure_stays_on_one_line_and_text_stays_text():
    assert unbroken("<b> 52 to 58 Hz, B59 belt") == '&lt;b&gt; <span class="unbroken">52 to 58 Hz,</span> B59 belt'
