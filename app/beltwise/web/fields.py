"""Form fields. Labels and descriptions are `Text`. An empty field gives None (or ""), and the action judges it."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

import wtforms
from wtforms import validators, widgets

from beltwise.records.base import LARGEST_ID
from beltwise.words import InputError, Text, _, format_number, parse_number, parse_quantity, shown_unit
from beltwise.words.units import convert, unit_for_reader, unit_of


class _Worded(wtforms.Field):
    """Takes `Text` for its label and hint, and `required=True` for a validator."""

    def __init__(
        self, label: Text | str = "", hint: Text | None = None, required: bool = False, **options: Any
    ) -> None:
        if required:
            options["validators"] = [validators.InputRequired(_("This cannot be empty."))]
        super().__init__(str(label), description=str(hint or ""), **options)


class LineField(_Worded, wtforms.StringField):
    """`suggestions` may be set to offer known values while typing."""

    suggestions: Iterable[str] = ()


class NoteField(_Worded, wtforms.TextAreaField):
    pass


class PasswordField(_Worded, wtforms.PasswordField):
    pass


class FlagField(_Worded, wtforms.BooleanField):
    pass


class FileField(_Worded, wtforms.FileField):
    pass


class ParsedField(_Worded):
    """Shows a value as text and reads it back. Text that was left as shown keeps the stored value exactly."""

    widget = widgets.TextInput()
    keypad = "text"

    def show(self, value: Any) -> str:
        return str(value)

    def parse(self, text: str) -> Any:
        return text

    def _value(self) -> str:
        if self.raw_data:
            return str(self.raw_data[0])
        return "" if self.data is None else self.show(self.data)

    def process_formdata(self, valuelist: list[Any]) -> None:
        if not valuelist:
            return
        text = str(valuelist[0]).strip()
        if self.object_data is not None and text == self.show(self.object_data):
            return
        self.data = None
        try:
            self.data = self.parse(text) if text else None
        except InputError as fault:
            raise ValueError(str(fault.message)) from fault


class QuantityField(ParsedField):
    """Its data is in the metric `unit`; it is shown and typed in the reader's."""

    keypad = "decimal"

    def __init__(self, label: Text | str = "", unit: str = "", *, signed: bool = False, **options: Any) -> None:
        super().__init__(label, **options)
        self.metric_unit = unit
        self.unit = shown_unit(unit)
        # A phone's decimal keypad may have no minus sign.
        self.keypad = "text" if signed else "decimal"

    def show(self, value: float) -> str:
        shown = convert(value, unit_of(self.metric_unit), unit_for_reader(self.metric_unit))
        return format_number(shown, 6 if abs(shown) < 1 else 3, grouped=False)

    def parse(self, text: str) -> float:
        return parse_quantity(text, self.metric_unit, self.name, bare_unit=self.unit)


class WholeField(ParsedField):
    keypad = "numeric"

    def parse(self, text: str) -> int:
        number = parse_number(text, self.name)
        if not number.is_integer():
            raise InputError(self.name, Text("“{text}” is not a whole number.", text=text))
        if abs(number) > LARGEST_ID:
            raise InputError(self.name, Text("“{text}” is too large.", text=text))
        return int(number)


class DateField(ParsedField):
    widget = widgets.DateInput()  # type: ignore[assignment]

    def parse(self, text: str) -> date:
        try:
            return date.fromisoformat(text)
        except ValueError:
            raise InputError(self.name, Text("“{text}” is not a date. Write it like 2026-03-14.", text=text)) from None


class HiddenNumberField(WholeField):
    """For the version of the row being edited, or the id of one that the person saw."""

    widget = widgets.HiddenInput()  # type: ignore[assignment]


class ChoiceField(_Worded, wtforms.SelectField):
    """`options` maps each value (text, an enum member or an id) to its wording; `blank` words the choice of None."""

    def __init__(
        self,
        label: Text | str = "",
        options: Mapping[Any, Text | str] | None = None,
        blank: Text | None = None,
        **settings: Any,
    ) -> None:
        super().__init__(label, coerce=self._value_spelled, **settings)
        self.blank = blank
        self.offer(options or {})

    def offer(self, options: Mapping[Any, Text | str]) -> None:
        """Sets the options, for those that come from the database."""
        self._values = {str(value): value for value in options}
        blank = [("", str(self.blank))] if self.blank else []
        self.choices = blank + [(str(value), str(words)) for value, words in options.items()]
        if self.raw_data:
            self.process_formdata(self.raw_data)

    def _value_spelled(self, value: object) -> Any:
        return None if value in (None, "") else self._values.get(str(value), value)

    def pre_validate(self, form: wtforms.form.BaseForm) -> None:
        if self.data is not None and str(self.data) not in self._values:
            raise validators.ValidationError(_("Choose one from the list."))


class RadioField(ChoiceField):
    """Large buttons, for a few options."""

    option_widget = widgets.RadioInput()


class ChecklistField(_Worded, wtforms.SelectMultipleField):
    """Tick boxes. Set `choices` and `coerce` as for WTForms."""

    option_widget = widgets.CheckboxInput()
