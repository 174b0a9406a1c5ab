"""Pick a set for a drive, then issue it or reserve it for a job."""

from flask import Blueprint, request, url_for
from werkzeug.wrappers import Response

from beltwise.plant import schedule
from beltwise.plant.access import EVERYONE, STAFF
from beltwise.plant.stock import reservations, sets
from beltwise.plant.stock.offers import picker_for
from beltwise.records.register import Drive
from beltwise.records.schedule import UNFINISHED_STATES, Job
from beltwise.web.access import allow
from beltwise.web.arguments import number_argument, return_url
from beltwise.web.current import current_plant
from beltwise.web.fields import ChoiceField
from beltwise.web.forms import Done, Form, page, perform, submit
from beltwise.words import Text, _, format_date

blueprint = Blueprint("stock_sets", __name__, url_prefix="/stock")


class PickForm(Form):
    """The button that is pressed, `issue` or `reserve`, carries the set's token."""

    job = ChoiceField(Text("Job to reserve for"))


@blueprint.route("/drives/<int:drive_id>", methods=["GET", "POST"])
@allow(EVERYONE, writing=STAFF)
def pick(drive_id: int) -> Response:
    plant = current_plant()
    drive = plant.get(Drive, drive_id)
    jobs = schedule.find_jobs(plant, schedule.JobFilter(drive_ids=[drive.id], states=UNFINISHED_STATES))
    holding = reservations.jobs_holding_sets(plant, drive)
    form = PickForm(data={"job": number_argument("job") or (holding[0].id if holding else None)})
    form.job.offer({job.id: f"{job.title}, {format_date(job.due_on)}" for job in jobs})
    back = return_url(url_for(".pick", drive_id=drive.id))

    def save() -> Done:
        if "reserve" in request.form:
            offer = sets.reserve_set(plant, plant.get(Job, form.job.data, "job"), request.form["reserve"])
            return Done(back, _("Reserved: {belts}.", belts=offer.title))
        offer = sets.take_set(plant, drive, request.form.get("issue", ""))
        return Done(back, _("Issued from {places}: {belts}.", places=offer.places, belts=offer.title))

    if done := submit(form, save):
        return done
    return page("stock/pick.html", form=form, drive=drive, picker=picker_for(plant, drive), holding=holding)


@blueprint.post("/jobs/<int:job_id>/release")
@allow(STAFF)
def release(job_id: int) -> Response:
    plant = current_plant()
    job = plant.get(Job, job_id)

    def let_go() -> Done:
        reservations.release_set(plant, job)
        return Done(return_url(url_for(".pick", drive_id=job.drive_id)), _("The belts are free again."))

    return perform(let_go)
