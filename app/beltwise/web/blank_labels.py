"""A blank label's first scan: link it to a machine that is in the register, or to a new one."""

from flask import Blueprint, abort, redirect, request, url_for
from werkzeug.wrappers import Response

from beltwise.plant import labels, machines, places
from beltwise.plant.access import CREW, EVERYONE
from beltwise.plant.machine_list import MachineFilter, machines_query, with_drives
from beltwise.records.labels import Label
from beltwise.records.register import Machine
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.web.fields import ChoiceField, LineField
from beltwise.web.forms import Done, Form, page, perform, submit
from beltwise.words import Text, _

blueprint = Blueprint("blank_labels", __name__, url_prefix="/blank-labels")
MATCHES_SHOWN = 8


class NewMachineForm(Form):
    tag = LineField(Text("Tag"), required=True)
    name = LineField(Text("Name"))
    site = ChoiceField(Text("Site"))
    area = LineField(Text("Area"))


def _label(code: str) -> Label:
    return labels.find_label(current_plant(), code) or abort(404)


def _linked(label: Label, machine: Machine) -> Done:
    return Done(url_for("scan.label", code=label.code), _("This label now belongs to {tag}.", tag=machine.tag))


@blueprint.route("/<code>", methods=["GET", "POST"])
@allow(EVERYONE, writing=CREW)
def link(code: str) -> Response:
    plant = current_plant()
    label = _label(code)
    if label.machine_id and request.method != "POST":
        return redirect(url_for("scan.label", code=label.code))
    form = NewMachineForm()
    sites = places.sites(plant)
    form.site.offer({site.name: site.name for site in sites})
    form.area.suggestions = sorted({area.name for area in places.areas(plant)})
    if len(sites) < 2:
        del form.site

    def write() -> Done:
        return _linked(label, machines.add_machine(plant, form.values("tag", "name", "site", "area"), label))

    if done := submit(form, write):
        return done
    search = request.args.get("q", "").strip()
    query = with_drives(machines_query(MachineFilter(search))).limit(MATCHES_SHOWN)
    return page(
        "blank_labels/link.html", label=label, form=form, search=search, matches=plant.all(query) if search else []
    )


@blueprint.post("/<code>/machines/<int:machine_id>")
@allow(CREW)
def link_existing(code: str, machine_id: int) -> Response:
    plant = current_plant()
    label, machine = _label(code), plant.get(Machine, machine_id)

    def write() -> Done:
        labels.link_label(plant, label, machine)
        return _linked(label, machine)

    return perform(write)
