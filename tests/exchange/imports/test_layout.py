import pytest

from beltwise.exchange.imports.belt_cells import split_belt_and_count
from beltwise.exchange.imports.kind import kind_named, kind_names
from beltwise.exchange.imports.layout import find_layout
from beltwise.exchange.tables import Sheet
from beltwise.words import LANGUAGES, Reader, reading_as

DRIVES = kind_named("drives").fields


def matched(*rows, fields=DRIVES):
    layout = find_layout(Sheet("", rows), fields)
    return [f"{each.field} {each.unit.symbol if each.unit else ''}".strip() for each in layout.columns]


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ("DRIVER_PULLEY_MM", "driver_pulley_mm mm"),
        ("power_kw (kW)", "power_kw kW"),
        ("driverPulley", "driver_pulley_mm"),
        ("Motor Sheave P.D. (in)", "driver_pulley_mm in"),
        ("Ø polea motriz [mm]", "driver_pulley_mm mm"),
        ("Diámetro de la polea conducida（cm）", "driven_pulley_mm cm"),
        ("Center Distance, inches", "centres_mm in"),
        ("Centres in mm", "centres_mm mm"),
        ("Distancia entre ejes (pulg.)", "centres_mm in"),
        ("Motor HP", "power_kw hp"),
        ("Potencia (CV)", "power_kw CV"),
        ("kW", "power_kw kW"),
        ("R.P.M.", "driver_rpm rpm"),
        ("No. of belts", "belts"),
        ("Nº correas", "belts"),
        ("Tipo de correa", "belt"),
        ("Última revisión", "last_checked_on"),
        ("Check interval (weeks)", "interval_days weeks"),
        ("Elongation %", "elongation_pct %"),
    ],
)
def test_a_heading_is_matched_by_its_meaning(heading, expected):
    assert matched(["Tag", heading]) == ["tag", expected]


@pytest.mark.parametrize(
    "heading",
    ["Fan RPM", "Belt price", "Small pulley", "Centres (cubits)", "Centres (kW)", "centres_mm (in)", "Next check"],
)
def test_a_heading_that_could_mislead_is_left_unmatched(heading):
    assert matched(["Tag", heading]) == ["tag", ""]


@pytest.mark.parametrize("kind", kind_names())
def test_every_template_is_matched_in_full(kind):
    headings = kind_named(kind).template_columns
    assert [each.split()[0] for each in matched(headings, fields=kind_named(kind).fields)] == headings


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_words_of_our_own_pages_work_as_headings(language):
    with reading_as(Reader(language)):
        headings = [field.name if field.from_export else str(field.label) for field in DRIVES]
    assert matched(headings) == [field.name for field in DRIVES]


def test_machine_is_the_tag_only_where_nothing_else_is():
    assert matched(["Machine", "Belt"]) == ["tag", "belt"]
    assert matched(["Machine", "Asset No."]) == ["name", "tag"]
    assert matched(["Código", "Máquina"]) == ["tag", "name"]


def test_belts_is_the_code_where_the_column_holds_codes():
    assert matched(["Tag", "Belts"], ["A", "4 x B59"]) == ["tag", "belt"]
    assert matched(["Tag", "Belts"], ["A", "4"]) == ["tag", "belts"]
    assert matched(["Tag", "Correas", "Correa"], ["A", "4", "metal"]) == ["tag", "belts", "belt"]


def test_a_title_is_not_taken_for_the_headings():
    assert matched(["Equipment"], [], ["Site", "North"], ["Tag", "Belt"], ["A", "B59"]) == ["tag", "belt"]


def test_a_first_machine_tagged_like_a_unit_is_no_row_of_units():
    assert find_layout(Sheet("", [["Tag", "Centres"], ["M", ""]]), DRIVES).first_data_row == 1


def test_units_are_taken_from_a_row_below_or_a_group_above():
    assert matched(["Tag", "Centres", "Power"], ["-", "[in]", "hp"]) == ["tag", "centres_mm in", "power_kw hp"]
    assert matched(["Tag", "Pulleys (in)", ""], ["Tag", "Driver", "Driven"], ["A", "5", "9"]) == [
        "tag",
        "driver_pulley_mm in",
        "driven_pulley_mm in",
    ]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("4xB59", ("B59", 4)),
        ("B59 × 4", ("B59", 4)),
        ("(2) 5VX800", ("5VX800", 2)),
        ("2 x 17 x 1500", ("17x1500", 2)),
        ("2 x 3/B100", ("3/B100", 2)),
        ("3 x Gates 9341", ("GATES 9341", 3)),
        ("3VX500", ("3VX500", None)),
        ("17 x 1500", ("17x1500", None)),
    ],
)
def test_a_count_is_split_from_its_belt_but_never_from_a_code(cell, expected):
    assert split_belt_and_count(cell) == expected
