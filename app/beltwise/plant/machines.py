"""Machines: a tag is enough to record one."""

from collections.abc import Mapping
from typing import Any

from sqlmodel import select

from beltwise.plant import knock_on, labels, places, validate
from beltwise.plant.access import CREW, PLANNERS
from beltwise.plant.context import Plant, action, expect_version
from beltwise.records.labels import Label
from beltwise.records.register import Criticality, Machine
from beltwise.words import ConflictError, InputError, Text

TAG_LENGTH = 40
FIELDS = ("tag", "name", "site", "area", "criticality", "walk_order", "note")
CRITICALITY_NAMES = {
    Criticality.CRITICAL: Text("Critical"),
    Criticality.NORMAL: Text("Normal"),
    Criticality.LOW: Text("Low"),
}


def find_machine(plant: Plant, tag: str) -> Machine | None:
    return plant.first(select(Machine).where(Machine.tag_key == validate.key_of(validate.line("tag", tag))))


def machine_tagged(plant: Plant, tag: str) -> Machine:
    machine = find_machine(plant, tag)
    if machine is None:
        raise InputError("tag", Text("No machine has the tag “{tag}”.", tag=tag))
    return machine


def checked_columns(values: Mapping[str, Any]) -> dict[str, Any]:
    """The columns for whichever of `FIELDS` are given, but for the site and area. It makes no query."""
    validate.only_fields(values, FIELDS)
    columns: dict[str, Any] = {}
    if "tag" in values:
        tag = validate.line("tag", values["tag"], longest=TAG_LENGTH, required=True)
        columns |= {"tag": tag, "tag_key": validate.key_of(tag)}
    if "name" in values:
        name = validate.line("name", values["name"])
        columns |= {"name": name, "name_key": validate.key_of(name)}
    if "criticality" in values:
        columns["criticality"] = validate.member("criticality", values["criticality"] or "normal", Criticality)
    if "walk_order" in values:
        validate.within("walk_order", values["walk_order"], 0, 1_000_000)
        columns["walk_order"] = values["walk_order"]
    if "note" in values:
        columns["note"] = validate.note("note", values["note"])
    return columns


def _refuse_taken_tag(plant: Plant, tag: str, own_id: int | None = None) -> None:
    holders = select(Machine.id).where(Machine.tag_key == validate.key_of(tag)).execution_options(all_sites=True)
    if plant.first(holders) not in (None, own_id):
        raise ConflictError("tag", Text("Another machine, in use or archived, has the tag “{tag}”.", tag=tag))


@action(CREW)
def add_machine(plant: Plant, values: Mapping[str, Any], label: Label | None = None) -> Machine:
    """`site` and `area` are names. The machine takes the blank label, if one is given, or else gets a new one."""
    columns = checked_columns({"tag": "", **values})
    _refuse_taken_tag(plant, columns["tag"])
    site = places.site_named(plant, values.get("site"))
    area = places.area_named(plant, site, values.get("area"))
    machine = plant.add(Machine(site_id=site.id, area_id=area.id if area else None, **columns))
    if label is None:
        plant.add(Label(code=labels.unused_codes(plant, 1)[0], machine_id=machine.id, created_at=plant.now))
    else:
        labels.link_label(plant, label, machine)
    return machine


@action(PLANNERS)
def edit_machine(plant: Plant, machine: Machine, values: Mapping[str, Any], version: int | None = None) -> None:
    """Changes the fields that are given. Another site or area moves the machine, with its labels and history."""
    expect_version(machine, version)
    columns = checked_columns(values)
    if "tag" in columns:
        _refuse_taken_tag(plant, columns["tag"], machine.id)
    site = places.site_named(plant, values["site"]) if values.get("site") else machine.site
    area = places.area_named(plant, site, values.get("area", machine.area.name if machine.area else None))
    machine.sqlmodel_update(columns)
    machine.site, machine.area = site, area
    knock_on.drives_changed(plant, machine.drives)


@action(PLANNERS)
def set_archived(plant: Plant, machine: Machine, archived: bool) -> None:
    machine.archived_at = (machine.archived_at or plant.now) if archived else None
    knock_on.drives_changed(plant, machine.drives)
