"""A print job's progress, and its file."""

from flask import redirect, url_for
from werkzeug.wrappers import Response

from beltwise.plant import print_jobs
from beltwise.plant.access import STAFF
from beltwise.printing.jobs import attend_to, setup_of
from beltwise.printing.labels import LabelFormat
from beltwise.printing.support import pango_install_line
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.web.forms import Done, no_store, page, perform
from beltwise.web.labels import blueprint
from beltwise.web.printed import file_response


@blueprint.get("/jobs/<int:job_id>")
@allow(STAFF)
def job(job_id: int) -> Response:
    plant = current_plant()
    found = print_jobs.own_job(plant, job_id)
    attend_to(plant, found)
    return no_store(page("labels/job.html", job=found, setup=setup_of(found), install_line=pango_install_line()))


@blueprint.post("/jobs/<int:job_id>/again")
@allow(STAFF)
def again(job_id: int) -> Response:
    plant = current_plant()

    def write() -> Done:
        earlier = print_jobs.own_job(plant, job_id)
        return Done(url_for("labels.job", job_id=print_jobs.queue_job(plant, earlier.label_ids, earlier.options).id))

    return perform(write)


@blueprint.get("/jobs/<int:job_id>/file")
@allow(STAFF)
def job_file(job_id: int) -> Response:
    plant = current_plant()
    found = print_jobs.own_job(plant, job_id)
    data = print_jobs.file_of(plant, found)
    if data is None:
        return redirect(url_for("labels.job", job_id=job_id))
    return file_response(data, LabelFormat(found.file_format), f"labels-{found.id}")
