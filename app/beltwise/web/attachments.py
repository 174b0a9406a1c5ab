"""Makers' datasheets: the pages that add and remove them, and the lists that other pages show."""

import io

import wtforms
from flask import Blueprint, abort, render_template, request, send_file, url_for
from markupsafe import Markup
from werkzeug.utils import secure_filename
from werkzeug.wrappers import Response

from beltwise.plant import attachments
from beltwise.plant.access import CREW, EVERYONE, PLANT_PLANNERS
from beltwise.plant.images import MOST_BYTES, MOST_MEGABYTES
from beltwise.records.attachments import Attachment
from beltwise.records.register import Drive
from beltwise.web.access import accepts_up_to, allow
from beltwise.web.arguments import here, return_url
from beltwise.web.current import current_plant
from beltwise.web.fields import FileField, LineField
from beltwise.web.forms import Done, Form, page, perform, submit
from beltwise.words import InputError, Text, _

blueprint = Blueprint("attachments", __name__)
# Well past the limit, so that a file that is too large still gets its refusal on the form.
LARGEST_UPLOAD_BYTES = 5 * MOST_BYTES


class AttachmentForm(Form):
    title = LineField(Text("Title"), hint=Text("If empty, it is called “Maker's datasheet”."))
    pdf = FileField(Text("PDF"), hint=Text("At most {size} MB. It is kept in the plant's backup.", size=MOST_MEGABYTES))
    url = LineField(Text("Or a link"))
    content: bytes | None = None

    def validate_pdf(self, _field: FileField) -> None:
        if upload := request.files.get("pdf"):
            try:
                self.content = attachments.read_pdf(upload.stream, str(upload.filename))
            except InputError as fault:
                raise wtforms.ValidationError(str(fault.message)) from fault


@blueprint.app_template_global()
def attachments_of_drive(drive: Drive) -> Markup:
    plant = current_plant()
    if not plant.actor.may(EVERYONE):
        return Markup()
    manage_url = url_for("attachments.drive", drive_id=drive.id) if plant.actor.may(CREW) else None
    return _card(attachments.of_drive(plant, drive), manage_url)


@blueprint.app_template_global()
def attachments_of_belt(code: str) -> Markup:
    plant = current_plant()
    manage_url = url_for("attachments.belt", belt=code, next=here()) if plant.actor.may(PLANT_PLANNERS) else None
    return _card(attachments.of_belt(plant, code), manage_url)


def _card(listed: list[Attachment], manage_url: str | None) -> Markup:
    return Markup(render_template("attachments/_card.html", attachments=listed, manage_url=manage_url))


@blueprint.route("/drives/<int:drive_id>/attachments", methods=["GET", "POST"])
@allow(CREW)
@accepts_up_to(LARGEST_UPLOAD_BYTES)
def drive(drive_id: int) -> Response:
    owner = current_plant().get(Drive, drive_id)
    back = url_for("drives.show", drive_id=drive_id)
    return _manage(owner, owner.machine.tag, back, attachments.of_drive(current_plant(), owner))


@blueprint.route("/attachments/belt", methods=["GET", "POST"])
@allow(PLANT_PLANNERS)
@accepts_up_to(LARGEST_UPLOAD_BYTES)
def belt() -> Response:
    code = attachments.belt_code(current_plant(), request.args.get("belt") or abort(404))
    return _manage(code, code, return_url(), attachments.of_belt(current_plant(), code))


def _manage(owner: Drive | str, name: str, back: str, listed: list[Attachment]) -> Response:
    form = AttachmentForm()

    def write() -> Done:
        title = (form.title.data or "").strip() or _("Maker's datasheet")
        attachments.attach(current_plant(), owner, title, url=(form.url.data or "").strip(), pdf=form.content)
        return Done(here(), _("The datasheet is attached."))

    return submit(form, write) or page("attachments/manage.html", form=form, name=name, back=back, attachments=listed)


@blueprint.post("/attachments/<int:attachment_id>/remove")
@allow(CREW)
def remove(attachment_id: int) -> Response:
    def write() -> Done:
        attachments.remove(current_plant(), current_plant().get(Attachment, attachment_id))
        return Done(return_url(), _("The datasheet is removed."))

    return perform(write)


@blueprint.get("/attachments/<int:attachment_id>.pdf")
@allow(EVERYONE)
def download(attachment_id: int) -> Response:
    """Only ever a download: a PDF can hold scripts, which must not run as this site."""
    attachment = current_plant().get(Attachment, attachment_id)
    if attachment.pdf is None or attachment.archived_at:
        abort(404)
    name = f"{secure_filename(attachment.title) or 'datasheet'}.pdf"
    response = send_file(io.BytesIO(attachment.pdf), "application/pdf", as_attachment=True, download_name=name)
    response.headers["Content-Security-Policy"] = "sandbox; default-src 'none'"
    response.cache_control.private = True
    return response
