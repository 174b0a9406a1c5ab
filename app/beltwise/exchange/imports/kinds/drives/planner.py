"""Plans a file's rows a batch at a time, in a fixed number of queries for each batch."""

from collections.abc import Iterator, Sequence
from datetime import date

from sqlmodel import col, select

from beltwise.engineering import Family, read_belt
from beltwise.exchange.imports.fields import Record
from beltwise.exchange.imports.kind import batches_by_tag
from beltwise.exchange.imports.kinds.drives.plans import Plan, Values, cleaned, plan_row
from beltwise.exchange.imports.results import Outcome, RowResult
from beltwise.plant import labels, places
from beltwise.plant.context import Plant
from beltwise.plant.machine_list import with_drives
from beltwise.plant.validate import key_of
from beltwise.records.checks import Reading
from beltwise.records.register import DEFAULT_DRIVE_NAME, Machine
from beltwise.words import InputError, Quantity, Text

_SMALLEST_V_PULLEY_MM = 25

Planned = tuple[RowResult, Plan | None]


def plan_batches(plant: Plant, records: Sequence[Record]) -> Iterator[list[Planned]]:
    codes_given: set[str] = set()
    for by_tag in batches_by_tag(records):
        codes = {record.values["code"] for rows in by_tag.values() for record in rows if "code" in record.values}
        batch = _Batch(plant, list(by_tag), labels.free_codes(plant, codes), codes_given)
        yield [planned for tag_key, rows in by_tag.items() for planned in batch.plan_machine(tag_key, rows)]


class _Batch:
    def __init__(self, plant: Plant, tag_keys: list[str], free_codes: set[str], codes_given: set[str]) -> None:
        self._plant, self._free_codes, self._codes_given = plant, free_codes, codes_given
        wanted = col(Machine.tag_key).in_(tag_keys)
        self._machines = {each.tag_key: each for each in plant.all(with_drives(select(Machine).where(wanted)))}
        self._tags_taken = set(plant.all(select(Machine.tag_key).where(wanted).execution_options(all_sites=True)))
        fitted = [
            drive.installation.id for each in self._machines.values() for drive in each.drives if drive.installation
        ]
        measured = select(Reading.installation_id).where(col(Reading.installation_id).in_(fitted), Reading.standing)
        self._has_readings = set(plant.all(measured.distinct()))
        self._today_at = {site.name_key: plant.today(site) for site in places.sites(plant)}

    def plan_machine(self, tag_key: str, records: list[Record]) -> Iterator[Planned]:
        earlier: dict[str, tuple[int, Values]] = {}
        for record in records:
            title = record.values["tag"]
            try:
                values = cleaned(record.values)
                _refuse_unmarked_inches(record, values)
                if "drive" in values and "drive" not in record.values and len(records) == 1:
                    values["drive"] = _drive_meant(self._machines.get(tag_key))
                if values.get("drive", DEFAULT_DRIVE_NAME) != DEFAULT_DRIVE_NAME:
                    title = f"{title} · {values['drive']}"
                _refuse_contradiction(values, earlier)
                plan = self._plan(tag_key, values)
            except InputError as error:
                yield RowResult.refused(record.row, title, error), None
                continue
            if plan.machine is None and not earlier and "code" in record.values:
                self._keep_label_code(plan, record.values["code"])
            earlier[key_of(values.get("drive", ""))] = (record.row, values)
            outcome = Outcome.CREATED if plan.creates else Outcome.CHANGED if plan.changes else Outcome.UNCHANGED
            shown = tuple(change for change in plan.changes if change.field not in ("tag", "drive"))
            yield RowResult(record.row, outcome, title, shown, remarks=tuple(plan.remarks)), plan

    def _plan(self, tag_key: str, values: Values) -> Plan:
        machine = self._machines.get(tag_key)
        if machine is None and tag_key in self._tags_taken:
            raise InputError("tag", Text("A machine at a site that you cannot see has this tag."))
        return plan_row(self._plant, values, machine, self._today(values, machine), self._has_readings)

    def _keep_label_code(self, plan: Plan, code: str) -> None:
        """A new machine takes the code that it was exported with, so that its printed labels still work."""
        if code in self._free_codes and code not in self._codes_given:
            plan.label_code = code
            self._codes_given.add(code)
        else:
            plan.remarks.append(Text("“{code}” is not a free label code, so the machine gets a new one.", code=code))

    def _today(self, values: Values, machine: Machine | None) -> date:
        if "time_zone" not in self._plant.stored_settings:
            # Until the plant is set up its sites are on UTC, where this computer's today may not have begun.
            return max(self._plant.today(), self._plant.now.astimezone().date())
        if "site" not in values:
            return self._plant.today(machine.site if machine else None)
        if today := self._today_at.get(key_of(values["site"])):
            return today
        if self._plant.actor.site_ids is not None:
            raise InputError("site", Text("“{name}” is not one of your sites.", name=values["site"]))
        return self._plant.today()


def _drive_meant(machine: Machine | None) -> str:
    """A row that names no drive must not add a second one to a machine whose drive has another name."""
    names = [drive.name for drive in machine.active_drives] if machine else []
    if not names or DEFAULT_DRIVE_NAME in map(key_of, names):
        return DEFAULT_DRIVE_NAME
    if len(names) > 1:
        raise InputError("drive", Text("Say which of this machine's drives is meant: {names}.", names=", ".join(names)))
    return names[0]


def _refuse_unmarked_inches(record: Record, values: Values) -> None:
    if "belt" not in values or read_belt(values["belt"]).family is not Family.V:
        return
    for name in ("driver_pulley_mm", "driven_pulley_mm"):
        if name not in record.spelling.units and values.get(name, _SMALLEST_V_PULLEY_MM) < _SMALLEST_V_PULLEY_MM:
            message = Text(
                "{size} mm is too small for a V-belt's pulley. "
                "If these are inches, put “(in)” in the column's heading.",
                size=Quantity(values[name]),
            )
            raise InputError(name, message)


def _refuse_contradiction(values: Values, earlier: dict[str, tuple[int, Values]]) -> None:
    """`earlier` holds the machine's rows so far, by the name of their drive."""
    if repeated := earlier.get(key_of(values.get("drive", ""))):
        message = Text(
            "Row {row} has the same tag. Remove one, or give each a name of its own in a “drive” column.",
            row=repeated[0],
        )
        raise InputError("tag", message)
    for row, other in earlier.values():
        for name in ("name", "site", "area"):
            if name in values and name in other and key_of(values[name]) != key_of(other[name]):
                raise InputError(
                    name, Text("Row {row} has the same tag, but says “{value}”.", row=row, value=other[name])
                )
