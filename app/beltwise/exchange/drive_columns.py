"""A machine and one of its drives as one row: the columns that import and export share."""

import json
from typing import Any

from beltwise.engineering import DriveSpec
from beltwise.plant.specs import COLUMNS, FITTED_INPUTS, SET_INPUTS, for_another_belt
from beltwise.records.register import Drive, Machine
from beltwise.words import InputError, Text

MACHINE_COLUMNS = ("tag", "name", "site", "area")
DRIVE_COLUMNS = (
    *MACHINE_COLUMNS,
    *("drive", "belt", "belts", "maker", "modules", "driver_pulley_mm", "driven_pulley_mm", "centres_mm"),
    *("driver_rpm", "power_kw", "width_mm", "thickness_mm", "alloy", "elongation_pct", "marks_mm"),
    *("installed_on", "last_checked_on", "interval_days"),
)
# These describe the set of belts that is fitted, and nothing else.
SET_COLUMNS = ("maker", "modules", "installed_on")
SPECIFIED_COLUMNS = tuple(name for name in DRIVE_COLUMNS if name not in (*MACHINE_COLUMNS, "drive", *SET_COLUMNS))
# One cell for the inputs that have no column, such as the duty, a maker's target or a list of pulleys.
OTHER_INPUTS = "other_inputs"


def row_of(machine: Machine, drive: Drive | None) -> dict[str, Any]:
    """The belts are those that are fitted now. What is not known is None."""
    row: dict[str, Any] = dict.fromkeys(DRIVE_COLUMNS)
    row.update(tag=machine.tag, name=machine.name or None, site=machine.site.name)
    row["area"] = machine.area.name if machine.area else None
    if drive is not None:
        row |= {name: getattr(drive, name) for name in SPECIFIED_COLUMNS} | {"drive": drive.name}
        if (fitted := drive.installation) is not None:
            if fitted.belt not in (None, drive.belt):
                row["elongation_pct"] = None  # It was specified for another belt.
            row |= {name: value for name in (*FITTED_INPUTS, *SET_COLUMNS) if (value := getattr(fitted, name))}
    return row


def other_inputs_of(drive: Drive) -> dict[str, Any]:
    """What else the target of the fitted belts depends on."""
    fitted = drive.installation
    is_as_specified = fitted is None or drive.belt is None or fitted.belt in (None, drive.belt)
    inputs = drive.details if is_as_specified else for_another_belt(drive.details)
    return inputs | ({"used": True} if fitted and fitted.used else {})


def write_other_inputs(inputs: dict[str, Any]) -> str | None:
    return json.dumps(inputs, ensure_ascii=False, sort_keys=True) if inputs else None


def read_other_inputs(cell: str) -> dict[str, Any]:
    """
    >>> read_other_inputs('{"hours_per_day": 16, "oily": false}')
    {'hours_per_day': 16.0}
    """
    try:
        inputs = json.loads(cell)
    except (ValueError, RecursionError):
        inputs = None
    if not isinstance(inputs, dict):
        message = Text("Leave this cell as it was exported, like {example}.", example='{"hours_per_day": 16}')
        raise InputError(OTHER_INPUTS, message)
    if misplaced := sorted(inputs.keys() & {*COLUMNS, *SET_INPUTS} - {"used"}):
        raise InputError(OTHER_INPUTS, Text("{name} does not belong in this cell.", name=misplaced[0]))
    try:
        return DriveSpec.from_dict(inputs).to_dict()
    except InputError as error:
        raise InputError(OTHER_INPUTS, error.message) from error
