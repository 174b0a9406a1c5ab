"""The register of machines."""

from flask import Blueprint, request, url_for
from werkzeug.wrappers import Response

from beltwise.plant import labels, machine_list, machines, places, specs
from beltwise.plant.access import CREW, EVERYONE, PLANNERS
from beltwise.records.register import Criticality, Machine
from beltwise.web.access import allow
from beltwise.web.arguments import machine_filter, page_number
from beltwise.web.current import current_plant
from beltwise.web.fields import HiddenNumberField, LineField, NoteField, RadioField, WholeField
from beltwise.web.forms import Done, Form, page, perform, submit
from beltwise.web.navigation import Entry, Section
from beltwise.words import NotFoundError, Text, _

blueprint = Blueprint("machines", __name__, url_prefix="/machines")
NAVIGATION = [
    Entry(Section.PLANT, 20, Text("Machines"), "machines.index", "belt", also=("drives", "installations", "scan"))
]


class PlacedForm(Form):
    """What a new machine is asked for, wherever one can be added."""

    tag = LineField(Text("Tag"), Text("The machine's number in the plant, such as P-101."), required=True)
    name = LineField(Text("Name"))
    site = LineField(Text("Site"), Text("Pick one, or type a new name."))
    area = LineField(Text("Area"), Text("Pick one, or type a new name."))

    def suggest_places(self) -> None:
        plant = current_plant()
        self.site.suggestions = names = [site.name for site in places.sites(plant)]
        self.area.suggestions = sorted({area.name for area in places.areas(plant)})
        if len(names) == 1:
            self.site.data = self.site.data or names[0]


class MachineForm(PlacedForm):
    criticality = RadioField(Text("Criticality"), machines.CRITICALITY_NAMES, default=Criticality.NORMAL)
    walk_order = WholeField(Text("Walking order"), Text("Within an area, a round visits lower numbers first."))
    note = NoteField(Text("Note"), Text("Seen only by people who log in."))
    version = HiddenNumberField()


@blueprint.get("")
@allow(EVERYONE)
def index() -> Response:
    plant = current_plant()
    found = machine_list.list_machines(plant, machine_filter(), page_number())
    filters = {name: request.args[name] for name in ("q", "site", "area", "archived") if request.args.get(name)}
    return page(
        "machines/index.html", machines=found, filters=filters, sites=places.sites(plant), areas=places.areas(plant)
    )


@blueprint.get("/<int:machine_id>")
@allow(EVERYONE)
def show(machine_id: int) -> Response:
    plant = current_plant()
    machine = plant.get(Machine, machine_id)
    return page(
        "machines/show.html",
        machine=machine,
        drives=[(drive, specs.assess_drive(plant, drive)) for drive in machine.drives],
        labels=labels.labels_of(plant, machine),
        criticality=machines.CRITICALITY_NAMES[machine.criticality],
    )


@blueprint.route("/new", methods=["GET", "POST"])
@allow(CREW)
def create() -> Response:
    plant, form = current_plant(), MachineForm()
    form.suggest_places()
    code = request.args.get("code")
    label = labels.find_label(plant, code) if code else None
    if code and label is None:
        raise NotFoundError(Text("No label has the code “{code}”.", code=code))

    def save() -> Done:
        machine = machines.add_machine(plant, form.values(*machines.FIELDS), label)
        return Done(url_for(".show", machine_id=machine.id), _("{tag} is in the register.", tag=machine.tag))

    return submit(form, save) or page("machines/form.html", form=form, machine=None, label=label)


@blueprint.route("/<int:machine_id>/edit", methods=["GET", "POST"])
@allow(PLANNERS)
def edit(machine_id: int) -> Response:
    plant = current_plant()
    machine = plant.get(Machine, machine_id)
    form = MachineForm(data=vars(machine) | {"site": machine.site.name, "area": machine.area and machine.area.name})
    form.suggest_places()

    def save() -> Done:
        machines.edit_machine(plant, machine, form.values(*machines.FIELDS), form.version.data)
        return Done(url_for(".show", machine_id=machine_id), _("Saved."))

    return submit(form, save) or page("machines/form.html", form=form, machine=machine)


@blueprint.post("/<int:machine_id>/archive")
@allow(PLANNERS)
def archive(machine_id: int) -> Response:
    plant, archived = current_plant(), "restore" not in request.form

    def save() -> Done:
        machines.set_archived(plant, plant.get(Machine, machine_id), archived)
        return Done(url_for(".show", machine_id=machine_id), "" if archived else _("Restored."))

    return perform(save)
