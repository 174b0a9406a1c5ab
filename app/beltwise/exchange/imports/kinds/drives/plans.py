"""Works out what one row would do to the register, by the register's own rules, without writing."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from beltwise.engineering import Family
from beltwise.engineering.spec import INPUTS
from beltwise.exchange.drive_columns import (
    MACHINE_COLUMNS,
    OTHER_INPUTS,
    SET_COLUMNS,
    SPECIFIED_COLUMNS,
    other_inputs_of,
    read_other_inputs,
    row_of,
)
from beltwise.exchange.imports.belt_cells import refuse_doubtful_band, split_belt_and_count
from beltwise.exchange.imports.results import Change
from beltwise.exchange.tables import tidy
from beltwise.plant import drives, installations, machines, specs, validate
from beltwise.plant.context import Plant
from beltwise.records.new_rows import new_row
from beltwise.records.register import DEFAULT_DRIVE_NAME, Drive, Machine
from beltwise.words import InputError, Text, format_date

Values = dict[str, Any]

# Another letter case in these names the same thing, and is no change.
_NAMES = ("tag", "site", "area", "drive")
_LIKELY_SLIPS = frozenset({"length-mismatch", "set-mismatch"})
_NEW_SET = Text("This is another set of belts, so it becomes a new installation. The old one stays in the history.")


@dataclass
class Plan:
    """Each `*_columns` is ready to store, and is None where that record stays as it is."""

    values: Values
    machine: Machine | None
    drive: Drive | None
    changes: list[Change] = field(default_factory=list)
    remarks: list[Text | str] = field(default_factory=list)
    drive_columns: Values | None = None
    installation_columns: Values | None = None
    replaces_belts: bool = False
    label_code: str | None = None

    @property
    def changed(self) -> Values:
        return {change.field: change.after for change in self.changes}

    @property
    def creates(self) -> bool:
        return self.machine is None or (self.drive is None and "drive" in self.values)


def cleaned(written: Values) -> Values:
    """The row's values as the register would spell them. A row that describes a drive always names it."""
    values = {name: _cleaned_value(name, each) for name, each in written.items() if name != "code"}
    machines.checked_columns({"tag": values["tag"]})
    if "belt" in values:
        refuse_doubtful_band(values["belt"], values.get("belts"))
        values["belt"], count = split_belt_and_count(values["belt"])
        if count is not None and values.setdefault("belts", count) != count:
            message = Text(
                "The belt's cell says {count} belts, and this one {belts}.", count=count, belts=values["belts"]
            )
            raise InputError("belts", message)
    if "modules" in values:
        modules: Any = INPUTS["modules"].parse("modules", values["modules"].replace("-", " "))
        values["modules"] = list(modules)
    if values.keys() - MACHINE_COLUMNS:
        values.setdefault("drive", DEFAULT_DRIVE_NAME)
    return values


def _cleaned_value(name: str, value: Any) -> Any:
    if name == OTHER_INPUTS:
        return read_other_inputs(value)
    return validate.line(name, value) if isinstance(value, str) else value


def plan_row(plant: Plant, values: Values, machine: Machine | None, today: date, has_readings: set[int]) -> Plan:
    """`has_readings` holds the installations that have been measured."""
    drive_key = validate.key_of(values.get("drive", ""))
    drive = next((each for each in machine.drives if each.name_key == drive_key), None) if machine else None
    present = row_of(machine, drive) if machine else {}
    present[OTHER_INPUTS] = other_inputs_of(drive) if drive else {}
    plan = Plan(values, machine, drive)
    plan.changes = [
        Change(name, present.get(name), value)
        for name, value in values.items()
        if _differs(name, present.get(name), value)
    ]
    if machine and plan.changes and (machine.archived_at or (drive and drive.archived_at)):
        raise InputError("tag", Text("This machine or drive is archived. Restore it first."))
    if drive is not None:
        _plan_change(plant, plan, drive, present, today, has_readings)
    elif "drive" in values:
        specified = _only(values, ("drive", *SPECIFIED_COLUMNS)) | _details(values)
        plan.drive_columns = drives.checked_columns(plant, specified, today)
        _plan_installation(plant, plan, _only(values, SET_COLUMNS), today)
    return plan


def _differs(name: str, present: object, given: object) -> bool:
    if isinstance(present, str) and isinstance(given, str):
        present = tidy(present)
        return validate.key_of(present) != validate.key_of(given) if name in _NAMES else present != given
    if isinstance(present, float) and isinstance(given, float):
        return f"{present:.12g}" != f"{given:.12g}"  # A spreadsheet keeps only 15 digits.
    return present != given


