"""Importing a logger's file: upload it, see how it was read, answer any question, confirm."""

import re
from dataclasses import fields

from flask import redirect, request, url_for
from werkzeug.wrappers import Response

from beltwise.exchange.loggers import LoggerChoices, UnsettledError, uploads
from beltwise.exchange.loggers.importing import read_for_store, save_to_store
from beltwise.exchange.tables import DATE_ORDERS
from beltwise.exchange.tables.limits import MAX_FILE_BYTES, MEGABYTE
from beltwise.plant import stores
from beltwise.plant.access import STOREKEEPERS
from beltwise.records.stores import Store
from beltwise.web.access import accepts_up_to, allow
from beltwise.web.arguments import number_argument
from beltwise.web.climate import blueprint
from beltwise.web.current import current_plant
from beltwise.web.fields import ChoiceField, FileField, LineField
from beltwise.web.forms import Done, Form, page, submit
from beltwise.words import InputError, Text

_FROM_THE_FILE = Text("As the file shows")
_COMMAND_OPTION = re.compile(r" \(--[^)]*\)")
_ORDER_NAMES = (Text("Day, month, year"), Text("Month, day, year"), Text("Year, month, day"))


class UploadForm(Form):
    store = ChoiceField(Text("Store"), hint=Text("The one that the logger was in."))
    file = FileField(Text("File"), Text("As the logger's software saved it: text, CSV or a workbook."))


class ChoicesForm(Form):
    """Sent in the address, since reading the file again writes nothing."""

    date_order = ChoiceField(Text("Order of dates"), dict(zip(DATE_ORDERS, _ORDER_NAMES, strict=True)), _FROM_THE_FILE)
    decimal = ChoiceField(Text("Decimal mark"), {"point": "7.5", "comma": "7,5"}, _FROM_THE_FILE)
    temperature_unit = ChoiceField(Text("Temperature unit"), {"C": "°C", "F": "°F"}, _FROM_THE_FILE)
    time_zone = LineField(Text("Time zone of the logger"), Text("Such as Europe/Madrid or UTC-4."))
    temperature_column = LineField(Text("Temperature column"), Text("Its letter or heading."))
    humidity_column = LineField(Text("Humidity column"), Text("Its letter or heading."))
    sensor = LineField(Text("Sensor"), Text("Its name, where the file holds several."))
    sheet = LineField(Text("Sheet"))
    encoding = LineField(Text("Encoding"), Text("Such as cp1251."))

    def choices(self) -> LoggerChoices:
        self.validate()
        given = (self[field.name] for field in fields(LoggerChoices))
        return LoggerChoices(**{field.name: field.data for field in given if field.data and not field.errors})


@blueprint.route("/import", methods=["GET", "POST"])
@allow(STOREKEEPERS)
@accepts_up_to(MAX_FILE_BYTES + MEGABYTE)
def upload() -> Response:
    plant, form = current_plant(), UploadForm(data={"store": number_argument("store")})
    form.store.offer({store.id: store.name for store in stores.all_stores(plant)})

    def save() -> Done:
        file = request.files.get("file")
        if not file or not (content := file.read()):
            raise InputError("file", Text("Choose a file that holds readings."))
        store = plant.get(Store, form.store.data, "store") if form.store.data else stores.store_named(plant, None)
        return Done(url_for(".preview", upload_id=uploads.keep_upload(plant, store, file.filename or "", content).id))

    return submit(form, save) or page("climate/upload.html", form=form)


@blueprint.route("/import/<int:upload_id>", methods=["GET", "POST"])
@allow(STOREKEEPERS)
def preview(upload_id: int) -> Response:
    plant, options, form = current_plant(), ChoicesForm(request.args), Form()
    waiting = uploads.waiting_upload(plant, upload_id)
    if waiting is None:
        return redirect(url_for(".index"), 303)
    context = {"form": form, "options": options, "upload": waiting}
    try:
        read = read_for_store(plant, waiting.store.name, waiting.content, options.choices())
    except InputError as fault:
        answers = fault.answers if isinstance(fault, UnsettledError) else None
        cause = _COMMAND_OPTION.sub("", str(fault.message))
        response = page("climate/preview.html", fault=fault, cause=cause, answers=answers, **context)
        response.status_code = 200 if answers else fault.status
        return response

    def save() -> Done:
        saved = save_to_store(plant, waiting.store.name, read)
        uploads.forget_content(plant, waiting)
        return Done(url_for(".show", store_id=waiting.store_id), saved.counts())

    return submit(form, save) or page("climate/preview.html", read=read, **context)
