"""The forms that take a file and settle how it is read."""

from dataclasses import asdict

import wtforms

from beltwise.exchange.imports.choices import Choices
from beltwise.exchange.imports.opening import OpenTable
from beltwise.exchange.tables import cell_at, cell_text, limits, read_sheets
from beltwise.exchange.tables.units import units_of
from beltwise.web.fields import ChoiceField, FileField, RadioField, WholeField
from beltwise.web.forms import Form
from beltwise.words import InputError, Text, _

_FROM_THE_FILE = Text("Work it out from the file")
_ENCODINGS = {
    "utf-8": Text("Unicode (UTF-8)"),
    "cp1252": Text("Western European (Windows)"),
    "cp850": Text("Western European (DOS)"),
    "mac-roman": Text("Western European (Mac)"),
    "cp1250": Text("Central European"),
    "cp1251": Text("Cyrillic"),
    "cp1253": Text("Greek"),
    "cp1254": Text("Turkish"),
    "cp1256": Text("Arabic"),
    "gbk": Text("Chinese, simplified"),
    "big5": Text("Chinese, traditional"),
    "cp932": Text("Japanese"),
    "cp949": Text("Korean"),
}
_DATE_ORDERS = {"dmy": Text("3 April: day first"), "mdy": Text("4 March: month first"), "ymd": Text("Year first")}
_DECIMAL_MARKS = {"point": Text("1.16: the point marks decimals"), "comma": Text("1160: the comma marks decimals")}
_SPELT_UNITS = {"days": Text("days"), "weeks": Text("weeks"), "months": Text("months"), "years": Text("years")}
_SAMPLES = 3
_ROWS_SAMPLED = 50


class UploadForm(Form):
    kind = RadioField(Text("What is in the file?"), required=True)
    file = FileField(Text("File"), Text("XLSX, XLS, ODS, CSV, text or JSON, just as you have it."))
    content = b""

    def validate_file(self, field: FileField) -> None:
        if not field.data or isinstance(field.data, str):
            raise wtforms.ValidationError(_("Choose a file."))
        self.content = field.data.read(limits.MAX_FILE_BYTES + 1)
        try:
            read_sheets(self.content)
        except InputError as fault:
            if fault.field != "encoding":  # That is asked for on the next page.
                raise wtforms.ValidationError(str(fault.message)) from fault


class ColumnsForm(Form):
    """`columns_form` adds two fields for each of the file's columns."""

    sheet = ChoiceField(Text("Sheet"))
    heading_row = WholeField(Text("Row of the headings"))
    encoding = ChoiceField(Text("Encoding"), _ENCODINGS, _FROM_THE_FILE)
    date_order = ChoiceField(Text("03/04/2026 means"), _DATE_ORDERS, _FROM_THE_FILE)
    decimal = ChoiceField(Text("1.160 means"), _DECIMAL_MARKS, _FROM_THE_FILE)

    def is_changed(self, *names: str) -> bool:
        return any(self[name].data != self[name].object_data for name in names if name in self)

    @property
    def needs_rereading(self) -> bool:
        """Whether the columns that were shown are no longer those of the table."""
        return self.is_changed("sheet", "heading_row", "encoding")

    def choices(self) -> Choices:
        given = self.values("sheet", "encoding", "heading_row", "date_order", "decimal")
        if self.is_changed("sheet", "encoding"):
            given.pop("heading_row", None)
        if self.needs_rereading:
            return Choices(**given)
        letters = [field.name.removeprefix("field_") for field in self if field.name.startswith("field_")]
        columns = {each: [self[f"field_{each}"].data or "", self[f"unit_{each}"].data or ""] for each in letters}
        return Choices(**given, columns=columns)


def columns_form(choices: Choices, table: OpenTable | None) -> ColumnsForm:
    """With no table, the file could not be opened as chosen, and only its encoding can be changed."""

    class ForThisFile(ColumnsForm):
        pass

    shown = asdict(choices)
    if table is not None:
        shown |= {"sheet": table.sheet.name, "heading_row": table.layout.heading_row + 1}
        _add_columns(ForThisFile, table, shown)
    form = ForThisFile(data=shown)
    if table is None:
        del form.heading_row, form.date_order, form.decimal
    if table is None or len(table.sheet_names) == 1:
        del form.sheet
    else:
        form.sheet.offer({name: name for name in table.sheet_names})
    if table is not None and table.sheet.name:
        del form.encoding
    return form


def _add_columns(form_class: type[ColumnsForm], table: OpenTable, shown: dict[str, object]) -> None:
    fields = {field.name: field.label for field in table.kind.fields}
    bases = dict.fromkeys(base for field in table.kind.fields for base in field.unit_bases)
    units = {unit.symbol: _SPELT_UNITS.get(unit.symbol, unit.symbol) for base in bases for unit in units_of(base)}
    for column in table.layout.columns:
        holds = ChoiceField(Text("Column {column} holds", column=column.title), fields, Text("Not used"))
        unit = ChoiceField(Text("Unit of column {column}", column=column.title), units, Text("As written"))
        setattr(form_class, f"field_{column.letter}", holds)
        setattr(form_class, f"unit_{column.letter}", unit)
        shown[f"field_{column.letter}"] = column.field
        shown[f"unit_{column.letter}"] = column.unit.symbol if column.unit and column.unit.symbol in units else None


def samples(table: OpenTable) -> dict[str, list[str]]:
    """The first few values of each column, by its letter."""
    first = table.layout.first_data_row
    rows = table.sheet.rows[first : first + _ROWS_SAMPLED]

    def first_values(index: int) -> list[str]:
        texts = (cell_text(cell_at(row, index)) for row in rows)
        return list(dict.fromkeys(filter(None, texts)))[:_SAMPLES]

    return {column.letter: first_values(column.index) for column in table.layout.columns}