def _only(values: Values, names: tuple[str, ...]) -> Values:
    return {name: values[name] for name in names if name in values}


def _details(values: Values) -> Values:
    """The other inputs that belong to the drive, and not to its set of belts."""
    return {name: value for name, value in values.get(OTHER_INPUTS, {}).items() if name in drives.SPECIFIED_INPUTS}


def _refuse_old_belts_figures(plan: Plan, present: Values) -> None:
    """A belt was changed in an exported row, and the figures given for the old one were left beside it."""
    before = present[OTHER_INPUTS]
    if OTHER_INPUTS in plan.values and OTHER_INPUTS not in plan.changed and before != specs.for_another_belt(before):
        message = Text("These figures were given for {belt}. Change them or empty the cell.", belt=present["belt"])
        raise InputError(OTHER_INPUTS, message)


def _plan_change(plant: Plant, plan: Plan, drive: Drive, present: Values, today: date, has_readings: set[int]) -> None:
    fitted = drive.installation
    assert fitted is not None
    _keep_later_check(plan, drive, measured=fitted.id in has_readings)
    changed = plan.changed
    if not changed.keys() - MACHINE_COLUMNS:
        return
    other_belt = "belt" in changed and present["belt"] is not None
    has_history = bool(fitted.installed_by) or fitted.id in has_readings
    refitted = False
    if "installed_on" in changed and fitted.installed_on:
        refitted = has_history and changed["installed_on"] > fitted.installed_on
        if (other_belt or fitted.installed_by) and changed["installed_on"] < fitted.installed_on:
            message = Text(
                "The belts on this drive were fitted later, on {date}, so this row is out of date.",
                date=format_date(fitted.installed_on),
            )
            raise InputError("installed_on", message)

    specified = specs.specified_values(drive)
    if other_belt and changed["belt"] != drive.belt:
        _refuse_old_belts_figures(plan, present)
        specified = specs.for_another_belt(specified) | _only(plan.values, SPECIFIED_COLUMNS)
    if OTHER_INPUTS in changed:
        specified = {name: specified[name] for name in specified.keys() - present[OTHER_INPUTS]} | _details(changed)
    plan.drive_columns = drives.checked_columns(plant, specified | _only(changed, SPECIFIED_COLUMNS), today)
    plan.replaces_belts = other_belt or refitted
    if plan.replaces_belts:
        plan.remarks.append(_NEW_SET)
        plan.changes += [
            Change(name, present[name], None) for name in SET_COLUMNS if present[name] and name not in plan.values
        ]
        belts = {"belt": present["belt"]} | _only(plan.values, installations.FIELDS)
    else:
        belts = installations.values_of(fitted) | _only(changed, installations.FIELDS)
    _plan_installation(plant, plan, belts, today)


def _keep_later_check(plan: Plan, drive: Drive, *, measured: bool) -> None:
    """An old spreadsheet must not undo a check that the crew has recorded since."""
    checked_on = plan.values.get("last_checked_on")
    if measured and checked_on and drive.last_checked_on and checked_on < drive.last_checked_on:
        plan.changes = [change for change in plan.changes if change.field != "last_checked_on"]
        plan.values = {name: value for name, value in plan.values.items() if name != "last_checked_on"}
        plan.remarks.append(Text("A later check, on {date}, is kept.", date=format_date(drive.last_checked_on)))


def _plan_installation(plant: Plant, plan: Plan, belts: Values, today: date) -> None:
    assert plan.drive_columns is not None
    planned = new_row(Drive, **plan.drive_columns)
    if OTHER_INPUTS in plan.values:
        belts = belts | {"used": plan.values[OTHER_INPUTS].get("used", False)}
    plan.installation_columns = installations.checked_columns(plant, planned, belts, today)
    fitted = _only(plan.installation_columns, (*specs.FITTED_INPUTS, "modules"))
    assessment = specs.assess_to_check(plant, specs.with_belts(planned, fitted))
    plan.remarks += [finding.message for finding in assessment.findings if finding.code in _LIKELY_SLIPS]
    if "belt" in plan.changed and (belt := assessment.belt) and belt.family is Family.OTHER and not assessment.target:
        plan.remarks.append(
            Text("There are no figures for “{belt}”. Check the code, or type its maker's target later.", belt=belt.code)
        )
