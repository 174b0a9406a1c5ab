"""The form for a check. Its value boxes take their unit from the method, so it is built for each request."""

from collections.abc import Mapping
from datetime import date
from typing import Any

import wtforms
from flask import request

from beltwise.engineering.assessment import Measure
from beltwise.plant.checks import Check, SlipError
from beltwise.plant.checks.advice import BELT_CONDITIONS, GROOVE_CONDITIONS, METHOD_NAMES
from beltwise.plant.checks.entry import MOST_PHOTOS, MOST_VALUES, refuse_too_many_photos
from beltwise.plant.images import MOST_BYTES, MOST_MEGABYTES, MOST_MEGAPIXELS, CleanImage, clean_image
from beltwise.web.fields import DateField, FileField, FlagField, NoteField, QuantityField, RadioField
from beltwise.web.forms import Form
from beltwise.words import InputError, Text, _

# One photo more than is allowed, so that a form with too much still arrives and is kept.
LARGEST_FORM_BYTES = (MOST_PHOTOS + 1) * MOST_BYTES


class PhotosForm(Form):
    photos = FileField(
        Text("Photos"),
        hint=Text(
            "Up to {count}, each at most {size} MB and {pixels} megapixels. Their location is removed.",
            count=MOST_PHOTOS,
            size=MOST_MEGABYTES,
            pixels=MOST_MEGAPIXELS,
        ),
    )
    images: tuple[CleanImage, ...] = ()

    def validate_photos(self, _field: FileField) -> None:
        """Photos are decoded here, before the transaction, so that no other writer waits for them."""
        uploads = [upload for upload in request.files.getlist("photos") if upload.filename]
        try:
            refuse_too_many_photos(len(uploads))
            self.images = tuple(clean_image(upload.stream, str(upload.filename)) for upload in uploads)
        except InputError as fault:
            raise wtforms.ValidationError(str(fault.message)) from fault


class CheckForm(PhotosForm):
    as_found: "wtforms.FieldList[QuantityField]"
    as_left: "wtforms.FieldList[QuantityField]"

    seen = wtforms.HiddenField()
    method = RadioField(Text("Measured by"))
    confirmed = FlagField(Text("I have checked it: the figure is right"))
    offset_mm = QuantityField(Text("Gap at the straightedge"), "mm")
    offset_over_mm = QuantityField(Text("Over a distance of"), "mm")
    belt_condition = RadioField(Text("Belts"), BELT_CONDITIONS, blank=Text("Not looked at"))
    groove_condition = RadioField(Text("Grooves or pulley faces"), GROOVE_CONDITIONS, blank=Text("Not looked at"))
    note = NoteField(Text("Note"))
    taken_at = DateField(Text("Day of the check"), hint=Text("Only if it was not today."))

    is_queried = False

    def validate_as_found(self, boxes: "wtforms.FieldList[QuantityField]") -> None:
        _gather_errors(boxes)

    def validate_as_left(self, boxes: "wtforms.FieldList[QuantityField]") -> None:
        _gather_errors(boxes)

    def refuse(self, fault: InputError) -> None:
        self.is_queried = isinstance(fault, SlipError)
        super().refuse(fault)

    @property
    def day(self) -> date | None:
        day: date | None = self.taken_at.data
        return day

    def check(self) -> Check:
        return Check(
            as_found=[value for value in self.as_found.data if value is not None],
            as_left=[value for value in self.as_left.data if value is not None],
            photos=self.images,
            **self.values("method", "offset_mm", "offset_over_mm", "belt_condition", "groove_condition", "confirmed"),
            note=self.note.data or "",
        )


def _gather_errors(boxes: "wtforms.FieldList[QuantityField]") -> None:
    """Each box's error is shown once, under the row."""
    boxes.errors = [message for box in boxes for message in box.errors]


def check_form(measures: list[Measure], boxes: int, shown: Mapping[str, Any]) -> CheckForm:
    """`shown` is what the form opens with; its `method` is among `measures`."""
    posted = request.form.get("method")
    measure = next((each for each in Measure if each == posted), shown["method"])
    if measure != shown["method"]:
        shown = {name: value for name, value in shown.items() if name not in {"as_found", "as_left"}}

    def row(label: str) -> "wtforms.FieldList[QuantityField]":
        return wtforms.FieldList(QuantityField(unit=measure.unit), label, min_entries=boxes, max_entries=MOST_VALUES)

    class Measured(CheckForm):
        as_found = row(_("As found"))
        as_left = row(_("As left"))

    form = Measured(data=shown)
    # A form that waited on a phone may use a method that the drive's new belts do not have.
    form.method.offer({each: METHOD_NAMES[each] for each in dict.fromkeys([*measures, measure])})
    return form
