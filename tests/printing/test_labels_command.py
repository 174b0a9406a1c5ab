import pytest
from sqlmodel import select

from beltwise.plant import labels, machines
from beltwise.plant.settings import PlantSettings, change_settings
from beltwise.records.labels import Label
from beltwise.records.printings import Printing
from tests.printing.paper import addresses_in, text_of
from tests.support.plants import BASE_URL, add_drive

pytestmark = pytest.mark.sqlite_only


def address(plant, drive):
    return f"{BASE_URL}/m/{labels.first_codes(plant, [drive.machine_id])[drive.machine_id]}"


def test_every_machine_in_use_gets_one_label_with_its_target_and_the_printing_is_logged(run, plant, pump, tmp_path):
    mill = add_drive(plant, "M-12", drive="feeder")
    add_drive(plant, "M-12", drive="main", belts=2)
    machines.set_archived(plant, add_drive(plant, "OLD-1").machine, True)
    result = run("labels", "-o", tmp_path / "all.pdf")
    pdf = (tmp_path / "all.pdf").read_bytes()
    assert (result.exit_code, result.stderr) == (0, "")
    assert addresses_in(pdf) == sorted([address(plant, pump), address(plant, mill)])
    assert "P-101 Cooling water pump 4 × B59 Deflect 8.9 mm, 32 to 48 N" in text_of(pdf)
    assert all(words in text_of(pdf) for words in ("feeder: 4 × B59", "main: 2 × B59", "lock out"))
    logged = plant.first(select(Printing).where(Printing.address == address(plant, pump)))
    assert logged.target == "Deflect 8.9 mm, 32 to 48 N"


def test_the_extension_picks_the_format_and_the_target_can_be_left_off(run, plant, pump, tmp_path, without_pango):
    add_drive(plant, "F-1")
    run("labels", "--tag", "p-101", "--sheet", "zebra-4x2", "--no-target", "--dpi", 300, "-o", tmp_path / "one.zpl")
    zpl = (tmp_path / "one.zpl").read_text()
    assert (zpl.count("^XA"), "^PW1200" in zpl, address(plant, pump) in zpl, "Deflect" in zpl) == (1, True, True, False)
    assert [printing.target for printing in plant.all(select(Printing))] == [""]


def test_a_site_and_area_narrow_the_run_and_units_follow_the_reader(run, plant, pump, tmp_path, without_pango):
    add_drive(plant, "F-1", site="South", area="Pump house")
    run("--units", "inch-pound", "labels", "--site", "north works", "--area", "pump house", "-o", tmp_path / "one.svg")
    assert "Deflect 0.351 in, 7.2 to 10.8 lbf" in (tmp_path / "one.svg").read_text(encoding="utf-8")


def test_blank_labels_are_recorded_and_an_unreachable_address_is_warned_of(run, plant, tmp_path, without_pango):
    change_settings(plant, PlantSettings("Test plant", "UTC", "http://localhost:8000"))
    result = run("labels", "--blank", 3, "-o", tmp_path / "blank.zpl")
    codes = plant.all(select(Label.code))
    assert "http://localhost:8000, which a phone cannot reach" in result.stderr
    assert len(codes) == 3
    assert all(f"/m/{code}" in (tmp_path / "blank.zpl").read_text() for code in codes)


def test_without_pango_it_gives_the_install_line_and_a_page_for_the_browser(run, plant, pump, tmp_path, without_pango):
    result = run("labels", "-o", tmp_path / "all.pdf")
    assert result.exit_code == 1
    assert "pango" in result.stderr.partition("Install it with:")[2]
    assert not (tmp_path / "all.pdf").exists()
    assert "Deflect 8.9 mm, 32 to 48 N" in (tmp_path / "all.pdf.html").read_text(encoding="utf-8")
    assert plant.count(select(Printing)) == 1


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--tag", "P-999"], "tag: No machine has the tag “P-999”"),
        (["--sheet", "A5"], "sheet: There is no sheet called “A5”"),
        (["--blank", 2, "--sheet", "20x10"], "too small to scan"),
        (["--blank", 0], "blank: 0 is outside"),
        (["--blank", 2, "--format", "png"], "format: A picture holds one label"),
        (["--start", 22], "start_cell: Give a cell from 1 to 21"),
        (["--offset-x", "nan"], "offset_x_mm: "),
        (["--site", "Moon"], "site: There is no site called “Moon”"),
        (["--tag", "P-101", "--blank", 2], "Give only one of"),
    ],
)
def test_bad_input_names_its_cause_and_changes_nothing(run, plant, pump, tmp_path, flags, message):
    result = run("labels", *flags, "-o", tmp_path / "out.pdf")
    assert result.exit_code != 0
    assert message in result.stderr
    assert not (tmp_path / "out.pdf").exists()
    assert (plant.count(select(Label)), plant.count(select(Printing))) == (1, 0)
