import pytest
from sqlmodel import select

from beltwise.plant import labels, machines, places
from beltwise.plant.machine_list import MachineFilter, list_machines
from beltwise.records.register import Site
from beltwise.words import ConflictError, ForbiddenError, InputError
from tests.support.plants import add_drive


def tags(plant, **wanted):
    return [machine.tag for machine in list_machines(plant, MachineFilter(**wanted))]


def test_a_tag_is_enough_and_gets_the_first_site_and_a_label(plant, pump):
    machine = machines.add_machine(plant, {"tag": " 00420 "})
    (label,) = labels.labels_of(plant, machine)
    assert (machine.tag, machine.site.name, machine.area) == ("00420", "North works", None)
    assert labels.find_label(plant, f"https://old.example/sub/m/{label.code.lower()}").machine is machine


def test_a_tag_is_unique_in_any_case_and_a_refusal_changes_nothing(plant):
    machines.add_machine(plant, {"tag": "Ñ-1"})
    with pytest.raises(ConflictError) as refusal:
        machines.add_machine(plant, {"tag": "ñ-1", "site": "New site"})
    assert refusal.value.field == "tag"
    assert plant.count(select(Site)) == 1


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("field", "value"), [("tag", " "), ("tag", "x" * 41), ("name", "a\0b"), ("criticality", "high"), ("walk_order", -1)]
)
def test_bad_input_names_its_field(plant, field, value):
    with pytest.raises(InputError) as refusal:
        machines.add_machine(plant, {"tag": "T-1", field: value})
    assert refusal.value.field == field


def test_a_moved_machine_keeps_its_label_and_a_stale_edit_conflicts(plant, pump):
    machine, codes = pump.machine, labels.first_codes(plant, [pump.machine_id])
    machines.edit_machine(plant, machine, {"site": "South", "area": "Quarry"}, version=1)
    assert (machine.place, labels.first_codes(plant, [machine.id])) == ("South · Quarry", codes)
    with pytest.raises(ConflictError):
        machines.edit_machine(plant, machine, {"name": "Pump"}, version=1)


def test_search_finds_a_tag_a_name_a_belt_or_a_code_and_takes_wildcards_as_text(plant, pump):
    add_drive(plant, "F-1", name="Zuluftventilator SÜD", site="South", belt="B60")
    code = labels.first_codes(plant, [pump.machine_id])[pump.machine_id]
    assert [tags(plant, search=text) for text in ("p-1", "süd", "b 59", code.lower(), "%", "_")] == [
        ["P-101"],
        ["F-1"],
        ["P-101"],
        ["P-101"],
        [],
        [],
    ]
    assert tags(plant, site_id=places.existing_site(plant, "south").id) == ["F-1"]
    assert tags(plant, area_id=pump.machine.area_id) == ["P-101"]


@pytest.mark.sqlite_only
def test_a_planner_archives_a_machine_and_a_fitter_may_not(plant, plant_as, pump):
    with pytest.raises(ForbiddenError):
        machines.set_archived(plant_as("fitter"), pump.machine, True)
    machines.set_archived(plant, pump.machine, True)
    assert (tags(plant), tags(plant, archived=True)) == ([], ["P-101"])


@pytest.mark.sqlite_only
def test_the_list_is_paged_in_a_fixed_number_of_queries(plant, queries):
    with plant.writing():
        for number in range(55):
            machines.add_machine(plant, {"tag": f"M-{number:02}"})
    with queries() as made:
        last = list_machines(plant, MachineFilter(), page=99)
    assert (last.number, last.total, last.items[0].tag, len(made)) == (2, 55, "M-50", 3)
