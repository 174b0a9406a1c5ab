"""An export carries what a fresh plant needs to give the same labels and targets."""

import pytest

from beltwise.exchange.drive_columns import DRIVE_COLUMNS
from beltwise.exchange.tables import FORMATS
from beltwise.plant import drives, installations, labels, machines, specs
from beltwise.plant.context import Database
from beltwise.settings import Settings
from tests.exchange.importing import causes, drive_row, export_bytes, exported, imported, outcomes, previewed

PUMP = "tag,belt,belts,driver_pulley_mm,driven_pulley_mm,centres_mm,driver_rpm\nP-1,B59,4,137,265,450,1160\n"
MAKERS_TARGET = {"maker_force_min_n": 35, "maker_force_max_n": 44, "maker_deflection_mm": 7, "hours_per_day": 16}


@pytest.fixture
def fresh_plant(tmp_path):
    database = Database(Settings(data_dir=tmp_path / "fresh", database_url=None))
    database.migrate()
    with database.open() as plant:
        yield plant
    database.engine.dispose()


def pump(plant):
    plant.session.expire_all()
    return machines.machine_tagged(plant, "P-1").drives[0]


def remarks(report):
    return [str(remark) for result in report.results for remark in result.remarks]


@pytest.mark.parametrize("file_format", FORMATS)
def test_a_fresh_plant_gets_the_same_codes_and_targets(plant, fresh_plant, file_format):
    imported(plant, PUMP + "X-9,,,,,,\n")
    drives.edit_drive(plant, pump(plant), MAKERS_TARGET)
    installations.correct_installation(plant, pump(plant).installation, {"used": True})
    file = export_bytes(plant, "drives", file_format)

    imported(fresh_plant, file)

    assert exported(fresh_plant) == exported(plant)
    assert labels.find_label(fresh_plant, drive_row(plant, "X-9")["code"]).machine.tag == "X-9"
    assert str(specs.assess_drive(fresh_plant, pump(fresh_plant)).target.headline) == "Deflect 7 mm, 35 to 44 N"
    assert pump(fresh_plant).installation.used
    assert outcomes(imported(plant, file)) == ["unchanged"] * 2


def test_a_plant_with_nothing_more_exports_the_fixed_columns_alone(plant):
    imported(plant, PUMP)
    assert list(exported(plant)[0]) == [*DRIVE_COLUMNS, "code"]


def test_a_code_goes_to_one_machine_and_never_replaces_another(plant):
    report = imported(plant, "tag,code\nA,7K3MQ9X0\nB,7K3MQ9X0\nC,SAP-17\n")
    imported(plant, "tag,code\nA,22222222\nD,7K3MQ9X0\n")

    codes = [row["code"] for row in exported(plant)]
    assert (codes[0], len(set(codes)), len(remarks(report))) == ("7K3MQ9X0", 4, 2)


def test_another_systems_code_is_not_a_label_code(plant):
    imported(plant, "Tag,Código\nA,10004567\n")
    assert drive_row(plant, "A")["code"] != "10004567"


def test_a_makers_target_does_not_follow_a_change_of_belt(plant):
    imported(plant, PUMP)
    drives.edit_drive(plant, pump(plant), MAKERS_TARGET)
    edited = export_bytes(plant, "drives", "csv").replace(b",B59,", b",B60,")

    assert causes(previewed(plant, edited)) == [
        "2 other_inputs: These figures were given for B59. Change them or empty the cell."
    ]


def test_a_blank_cell_keeps_the_other_inputs_and_braces_clear_them(plant):
    imported(plant, PUMP)
    drives.edit_drive(plant, pump(plant), {"hours_per_day": 16})

    imported(plant, "tag,centres_mm,other_inputs\nP-1,452,\n")
    assert pump(plant).details == {"hours_per_day": 16}
    imported(plant, "tag,other_inputs\nP-1,{}\n")
    assert pump(plant).details == {}


@pytest.mark.parametrize("cell", ["heavy", "[1]", '{"belts": 2}', '{"colour": 1}', '{"hours_per_day": 99}'])
def test_other_inputs_that_make_no_sense_are_refused(plant, cell):
    (cause,) = causes(imported(plant, f"tag\tother_inputs\nP-1\t{cell}\n"))
    assert cause.startswith("2 other_inputs: ")
