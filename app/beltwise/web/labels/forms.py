"""The choice of sheet and printer, which the browser remembers: a printer belongs to a computer, not to a person."""

from contextlib import suppress
from typing import Any
from urllib.parse import parse_qsl, urlencode

from flask import g, request
from werkzeug.wrappers import Response

from beltwise.plant.context import Plant
from beltwise.printing.custom_sheets import own_sheets
from beltwise.printing.labels import LabelFormat, PrintSetup, Sheet, default_sheet, find_sheet, stock_sheets
from beltwise.web.fields import ChoiceField, FlagField, LineField, QuantityField, WholeField
from beltwise.web.forms import Form
from beltwise.words import Text

_FORMAT_NAMES = {
    LabelFormat.PDF: Text("PDF"),
    LabelFormat.HTML: Text("Page to print from the browser"),
    LabelFormat.ZPL: Text("ZPL for a Zebra printer"),
    LabelFormat.PNG: Text("PNG picture of one label"),
    LabelFormat.SVG: Text("SVG drawing of one label"),
}
_COOKIE = "beltwise_printer"
_COOKIE_LIFE_S = 400 * 24 * 3600
_REMEMBERED = {"sheet": str, "format": LabelFormat, "offset_x_mm": float, "offset_y_mm": float, "dpi": int}


class SetupForm(Form):
    sheet = ChoiceField(Text("Sheet or roll"))
    format = ChoiceField(Text("Format"), _FORMAT_NAMES)
    start_cell = WholeField(Text("First free label"))
    offset_x_mm = QuantityField(Text("Move right"), "mm", signed=True, hint=Text("A negative number moves it left."))
    offset_y_mm = QuantityField(Text("Move down"), "mm", signed=True, hint=Text("A negative number moves it up."))
    dpi = ChoiceField(Text("Resolution"), {203: "203 dpi", 300: "300 dpi"}, hint=Text("For ZPL and PNG."))

    def __init__(self, plant: Plant) -> None:
        self._own_sheets = own_sheets(plant)
        sheets = {sheet.name: sheet.description for sheet in self._own_sheets + stock_sheets()}
        usual = {"format": LabelFormat.PDF, "start_cell": 1, "offset_x_mm": 0.0, "offset_y_mm": 0.0, "dpi": 203}
        chosen = usual | _remembered()
        if chosen.get("sheet") not in sheets:
            chosen["sheet"] = default_sheet().name
        super().__init__(data=chosen)
        self.sheet.offer(sheets)

    def validate_printer(self) -> bool:
        """Checks these fields alone, and not those that a subclass adds."""
        faulty = [name for name in (*_REMEMBERED, "start_cell") if not self[name].validate(self)]
        if faulty:
            g.form_status = 422
        return not faulty

    def chosen_sheet(self) -> Sheet:
        return find_sheet(self.sheet.data or "", self._own_sheets)

    def _given(self, *names: str) -> dict[str, Any]:
        return {name: value for name, value in self.values(*names).items() if value is not None}

    def setup(self) -> PrintSetup:
        numbers = self._given("start_cell", "offset_x_mm", "offset_y_mm", "dpi")
        return PrintSetup(self.chosen_sheet(), self.format.data or LabelFormat.PDF, **numbers)

    def remember_in(self, response: Response) -> Response:
        values = self._given(*_REMEMBERED)
        # A picture holds one label, so it would be a poor start for the next run.
        if self.setup().format.is_picture:
            del values["format"]
        path = request.script_root or "/"
        response.set_cookie(
            _COOKIE,
            urlencode(values),
            _COOKIE_LIFE_S,
            path=path,
            secure=request.is_secure,
            httponly=True,
            samesite="Lax",
        )
        return response


def _remembered() -> dict[str, Any]:
    values = {}
    for name, text in parse_qsl(request.cookies.get(_COOKIE, "")):
        with suppress(KeyError, ValueError):
            values[name] = _REMEMBERED[name](text)
    return values


class MachineLabelsForm(SetupForm):
    with_targets = FlagField(Text("Print the target where there is room"), default=True)


class BlankLabelsForm(SetupForm):
    count = WholeField(Text("How many"), required=True)


class SheetForm(Form):
    name = LineField(Text("Name"), required=True)
    label_width_mm = QuantityField(Text("Label width"), "mm", required=True)
    label_height_mm = QuantityField(Text("Label height"), "mm", required=True)
    page_width_mm = QuantityField(Text("Page width"), "mm")
    page_height_mm = QuantityField(Text("Page height"), "mm")
    columns = WholeField(Text("Labels across"))
    rows = WholeField(Text("Labels down"))
    left_mm = QuantityField(Text("Left margin"), "mm", hint=Text("Leave empty to centre the labels."))
    top_mm = QuantityField(Text("Top margin"), "mm", hint=Text("Leave empty to centre the labels."))
    column_pitch_mm = QuantityField(
        Text("Pitch across"), "mm", hint=Text("From one label's edge to the same edge of the next. Empty means no gap.")
    )
    row_pitch_mm = QuantityField(
        Text("Pitch down"), "mm", hint=Text("From one label's edge to the same edge of the next. Empty means no gap.")
    )

    def to_sheet(self) -> Sheet:
        sizes = {name: value for name, value in self.data.items() if value is not None}
        for side, count, pitch, margin in (
            ("width_mm", "columns", "column_pitch_mm", "left_mm"),
            ("height_mm", "rows", "row_pitch_mm", "top_mm"),
        ):
            label_mm = sizes[f"label_{side}"]
            grid_mm = label_mm + (sizes.setdefault(count, 1) - 1) * sizes.setdefault(pitch, label_mm)
            page_mm = sizes.setdefault(f"page_{side}", grid_mm + 2 * sizes.get(margin, 0))
            sizes.setdefault(margin, max(0, (page_mm - grid_mm) / 2))
        return Sheet(**sizes)
