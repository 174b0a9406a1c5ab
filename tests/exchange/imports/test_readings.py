import pytest
from sqlmodel import select

from beltwise.exchange.tables import FORMATS
from beltwise.plant import checks
from beltwise.records.checks import Reading
from tests.exchange.importing import causes, drive_row, export_bytes, exported, imported, outcomes, previewed
from tests.support.plants import add_drive

HISTORY = """Equipo;Fecha;Hora;Fuerza (N);Después;Técnico;Observaciones
P-101;13/03/2026;09:30;20 21 22 21;40 41 40,5 39;Demo fitter;=1+1
P-101;14/06/2026;;55;;;
"""


def test_readings_are_judged_and_move_the_last_check(plant, pump):
    assert outcomes(imported(plant, HISTORY, "readings")) == ["created", "created"]

    first, second = exported(plant, "readings")
    assert (first["taken_at"], first["as_left"]) == ("2026-03-13T09:30:00+00:00", "40 41 40.5 39")
    assert (first["found_verdict"], first["left_verdict"], second["found_verdict"]) == ("slack", "good", "tight")
    assert (first["taken_by"], first["target_low"], first["target_high"]) == ("Demo fitter", 32, 48)
    assert drive_row(plant, "P-101")["last_checked_on"] == "2026-06-14"


@pytest.mark.parametrize("file_format", FORMATS)
def test_export_then_import_changes_nothing(plant, pump, file_format):
    imported(plant, HISTORY, "readings")
    checks.record_reading(plant, pump, checks.Check(method="force", as_found=[40 / 3 * 3.1], note="two\nlines"))
    checks.record_reading(plant, pump, checks.Check(belt_condition="worn", offset_mm=0, offset_over_mm=500))

    assert outcomes(imported(plant, export_bytes(plant, "readings", file_format), "readings")) == ["unchanged"] * 4
    assert outcomes(imported(plant, HISTORY, "readings")) == ["unchanged"] * 2


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("cells", "method", "values"),
    [
        (";9 lbf", "force", [40.03]),
        (";4, 4.1 kgf", "force", [39.23, 40.21]),
        (";57,5 Hz", "frequency", [57.5]),
        ("Fuerza;38/40/42", "force", [38, 40, 42]),
        ("force;38,40,42", "force", [38, 40, 42]),
    ],
)
def test_values_are_read_in_their_own_unit(plant, pump, cells, method, values):
    imported(plant, f"tag;date;method;value\nP-101;2026-03-13;{cells}", "readings")
    reading = plant.first(select(Reading))
    assert (reading.method, reading.as_found) == (method, pytest.approx(values, abs=0.01))


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("X-1;2026-03-13;40 N", "No machine has the tag"),
        ("M-2;2026-03-13;40 N", "main, feeder"),
        ("P-101;2026-03-13;40", "Say how this was measured"),
        ("P-101;2026-03-13;38,40 N", "two belts or one number"),
        ("P-101;2026-03-13;400 N", "“confirmed” column"),
        ("P-101;2026-03-13;-4 N", "outside"),
        ("P-101;2099-03-13;40 N", "future"),
        ("P-101;;40 N", "must be filled in"),
    ],
)
def test_a_doubtful_reading_is_refused_with_its_cause(plant, pump, row, cause):
    add_drive(plant, "M-2")
    add_drive(plant, "M-2", drive="feeder")
    (refusal,) = causes(previewed(plant, f"tag;date;value\n{row}", "readings"))
    assert cause in refusal


def test_another_value_at_the_same_instant_is_a_correction_that_an_old_file_cannot_undo(plant, pump):
    text = "tag,taken_at,force\nP-101,2026-03-13 09:30,{}"
    imported(plant, text.format(30), "readings")

    assert outcomes(imported(plant, text.format(40), "readings")) == ["changed"]
    assert outcomes(imported(plant, text.format(30), "readings")) == ["unchanged"]
    assert [row["as_found"] for row in exported(plant, "readings")] == [40]
    assert plant.count(select(Reading)) == 2


@pytest.mark.sqlite_only
def test_an_old_drive_list_does_not_take_back_a_recorded_check(plant, pump):
    imported(plant, HISTORY, "readings")
    assert outcomes(imported(plant, "tag,last_checked_on\nP-101,2026-01-01")) == ["unchanged"]
    assert drive_row(plant, "P-101")["last_checked_on"] == "2026-06-14"


def test_the_export_honours_its_filters_and_the_users_sites(plant, plant_as, pump):
    other = add_drive(plant, "S-1", site="South")
    imported(plant, "tag,date,force\nP-101,2026-03-13,40\nS-1,2026-03-13,41", "readings")

    def tags(reader, **filters):
        return [row["tag"] for row in exported(reader, "readings", **filters)]

    assert tags(plant, drive=str(other.id)) == tags(plant, site=str(other.machine.site_id)) == ["S-1"]
    assert tags(plant, q="cooling") == tags(plant_as("viewer", [pump.machine.site_id])) == ["P-101"]
