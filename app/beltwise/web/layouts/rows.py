"""The table of pulleys as small forms, one to a row."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from werkzeug.datastructures import MultiDict

from beltwise.engineering import DriveSpec
from beltwise.engineering.geometry import Role
from beltwise.engineering.inputs import MAX_TEXT_LENGTH, inputs_of
from beltwise.engineering.layouts.inputs import PulleyRow
from beltwise.web.fields import ChoiceField, QuantityField
from beltwise.web.forms import Form
from beltwise.words import InputError, Text, _

MOST_ROWS = MAX_TEXT_LENGTH
_CELLS = inputs_of(PulleyRow)


class PulleyForm(Form):
    x_mm = QuantityField(_CELLS["x_mm"].label, "mm", signed=True)
    y_mm = QuantityField(_CELLS["y_mm"].label, "mm", signed=True)
    diameter_mm = QuantityField(_CELLS["diameter_mm"].label, "mm")
    role = ChoiceField(_CELLS["role"].label, _CELLS["role"].choices)
    side = ChoiceField(_CELLS["side"].label, _CELLS["side"].choices)

    @property
    def blank(self) -> bool:
        return not any(cell._value().strip() for cell in (self.x_mm, self.y_mm, self.diameter_mm))

    def pulley(self) -> PulleyRow | None:
        """None if a cell is wrong or empty; the cell then holds its error."""
        self.validate()
        for name, field in self._fields.items():
            try:
                if field.data is None and not field.errors:
                    raise InputError(name, Text("This cannot be empty."))
                if not field.errors:
                    _CELLS[name].clean(name, field.data)
            except InputError as fault:
                field.errors = [str(fault.message)]
        return None if self.errors else PulleyRow(**self.data)


@dataclass
class PulleyTable:
    """Each row keeps its key when it is moved, so that a cell left as shown keeps its stored value exactly."""

    rows: dict[int, PulleyForm]

    @classmethod
    def of(cls, stored: Sequence[Mapping[str, Any]], posted: "MultiDict[str, str] | None") -> "PulleyTable":
        keys = range(len(stored)) if posted is None else posted.getlist("row", type=int)[:MOST_ROWS]
        return cls(
            {
                key: PulleyForm(
                    posted or MultiDict(), prefix=f"p{key}", data=stored[key] if 0 <= key < len(stored) else None
                )
                for key in keys
            }
        )

    def change(self, order: str) -> None:
        """Carry out a button: `add`, `up:KEY` or `remove:KEY`."""
        verb, _colon, named = order.partition(":")
        keys = list(self.rows)
        place = next((index for index, key in enumerate(keys) if str(key) == named), None)
        if verb == "add" and len(keys) < MOST_ROWS:
            key = max(keys, default=-1) + 1
            self.rows[key] = PulleyForm(
                MultiDict(), prefix=f"p{key}", data={"role": Role.IDLER.value, "side": "outside"}
            )
        elif verb == "remove" and place is not None:
            del self.rows[keys[place]]
        elif verb == "up" and place:
            keys[place - 1], keys[place] = keys[place], keys[place - 1]
            self.rows = {key: self.rows[key] for key in keys}

    def read(self) -> tuple[list[PulleyRow], list[str]]:
        """The pulleys up to the first unfinished row, and each cell's fault. Empty last rows are skipped."""
        forms = list(self.rows.values())
        while forms and forms[-1].blank:
            forms.pop()
        pulleys: list[PulleyRow] = []
        faults: list[str] = []
        for number, form in enumerate(forms, start=1):
            pulley = form.pulley()
            if pulley and not faults:
                pulleys.append(pulley)
            faults += [
                _("Pulley {number}, {cell}: {fault}", number=number, cell=field.label.text, fault=fault)
                for field in form
                for fault in field.errors
            ]
        return pulleys, faults


def starting_rows(spec: DriveSpec) -> list[dict[str, Any]]:
    """The drive's list; or else its two pulleys side by side, as far as they are known."""
    if spec.pulleys:
        return [vars(row) for row in spec.pulleys]
    return [
        {"x_mm": 0.0, "y_mm": 0.0, "diameter_mm": spec.driver_pulley_mm, "role": Role.DRIVER.value, "side": "inside"},
        {
            "x_mm": spec.centres_mm,
            "y_mm": 0.0,
            "diameter_mm": spec.driven_pulley_mm,
            "role": Role.DRIVEN.value,
            "side": "inside",
        },
    ]
