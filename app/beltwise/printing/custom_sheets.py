"""Label sheets that a plant adds to the stock ones."""

from dataclasses import asdict, replace

from sqlmodel import col, select

from beltwise.plant import labels, validate
from beltwise.plant.access import STAFF
from beltwise.plant.context import Plant, action
from beltwise.printing.labels import LabelContent, Sheet, stock_sheets
from beltwise.printing.labels.layout import lay_out_label
from beltwise.records.printings import CustomSheet
from beltwise.words import ConflictError, InputError, Text


def sheets_by_id(plant: Plant) -> dict[int, Sheet]:
    rows = plant.all(select(CustomSheet).order_by(col(CustomSheet.name_key)))
    return {row.id: Sheet(row.name, **row.sizes) for row in rows}


def own_sheets(plant: Plant) -> tuple[Sheet, ...]:
    return tuple(sheets_by_id(plant).values())


def check_scannable(plant: Plant, sheet: Sheet) -> None:
    """Every label of a plant has an address of the same length, so one stands for all."""
    code = "0" * labels.CODE_LENGTH
    lay_out_label(LabelContent(labels.address_of(plant, code), code, ""), sheet.label_width_mm, sheet.label_height_mm)


@action(STAFF)
def add_sheet(plant: Plant, sheet: Sheet) -> None:
    sheet = replace(sheet, name=validate.line("name", sheet.name, longest=40, required=True))
    key = validate.key_of(sheet.name)
    if key in {validate.key_of(known.name) for known in own_sheets(plant) + stock_sheets()}:
        raise ConflictError("name", Text("There is already a sheet called “{name}”.", name=sheet.name))
    try:
        check_scannable(plant, sheet)
    except InputError as fault:
        raise InputError("label_width_mm", fault.message) from fault
    sizes = asdict(sheet)
    plant.add(CustomSheet(name=sizes.pop("name"), name_key=key, sizes=sizes))


@action(STAFF)
def remove_sheet(plant: Plant, sheet_id: int) -> None:
    plant.session.delete(plant.get(CustomSheet, sheet_id))
