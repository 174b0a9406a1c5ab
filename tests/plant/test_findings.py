import re
from pathlib import Path

import pytest
from sqlmodel import select

from beltwise import engineering
from beltwise.engineering import Family, Severity
from beltwise.plant import drives, machines, specs
from beltwise.plant.findings import storing
from beltwise.plant.findings.listing import FindingFilter, State, accept, audit, find_findings, reopen
from beltwise.plant.findings.titles import TITLES
from beltwise.plant.machine_list import MachineFilter
from beltwise.records.findings import DriveFinding
from beltwise.words import ConflictError, ForbiddenError, InputError, NotFoundError, Reader, Units, reading_as
from tests.support.plants import add_drive

FLAT = {"belt": "S-250H", "belts": 1, "elongation_pct": 2, "driver_pulley_mm": 200, "centres_mm": 900}
SMALL_PULLEY = FLAT | {"driver_pulley_mm": 80}
TWISTED_ARAMID = FLAT | {"belt": "TF-50", "elongation_pct": 0.6, "layout": "crossed"}


def listed(plant, **wanted):
    return [(row.tag, row.finding.code) for row in audit(plant, FindingFilter(**wanted)).page]


@pytest.fixture
def mill(plant):
    return add_drive(plant, "M-1", site="North", **SMALL_PULLEY)


def test_the_worst_come_first_and_critical_machines_first_among_equals(plant, mill):
    add_drive(plant, "Z-9", **TWISTED_ARAMID)
    add_drive(plant, "N-2", criticality="critical", **SMALL_PULLEY)
    add_drive(plant, "A-1", **FLAT, flanged=True)
    assert listed(plant) == [
        ("Z-9", "wrong-for-layout"),
        ("N-2", "pulley-too-small"),
        ("M-1", "pulley-too-small"),
        ("A-1", "flanged-pulley"),
    ]


def test_each_filter_narrows_the_list_and_the_counts_follow(plant, mill):
    other = add_drive(plant, "Z-9", site="South", **TWISTED_ARAMID)
    for wanted in (
        {"severity": Severity.DANGER},
        {"code": "wrong-for-layout"},
        {"drive_id": other.id},
        {"machines": MachineFilter(site_id=other.machine.site_id)},
        {"machines": MachineFilter(search="tf 50")},
    ):
        assert listed(plant, **wanted) == [("Z-9", "wrong-for-layout")]
    assert listed(plant, family=Family.V) == []
    found = audit(plant, FindingFilter(severity=Severity.DANGER), number=99)
    assert (found.page.total, found.by_severity[Severity.WARNING], dict(found.by_code)) == (
        1,
        1,
        {"wrong-for-layout": 1},
    )


def test_a_stored_finding_is_the_drives_own_and_reads_in_each_readers_units(plant, mill):
    (row,) = find_findings(plant, FindingFilter())
    assert (row.finding,) == specs.assess_drive(plant, mill).findings
    with reading_as(Reader(units=Units.INCH_POUND)):
        assert "3.15 in" in row.finding.message


def test_mending_or_archiving_a_drive_takes_its_finding_off_the_list(plant, mill):
    machines.set_archived(plant, mill.machine, True)
    assert listed(plant) == []
    machines.set_archived(plant, mill.machine, False)
    assert len(listed(plant)) == 1
    drives.edit_drive(plant, mill, {"driver_pulley_mm": 100})
    assert listed(plant) == []


def test_an_acceptance_outlasts_other_changes_and_lapses_when_its_figures_change(plant, plant_as, mill):
    accept(plant_as("planner"), mill.id, "pulley-too-small", "No room for more")
    drives.edit_drive(plant, mill, {"centres_mm": 950})
    (row,) = find_findings(plant, FindingFilter(state=State.ACCEPTED))
    assert (row.reason, row.accepted_by, listed(plant)) == ("No room for more", "planner", [])
    drives.edit_drive(plant, mill, {"driver_pulley_mm": 60})
    assert listed(plant) == [("M-1", "pulley-too-small")]


def test_an_accepted_finding_can_be_reopened_but_not_accepted_twice(plant, mill):
    accept(plant, mill.id, "pulley-too-small", "Known")
    with pytest.raises(ConflictError):
        accept(plant, mill.id, "pulley-too-small", "Known again")
    reopen(plant, mill.id, "pulley-too-small")
    assert len(listed(plant)) == 1


def test_accepting_needs_a_planner_a_reason_and_the_finding_as_it_stands(plant, plant_as, mill):
    with pytest.raises(ForbiddenError):
        accept(plant_as("fitter"), mill.id, "pulley-too-small", "Fine")
    with pytest.raises(InputError, match="reason"):
        accept(plant, mill.id, "pulley-too-small", " ")
    with pytest.raises(NotFoundError):
        accept(plant, mill.id, "overloaded", "Fine")
    with pytest.raises(ConflictError):
        accept(plant, mill.id, "pulley-too-small", "Fine", seen="an older one")
    assert len(listed(plant)) == 1


def test_a_planner_sees_and_accepts_only_within_their_sites(plant, plant_as, mill):
    other = add_drive(plant, "Z-9", site="South", **TWISTED_ARAMID)
    southern = plant_as("planner", [other.machine.site_id])
    assert (listed(southern), audit(southern, FindingFilter()).page.total) == ([("Z-9", "wrong-for-layout")], 1)
    with pytest.raises(NotFoundError):
        accept(southern, mill.id, "pulley-too-small", "Not mine")


def test_new_rules_reassess_every_drive_once_and_report_one_that_they_refuse(plant, mill, monkeypatch, queries):
    broken = add_drive(plant, "B-1", **FLAT)
    storing.refresh_if_stale(plant)
    with plant.writing():
        plant.session.delete(plant.first(select(DriveFinding)))
        broken.installation.elongation_pct = 19
    with queries() as made:
        storing.refresh_if_stale(plant)
    assert (len(made) <= 1, listed(plant)) == (True, [])
    monkeypatch.setattr(storing, "rules_version", lambda: "next release")
    storing.refresh_if_stale(plant)
    assert listed(plant) == [("B-1", "bad-input"), ("M-1", "pulley-too-small")]
    assert not storing.is_stale(plant)


def test_a_page_of_the_audit_takes_two_queries(plant, queries):
    for number in range(4):
        add_drive(plant, f"M-{number}", **SMALL_PULLEY)
    with queries() as made:
        assert len(listed(plant)) == 4
    assert len([statement for statement in made if statement.startswith("SELECT")]) == 2


def test_every_finding_that_the_engineering_can_raise_has_a_title():
    source = "".join(path.read_text(encoding="utf-8") for path in Path(engineering.__file__).parent.rglob("*.py"))
    assert set(re.findall(r'(?:\.find|Finding)\(\s*"([a-z-]+)"', source)) == set(TITLES) - {"bad-input"}
