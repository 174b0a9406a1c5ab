"""Machines."""

from collections.abc import Sequence
from datetime import date, datetime

from pydantic import Field

from beltwise.api.editing import Changes, changes_to
from beltwise.api.paging import Listing, Page, listed
from beltwise.api.routing import get, patch, post
from beltwise.api.shapes import OMITTED, ById, Day, Flag, Given, IdInAddress, Name, Number, Shape, Shown, Whole, Words
from beltwise.plant import changes, labels, machines, validate
from beltwise.plant.access import CREW, PLANNERS
from beltwise.plant.context import Plant
from beltwise.plant.schedule import running
from beltwise.records.register import Criticality, Machine


class MachineFilter(Listing):
    tag: Name = Field(OMITTED, description="In any letter case.")
    site_id: IdInAddress = OMITTED
    area_id: IdInAddress = OMITTED
    archived: bool = Field(OMITTED, description="Only archived ones, or only those in use. Both by default.")

    def places(self) -> list[tuple[object, object]]:
        tag_key = self.tag and validate.key_of(self.tag)
        return [(Machine.tag_key, tag_key), (Machine.site_id, self.site_id), (Machine.area_id, self.area_id)]


class Placed(Shape):
    name: str | None = Field(None, description="The machine's.")
    site: str | None = Field(None, description="A name. A new site is created; none means the plant's first.")
    area: str | None = Field(None, description="A name. A new area is created.")


class _Described(Placed):
    criticality: Criticality = OMITTED
    walk_order: Whole | None = None
    note: str | None = None


class NewMachine(Given, _Described):
    tag: Name


class MachineChanges(Changes, _Described):
    tag: Name = OMITTED
    archived: Flag = OMITTED


class MachineView(Shown):
    collection = "machines"

    id: int
    tag: str
    name: Words
    site: str
    site_id: int
    area: str | None
    area_id: int | None
    criticality: Criticality
    walk_order: int | None
    note: Words
    code: str | None = Field(description="The code on its label.")
    archived: bool
    version: int
    updated_at: datetime


class NewMeterReading(Given):
    hours: Number
    read_on: Day = Field(OMITTED, description="Today by default.")


class MeterReadingView(Shown):
    read_on: date
    hours: float


def _shown(plant: Plant, rows: Sequence[Machine]) -> list[MachineView]:
    codes = labels.first_codes(plant, [machine.id for machine in rows])
    return [
        MachineView.of(
            machine,
            site=machine.site.name,
            area=machine.area and machine.area.name,
            code=codes.get(machine.id),
            archived=machine.archived_at is not None,
            updated_at=changes.machine_updated_at(machine),
        )
        for machine in rows
    ]


@get("/machines")
def list_machines(plant: Plant, query: MachineFilter) -> Page[MachineView]:
    """List machines."""
    found = changes.matching(changes.machines(), *query.places(), (changes.MACHINE_IS_ARCHIVED, query.archived))
    return listed(plant, query, found, changes.MACHINE_STAMPS, lambda rows: _shown(plant, rows))


@post("/machines", CREW)
def add_machine(plant: Plant, body: NewMachine) -> MachineView:
    """Add a machine. A tag is enough."""
    return _shown(plant, [machines.add_machine(plant, body.given())])[0]


@get("/machines/<int:id>")
def get_machine(plant: Plant, path: ById) -> MachineView:
    """Read a machine."""
    return _shown(plant, [plant.get(Machine, path.id)])[0]


@patch("/machines/<int:id>", PLANNERS)
def change_machine(plant: Plant, path: ById, body: MachineChanges) -> MachineView:
    """Change, move, archive or restore a machine."""
    machine = plant.get(Machine, path.id)
    values = changes_to(get_machine(plant, path), body)
    if "archived" in values:
        machines.set_archived(plant, machine, values.pop("archived"))
    machines.edit_machine(plant, machine, values)
    return get_machine(plant, path)


@post("/machines/<int:id>/meter-readings", CREW)
def add_meter_reading(plant: Plant, path: ById, body: NewMeterReading) -> MeterReadingView:
    """Record a machine's hour meter, for checks that fall due by running hours."""
    machine = plant.get(Machine, path.id)
    read_on = body.read_on or plant.today(machine.site)
    running.record_meter(plant, machine, read_on, body.hours)
    return MeterReadingView(read_on=read_on, hours=body.hours)
