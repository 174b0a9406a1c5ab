"""A machine and one of its drives as one row: the columns that import and export share."""

from typing import Any

from beltwise.plant.specs import FITTED_INPUTS
from beltwise.records.register import Drive, Machine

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
