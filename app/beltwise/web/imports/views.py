"""Upload, map, check, confirm. Nothing reaches the plant's records before the last step."""

import io

from flask import Blueprint, abort, redirect, request, send_file, url_for
from werkzeug.wrappers import Response

from beltwise.exchange.imports import background, uploads
from beltwise.exchange.imports.choices import Choices, corrected
from beltwise.exchange.imports.kind import Kind, kind_named, kind_names
from beltwise.exchange.imports.opening import OpenTable, require_row
from beltwise.exchange.tables import MEDIA_TYPES, limits, write_table
from beltwise.plant.access import PLANNERS, STOREKEEPERS
from beltwise.records.imports import Upload, UploadState
from beltwise.web.access import accepts_up_to, allow
from beltwise.web.current import current_plant
from beltwise.web.exports import send_table
from beltwise.web.forms import Done, is_htmx, page, perform, submit
from beltwise.web.imports.forms import UploadForm, columns_form, samples
from beltwise.web.navigation import Entry, Section
from beltwise.words import InputError, Text, _

blueprint = Blueprint("imports", __name__, url_prefix="/import")
NAVIGATION = [Entry(Section.ADMIN, 10, Text("Import"), "imports.start", "upload")]
IMPORTERS = PLANNERS | STOREKEEPERS


def _own_kinds() -> dict[str, Kind]:
    kinds = {name: kind_named(name) for name in kind_names()}
    return {name: kind for name, kind in kinds.items() if current_plant().actor.may(kind.roles)}


@blueprint.route("", methods=["GET", "POST"])
@allow(IMPORTERS)
@accepts_up_to(limits.MAX_FILE_BYTES + limits.MEGABYTE)
def start() -> Response:
    plant, kinds = current_plant(), _own_kinds()
    wanted = request.args.get("kind")
    form = UploadForm(data={"kind": wanted if wanted in kinds else next(iter(kinds), None)})
    form.kind.offer({name: kind.title for name, kind in kinds.items()})

    def save() -> Done:
        uploads.forget_old_uploads(plant)
        upload = uploads.add_upload(plant, form.kind.data, form.file.data.filename, form.content)
        return Done(url_for(".columns", upload_id=upload.id))

    return submit(form, save) or page(
        "imports/start.html",
        form=form,
        kinds=kinds,
        uploads=uploads.own_uploads(plant),
        most_megabytes=limits.MAX_FILE_BYTES // limits.MEGABYTE,
    )


@blueprint.get("/templates/<kind>")
@allow(IMPORTERS)
def template(kind: str) -> Response:
    headings = kind_named(kind).template_columns
    return send_table(f"{kind}-template", lambda file, file_format: write_table(file, file_format, headings, []))


@blueprint.route("/<int:upload_id>/columns", methods=["GET", "POST"])
@allow(IMPORTERS)
def columns(upload_id: int) -> Response:
    plant = current_plant()
    upload = uploads.own_upload(plant, upload_id)
    if upload.state in (UploadState.SAVING, UploadState.SAVED) and not uploads.has_stalled(plant, upload):
        return redirect(url_for(".show", upload_id=upload_id), 303)
    table, fault = None, upload.fault
    try:
        table = uploads.open_upload(plant, upload)
    except InputError as error:
        fault = str(error.message)
    form = columns_form(Choices(**upload.choices), table)
    begun: list[Upload] = []

    def save() -> Done:
        uploads.choose(plant, upload, form.choices())
        if table is None or form.needs_rereading:
            if table is not None and (heading_row := form.choices().heading_row) is not None:
                require_row(table.sheet, heading_row)
            return Done(url_for(".columns", upload_id=upload_id))
        _require_columns(table, form.choices())
        uploads.begin_check(plant, upload)
        begun.append(upload)
        return Done(url_for(".show", upload_id=upload_id))

    answer = submit(form, save)
    if answer and begun:
        background.start_work(plant, upload)
    shown = {"form": form, "upload": upload, "table": table, "fault": fault, "samples": samples(table) if table else {}}
    return answer or page("imports/columns.html", **shown)


def _require_columns(table: OpenTable, choices: Choices) -> None:
    fields = table.kind.fields
    for field in corrected(table.matched, fields, choices.columns).missing(fields):
        raise InputError("", Text("Choose the column that holds “{label}”.", label=field.label))


@blueprint.get("/<int:upload_id>")
@allow(IMPORTERS)
def show(upload_id: int) -> Response:
    plant = current_plant()
    upload = uploads.own_upload(plant, upload_id)
    stalled = uploads.has_stalled(plant, upload)
    if upload.state in uploads.RUNNING and not stalled:
        template_name = "imports/_progress.html" if is_htmx() else "imports/running.html"
        return page(template_name, upload=upload, percent=background.percent_done(upload))
    if is_htmx():
        return Response(status=204, headers={"HX-Refresh": "true"})
    if upload.state is UploadState.MAPPING:
        return redirect(url_for(".columns", upload_id=upload_id))
    if stalled:
        return page("imports/running.html", upload=upload, stalled=True)
    return page("imports/preview.html", upload=upload, kind=kind_named(upload.kind), **upload.preview)


@blueprint.post("/<int:upload_id>/confirm")
@allow(IMPORTERS)
def confirm(upload_id: int) -> Response:
    plant = current_plant()
    upload = uploads.own_upload(plant, upload_id)
    begun: list[Upload] = []

    def save() -> Done:
        attempt = request.form.get("attempt", type=int)
        uploads.confirm(plant, upload, attempt, good_rows_only="good_rows_only" in request.form)
        begun.append(upload)
        return Done(url_for(".show", upload_id=upload_id))

    answer = perform(save)
    if begun:
        background.start_work(plant, upload)
    return answer


@blueprint.post("/<int:upload_id>/discard")
@allow(IMPORTERS)
def discard(upload_id: int) -> Response:
    def forget() -> Done:
        uploads.discard(current_plant(), uploads.own_upload(current_plant(), upload_id))
        return Done(url_for(".start"), _("The file is discarded. Nothing was imported."))

    return perform(forget)


@blueprint.get("/<int:upload_id>/refused")
@allow(IMPORTERS)
def refused(upload_id: int) -> Response:
    plant = current_plant()
    upload = uploads.own_upload(plant, upload_id)
    workbook = uploads.refused_rows(plant, upload) or abort(404)
    name = f"{upload.kind}-refused.xlsx"
    return send_file(io.BytesIO(workbook), MEDIA_TYPES["xlsx"], as_attachment=True, download_name=name)
