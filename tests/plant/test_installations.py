from datetime import date, timedelta

import pytest

from beltwise.plant import drives, installations, specs
from beltwise.records.register import RemovalReason
from beltwise.words import ConflictError, InputError
from tests.support.plants import add_drive


def test_replacing_the_belts_closes_the_old_set_and_keeps_it(plant_as, pump):
    fitter = plant_as("fitter")
    drive = fitter.get(type(pump), pump.id)
    values = {"belt": "b-59", "maker": "Dunlop", "modules": [50, 50, 51, 49], "installed_on": date(2026, 3, 14)}
    installations.fit_belts(fitter, drive, values, reason=RemovalReason.WORN)
    new, old = installations.history(fitter, drive)
    assert (new.belt, new.belts, new.modules, new.installed_by) == ("B59", 4, [50, 50, 51, 49], "fitter")
    assert (old.removed_on, old.removal_reason, drive.installation) == (date(2026, 3, 14), "worn", new)


@pytest.mark.sqlite_only
def test_bad_belts_name_the_field_and_leave_the_old_set_open(plant, pump):
    installations.fit_belts(plant, pump, {"installed_on": date(2026, 3, 14)})
    for field, value in [
        ("installed_on", plant.today() + timedelta(days=1)),
        ("installed_on", date(2026, 3, 13)),
        ("modules", [50] * 5),
        ("modules", [500]),
        ("belts", 0),
    ]:
        with pytest.raises(InputError) as refusal:
            installations.fit_belts(plant, pump, {field: value})
        assert refusal.value.field == field
    assert installations.history(plant, pump).total == 2


@pytest.mark.sqlite_only
def test_two_people_cannot_both_replace_the_same_set(plant, pump):
    seen = pump.installation.id
    installations.fit_belts(plant, pump, {}, replacing_id=seen)
    with pytest.raises(ConflictError):
        installations.fit_belts(plant, pump, {}, replacing_id=seen)


@pytest.mark.sqlite_only
def test_new_belts_are_set_to_the_top_of_the_band_until_they_have_run_in(plant, pump):
    installations.fit_belts(plant, pump, {"installed_on": plant.today() - timedelta(days=4)})
    assert specs.assess_drive(plant, pump).values["force_set_n"] == 40
    installations.fit_belts(plant, pump, {})
    assert specs.assess_drive(plant, pump).values["force_set_n"] == 48


@pytest.mark.sqlite_only
def test_a_makers_target_is_not_applied_to_a_different_belt(plant):
    drive = add_drive(plant, maker_force_min_n=30, maker_force_max_n=40, maker_deflection_mm=9)
    installations.fit_belts(plant, drive, {"belt": "b 59"})
    assert specs.assess_drive(plant, drive).method == "maker"
    installations.fit_belts(plant, drive, {"belt": "BX59"})
    assert (drive.belt, specs.assess_drive(plant, drive).method) == ("B59", "bs3790")
    installations.fit_belts(plant, drive, {"belt": "BX59"}, respecify=True)
    assert (drive.belt, specs.assess_drive(plant, drive).method) == ("BX59", "bs3790")


@pytest.mark.sqlite_only
def test_a_correction_to_the_drive_reaches_assumed_belts_but_not_fitted_ones(plant, plant_as, pump):
    drives.edit_drive(plant, pump, {"belt": "B60"})
    assert pump.installation.belt == "B60"
    fitter = plant_as("fitter")
    installations.fit_belts(fitter, fitter.get(type(pump), pump.id), {})
    drives.edit_drive(plant, pump, {"belt": "B61"})
    assert (pump.belt, pump.installation.belt) == ("B61", "B60")


def test_a_fitting_that_arrives_late_does_not_replace_belts_fitted_after_it(plant, pump):
    newer = installations.fit_belts(plant, pump, {"maker": "Texrope"})
    with pytest.raises(ConflictError):
        installations.fit_belts(plant, pump, {"maker": "Dunlop"}, at=newer.installed_at - timedelta(seconds=1))
    assert pump.installation.maker == "Texrope"
