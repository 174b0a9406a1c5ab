"""The page on which any labels are set up for printing, with a preview of the first."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from flask import request
from markupsafe import Markup
from werkzeug.wrappers import Response

from beltwise.printing.labels import LabelContent, LabelFile, Sheet, make_calibration_page, make_labels
from beltwise.printing.labels.layout import lay_out_label
from beltwise.printing.labels.shapes import Page, Placed
from beltwise.printing.labels.svg import page_svg
from beltwise.printing.machine_labels import address_warning
from beltwise.printing.support import font_warning
from beltwise.printing.worker import Worker
from beltwise.web.current import current_plant
from beltwise.web.forms import page
from beltwise.web.labels.forms import SetupForm
from beltwise.web.printed import file_response
from beltwise.words import InputError, Text, _


@dataclass
class Preview:
    sheet: Sheet | None = None
    picture: Markup | None = None
    warnings: list[Text | str] = field(default_factory=list)


def _preview(form: SetupForm, sample: LabelContent | None) -> Preview:
    preview = Preview()
    try:
        preview.sheet = sheet = form.chosen_sheet()
        if sample is not None:
            label = lay_out_label(sample, sheet.label_width_mm, sheet.label_height_mm)
            preview.picture = page_svg(Page(sheet.label_width_mm, sheet.label_height_mm, [Placed(label.drawing)]))
            if sample.has_details and not label.shows_details:
                preview.warnings.append(
                    _("This size has room for the main lines only. Scanning the label shows the rest.")
                )
    except InputError as fault:
        preview.warnings.append(fault.message)
    return preview


def wants_to_print() -> bool:
    """The same form also asks for a new preview and for the calibration page."""
    return request.method == "POST" and not {"preview", "calibrate"} & set(request.form)


def _file_made_now(form: SetupForm, contents: Sequence[LabelContent] | None) -> LabelFile | None:
    """The labels, or with no contents the calibration page. None where the form is at fault."""
    if not form.validate_printer():
        return None
    try:
        with Worker() as worker:
            if contents is None:
                return worker.run(make_calibration_page, form.setup())
            return worker.run(make_labels, contents, form.setup())
    except InputError as fault:
        form.refuse(fault)
        return None


def chooser_page(
    template: str, form: SetupForm, sample: LabelContent | None, names: str, **context: object
) -> Response:
    """`names` is all the text that people typed, to check that there are fonts for it."""
    if "calibrate" in request.form and (file := _file_made_now(form, None)):
        return form.remember_in(file_response(file.data, file.format, "calibration"))
    preview = _preview(form, sample)
    if warning := font_warning(names):
        preview.warnings.append(warning)
    return page(template, form=form, preview=preview, address_warning=address_warning(current_plant()), **context)


def label_page(contents: Sequence[LabelContent], *, title: str, file_stem: str, back_url: str) -> Response:
    """A whole view, for GET and POST, for labels that are few and need no log, such as those of bins."""
    form = SetupForm(current_plant())
    if wants_to_print() and (file := _file_made_now(form, contents)):
        return form.remember_in(file_response(file.data, file.format, file_stem))
    names = "".join(content.title + content.subtitle for content in contents)
    sample = contents[0] if contents else None
    return chooser_page("labels/other.html", form, sample, names, title=title, back_url=back_url, count=len(contents))
