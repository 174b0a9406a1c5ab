from datetime import timedelta

import pytest
import time_machine

from beltwise.plant import drives, label_facts, labels, machines, printings
from beltwise.plant.machine_list import MachineFilter
from beltwise.plant.settings import PlantSettings, change_settings
from beltwise.printing.machine_labels import content_of
from beltwise.words import Reader, Units, reading_as
from tests.support.planning import FLAT
from tests.support.plants import add_drive


def print_labels(plant, label_ids=None, *, with_targets=True):
    facts = label_facts.facts_of(plant, label_ids or label_facts.label_ids_for(plant, MachineFilter()))
    carried = [printings.Carried.of(each, plant.now) for each in facts]
    printings.log_printing(plant, [each if with_targets else each.without_target() for each in carried])


def listed(plant):
    return [
        (label.now.tag, *(str(change.reason) for change in label.changes)) for label in printings.out_of_date(plant)
    ]


def test_a_changed_target_is_listed_with_both_figures_until_it_is_reprinted(plant, pump):
    add_drive(plant, "P-102")
    print_labels(plant)
    drives.edit_drive(plant, pump, {"centres_mm": 460})
    ((change,),) = (label.changes for label in printings.out_of_date(plant))
    # 0.02 × √(460² − 64²) = 9.11
    assert (change.printed, change.now) == ("Deflect 8.9 mm, 32 to 48 N", "Deflect 9.1 mm, 32 to 48 N")
    printings.review_printings(plant)
    assert listed(plant) == [("P-101", "New target")]
    print_labels(plant, printings.out_of_date_ids(plant))
    assert listed(plant) == []
    assert len(printings.history(plant, pump.machine)) == 2


@pytest.mark.sqlite_only
def test_another_language_or_an_edit_that_leaves_the_label_true_lists_nothing(plant, pump):
    with reading_as(Reader("es", Units.INCH_POUND)):
        print_labels(plant)
    drives.edit_drive(plant, pump, {"power_kw": 5.5})
    assert listed(plant) == []


@pytest.mark.sqlite_only
def test_a_flat_belts_label_gives_its_width_and_goes_out_of_date_with_it(plant):
    mill = add_drive(plant, "M-12", **FLAT)
    (facts,) = label_facts.facts_of(plant, label_facts.label_ids_for(plant, MachineFilter()))
    assert content_of(facts, with_targets=True).lines[0].text == "S-250H, 50 mm wide"
    print_labels(plant)
    drives.edit_drive(plant, mill, {"width_mm": 60})
    assert [tag for tag, *_reasons in listed(plant)] == ["M-12"]


@pytest.mark.sqlite_only
def test_a_change_that_is_undone_leaves_the_list(plant, pump):
    print_labels(plant)
    drives.edit_drive(plant, pump, {"centres_mm": 460})
    printings.review_printings(plant)
    drives.edit_drive(plant, pump, {"centres_mm": 450})
    assert listed(plant) == []


@pytest.mark.sqlite_only
def test_a_label_printed_without_its_target_is_dated_only_by_its_belts_or_tag(plant, pump):
    print_labels(plant, with_targets=False)
    drives.edit_drive(plant, pump, {"centres_mm": 460})
    assert listed(plant) == []
    drives.edit_drive(plant, pump, {"belts": 3})
    machines.edit_machine(plant, pump.machine, {"tag": "P-1"})
    assert listed(plant) == [("P-1", "Other belts", "New tag")]


def test_a_new_address_dates_every_label_in_use_that_the_reader_may_see(plant, plant_as, pump):
    other, gone = add_drive(plant, "F-1", site="South"), add_drive(plant, "OLD-1")
    print_labels(plant)
    print_labels(plant, [label.id for label in labels.add_blank_labels(plant, 1)])
    add_drive(plant, "NEVER-PRINTED")
    machines.set_archived(plant, gone.machine, True)
    change_settings(plant, PlantSettings("Test plant", "UTC", "https://belts.example"))
    assert listed(plant) == [("F-1", "New address"), ("P-101", "New address"), ("", "New address")]
    assert [row[0] for row in listed(plant_as("planner", [other.machine.site_id]))] == ["F-1", ""]


@pytest.mark.sqlite_only
def test_reviewed_labels_are_not_assessed_again_until_the_review_expires(plant, pump, queries):
    print_labels(plant)
    drives.edit_drive(plant, pump, {"power_kw": 5.5})
    printings.review_printings(plant)
    with queries() as reviewed:
        printings.out_of_date_ids(plant)
    with time_machine.travel(plant.now + timedelta(days=3)), queries() as expired:
        printings.out_of_date_ids(plant)
    assert len([statement for statement in reviewed if "FROM printings" not in statement]) <= 1
    assert any(statement.startswith("SELECT drives") for statement in expired)


@pytest.mark.sqlite_only
def test_reading_labels_takes_four_queries_however_many_machines(plant, queries):
    with plant.writing():
        for number in range(12):
            add_drive(plant, f"P-{number}")
    label_ids = label_facts.label_ids_for(plant, MachineFilter())
    with queries() as made:
        assert len(list(label_facts.facts_of(plant, label_ids))) == 12
    assert len([statement for statement in made if "FROM settings" not in statement]) == 4


@pytest.mark.sqlite_only
def test_a_label_says_when_its_target_comes_with_a_warning_and_has_none_for_a_half_known_drive(plant):
    add_drive(plant, "A-1", centres_mm=520)
    add_drive(plant, "B-2", centres_mm=None)
    facts = label_facts.facts_of(plant, label_facts.label_ids_for(plant, MachineFilter()))
    mismatched, half_known = (content_of(each, with_targets=True) for each in facts)
    assert mismatched.footnote.endswith("Scan for warnings.")
    assert (half_known.lines[0].text, half_known.has_details) == ("4 × B59", False)


@pytest.mark.sqlite_only
def test_a_page_says_how_many_labels_it_had_no_time_for_until_the_review_catches_up(plant, pump, monkeypatch):
    monkeypatch.setattr(printings, "MOST_ASSESSED_FOR_A_PAGE", 1)
    edited = [pump, add_drive(plant, "P-102")]
    print_labels(plant)
    for drive in edited:
        drives.edit_drive(plant, drive, {"centres_mm": 460})
    assert (len(listed(plant)), printings.unreviewed_count(plant), len(printings.out_of_date_ids(plant))) == (1, 1, 2)
    printings.review_printings(plant)
    assert (len(listed(plant)), printings.unreviewed_count(plant)) == (2, 0)


def test_a_machine_with_a_second_label_is_printed_with_its_first_code(plant, pump):
    first = labels.first_codes(plant, [pump.machine_id])[pump.machine_id]
    labels.link_label(plant, labels.add_blank_labels(plant, 1)[0], pump.machine)
    facts = label_facts.facts_of(plant, label_facts.label_ids_for(plant, MachineFilter()))
    assert [each.code for each in facts] == [first]
