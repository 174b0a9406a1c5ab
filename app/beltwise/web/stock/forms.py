"""The forms that describe a lot and move it."""

import re
from typing import Any

from beltwise.engineering.spec import INPUTS
from beltwise.plant import stores
from beltwise.plant.context import Plant
from beltwise.plant.stock.lots import LotDetails
from beltwise.plant.stock.sizes import Size
from beltwise.plant.stock.wording import MM_A_METRE
from beltwise.records.stores import Bin, Store
from beltwise.web.fields import (
    ChoiceField,
    DateField,
    FlagField,
    HiddenNumberField,
    LineField,
    ParsedField,
    QuantityField,
    WholeField,
)
from beltwise.web.forms import Form
from beltwise.words import InputError, Text

_DETAILS = ("maker", "used", *Size._fields, "made_on", "received_on", "cost", "supplier")


class RollField(QuantityField):
    """A length off a roll: typed in metres or feet, and kept in whole millimetres as the ledger has it."""

    def __init__(self, label: Text | str = "", **options: Any) -> None:
        super().__init__(label, "m", **options)

    def show(self, value: float) -> str:
        return super().show(value / MM_A_METRE)

    def parse(self, text: str) -> int:
        return round(min(super().parse(text), 1e9) * MM_A_METRE)


class ModulesField(ParsedField):
    keypad = "decimal"

    def show(self, value: list[int]) -> str:
        return " ".join(map(str, value))

    def parse(self, text: str) -> list[int]:
        """A phone's number pad has a point or a comma, but may have no space."""
        if not re.fullmatch(r"(\d{1,3}([ ,.;]+|$))+", text, re.ASCII):
            raise InputError(self.name, Text("“{text}” is not a whole number.", text=text))
        return [int(number) for number in re.findall(r"\d+", text)]


def quantity_field(on_roll: bool, label: Text | str | None = None, **options: Any) -> Any:
    return (
        RollField(label or Text("Length"), **options) if on_roll else WholeField(label or Text("Quantity"), **options)
    )


class PlaceForm(Form):
    store = ChoiceField(Text("Store"))
    bin = LineField(Text("Bin"), Text("A new name makes a new bin."))

    def offer_places(self, plant: Plant) -> None:
        self.store.offer({store.id: store.name for store in stores.all_stores(plant)})
        self.bin.suggestions = stores.bin_names(plant)

    def chosen_bin(self, plant: Plant) -> Bin:
        """With no store yet, the plant's first is made."""
        store = plant.get(Store, self.store.data, "store") if self.store.data else stores.store_named(plant, None)
        return stores.bin_named(plant, store, self.bin.data)


class SizeForm(Form):
    width_mm = QuantityField(Text("Width"), "mm")
    length_mm = QuantityField(Text("Length of each endless belt"), "mm")
    thickness_mm = QuantityField(Text("Thickness of a metal belt"), "mm")
    alloy = ChoiceField(Text("Alloy"), INPUTS["alloy"].choices, Text("Not known"))


class LotForm(SizeForm):
    version = HiddenNumberField()
    maker = LineField(Text("Maker"))
    module: ParsedField = WholeField(Text("Module"))
    used = FlagField(Text("These are used belts, kept for a used set"))
    made_on = DateField(Text("Date made"), Text("Shelf life counts from this, or else from receipt."))
    received_on = DateField(Text("Date received"))
    cost = QuantityField(Text("Cost"), hint=Text("Of one belt, or of one metre off a roll."))
    supplier = LineField(Text("Supplier"))

    def details(self, belt: str, **more: Any) -> LotDetails:
        return LotDetails(belt, **self.values(*_DETAILS), **more)


class ReceiveForm(LotForm, PlaceForm):
    belt = LineField(Text("Belt"), Text("As printed on it, such as B59, SPB 2000 or R-7."), required=True)
    quantity = WholeField(Text("Quantity"))
    module = ModulesField(Text("Modules"), Text("One for them all, or one for each belt: 49 50 50 51."))
    received_on = DateField(Text("Date received"), Text("Leave it empty for today."))
    roll = RollField(Text("Length on the roll"), hint=Text("In place of a number of belts."))
    arrived_cold = FlagField(Text("They arrived cold, and need 48 hours to warm up"))
    note = LineField(Text("Note"), Text("Such as the delivery note's number."))

    def refuse(self, fault: InputError) -> None:
        if self.roll.data is not None and fault.field in ("quantity", "unit"):
            fault.field = "roll"
        super().refuse(fault)


class MoveForm(PlaceForm):
    """Each kind of movement deletes the fields that it does not need."""

    quantity = quantity_field(on_roll=False, required=True)
    tag = LineField(Text("For machine"), Text("Its tag, if you know it."))
    note = LineField(Text("Note"))

    def refuse(self, fault: InputError) -> None:
        fault.field = fault.field.removeprefix("to_")
        super().refuse(fault)


class RollMoveForm(MoveForm):
    quantity = quantity_field(on_roll=True, required=True)
