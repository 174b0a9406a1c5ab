"""Labels for machines, blank labels, and labels that have gone out of date."""

from collections.abc import Callable

from flask import request, url_for
from werkzeug.wrappers import Response

from beltwise.plant import label_facts, labels, places, print_jobs, printings
from beltwise.plant.access import STAFF
from beltwise.plant.label_facts import LabelFacts
from beltwise.plant.machine_list import has_machines
from beltwise.printing.jobs import queue_labels
from beltwise.printing.machine_labels import content_of
from beltwise.records.register import Machine
from beltwise.web.access import allow
from beltwise.web.arguments import machine_filter, number_argument, page_number
from beltwise.web.current import current_plant
from beltwise.web.forms import Done, page, submit
from beltwise.web.labels import blueprint
from beltwise.web.labels.chooser import chooser_page, wants_to_print
from beltwise.web.labels.forms import BlankLabelsForm, MachineLabelsForm, SetupForm

_NAMES_CHECKED = 1000


def _queued(form: SetupForm, label_ids: Callable[[], list[int]], with_targets: bool) -> Response | None:
    def write() -> Done:
        job = queue_labels(current_plant(), label_ids(), form.setup(), with_targets)
        return Done(url_for("labels.job", job_id=job.id))

    response = submit(form, write) if wants_to_print() else None
    return response and form.remember_in(response)


def _machine_labels(template: str, label_ids: list[int], **context: object) -> Response:
    plant = current_plant()
    form = MachineLabelsForm(plant)
    with_targets = form.with_targets.data
    if response := _queued(form, lambda: label_ids, with_targets):
        return response
    sample = next((content_of(facts, with_targets) for facts in label_facts.facts_of(plant, label_ids[:1])), None)
    # An early warning about fonts. The job itself checks every label.
    names = label_facts.names_on(plant, label_ids[:_NAMES_CHECKED])
    return chooser_page(template, form, sample, names, count=len(label_ids), **context)


@blueprint.route("", methods=["GET", "POST"])
@allow(STAFF)
def choose() -> Response:
    plant = current_plant()
    if "machine_id" in request.args:
        machine = plant.get(Machine, number_argument("machine_id"))
        label_ids = [label_facts.label_id_of(plant, machine)]
        return _machine_labels(
            "labels/machine.html", label_ids, machine=machine, history=printings.history(plant, machine)
        )
    return _machine_labels(
        "labels/choose.html",
        label_facts.label_ids_for(plant, machine_filter()),
        sites=places.sites(plant),
        areas=places.areas(plant),
        has_machines=has_machines(plant),
        jobs=print_jobs.recent_jobs(plant),
        time_zone=plant.time_zone,
    )


@blueprint.route("/blank", methods=["GET", "POST"])
@allow(STAFF)
def blank() -> Response:
    plant = current_plant()
    form = BlankLabelsForm(plant)

    def new_label_ids() -> list[int]:
        return [label.id for label in labels.add_blank_labels(plant, form.count.data or 0)]

    code = "X" * labels.CODE_LENGTH
    sample = content_of(LabelFacts(0, code, labels.address_of(plant, code)), with_targets=False)
    return _queued(form, new_label_ids, False) or chooser_page(
        "labels/blank.html", form, sample, "", count=form.count.data
    )


@blueprint.get("/out-of-date")
@allow(STAFF)
def out_of_date() -> Response:
    plant = current_plant()
    return page(
        "labels/out_of_date.html",
        stale=printings.out_of_date(plant, page_number()),
        unreviewed=printings.unreviewed_count(plant),
        time_zone=plant.time_zone,
    )


@blueprint.route("/reprint", methods=["GET", "POST"])
@allow(STAFF)
def reprint() -> Response:
    return _machine_labels(
        "labels/reprint.html", printings.out_of_date_ids(current_plant(), printings.MOST_ASSESSED_FOR_A_PAGE)
    )
