"""Which labels to print, and what is true of each today."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.engineering.assessment import Severity, Target
from beltwise.plant import labels, specs
from beltwise.plant.context import Plant
from beltwise.plant.machine_list import MachineFilter, machines_query, with_drives
from beltwise.records.labels import Label
from beltwise.records.register import Drive, Machine

BATCH = 250


@dataclass(frozen=True)
class DriveFacts:
    name: str
    belt: str | None
    belts: int | None
    target: Target | None
    has_warnings: bool
    width_mm: float | None = None

    @property
    def belts_text(self) -> str:
        return f"{self.belts} × {self.belt}" if self.belt and (self.belts or 1) > 1 else self.belt or ""

    @property
    def belts_figures(self) -> str:
        """The belts and their width, the same in every language."""
        return f"{self.belts_text}, {self.width_mm:g} mm" if self.width_mm else self.belts_text

    @property
    def target_figures(self) -> list[object] | None:
        """The numbers behind the target's headline."""
        if self.target is None:
            return None
        measure, band = next(iter(self.target.bands.items()), (None, self.target.tension))
        numbers = (self.target.deflection_mm or 0, *((band.low, band.high) if band else ()))
        return [measure, *(round(number, 1) for number in numbers)]


@dataclass(frozen=True)
class LabelFacts:
    """A blank label has no machine, and so no tag."""

    label_id: int
    code: str
    address: str
    machine_id: int | None = None
    tag: str = ""
    name: str = ""
    drives: tuple[DriveFacts, ...] = ()
    today: date | None = None

    @property
    def target_text(self) -> str:
        return "; ".join(str(drive.target.headline) for drive in self.drives if drive.target)

    @property
    def figures(self) -> dict[str, Any]:
        if self.machine_id is None:
            return {}
        belts = [drive.belts_figures for drive in self.drives if drive.belt]
        targets = [drive.target_figures for drive in self.drives if drive.target]
        return {"tag": self.tag, "belts": belts, "targets": targets}


def _first_label_ids(plant: Plant, machines: SelectOfScalar[Machine]) -> list[int]:
    """The labels whose codes `labels.first_codes` gives."""
    own = select(Label.id).where(Label.machine_id == Machine.id).order_by(col(Label.updated_at), col(Label.id))
    first = own.limit(1).correlate(Machine).scalar_subquery()
    return list(plant.session.scalars(machines.with_only_columns(first, col(Machine.id))))


def label_id_of(plant: Plant, machine: Machine) -> int:
    return _first_label_ids(plant, select(Machine).where(Machine.id == machine.id))[0]


def label_ids_for(plant: Plant, wanted: MachineFilter) -> list[int]:
    return _first_label_ids(plant, machines_query(wanted))


def batches(items: Sequence[Any], size: int = BATCH) -> Iterator[Sequence[Any]]:
    return (items[start : start + size] for start in range(0, len(items), size))


def drive_facts(plant: Plant, drive: Drive) -> DriveFacts:
    spec = specs.as_fitted(plant, drive)
    assessment = specs.assess_spec(plant, spec)
    has_warnings = any(finding.severity is not Severity.INFO for finding in assessment.findings)
    return DriveFacts(
        drive.name,
        spec.belt,
        spec.belts,
        assessment.target,
        has_warnings,
        specs.ordered_width_mm(spec.width_mm, assessment),
    )


def facts_of(plant: Plant, label_ids: Sequence[int]) -> Iterator[LabelFacts]:
    """In the order given, read a batch at a time so that memory stays level."""
    for batch in batches(label_ids):
        found = {label.id: label for label in plant.all(select(Label).where(col(Label.id).in_(batch)))}
        owners = select(Machine).where(col(Machine.id).in_({label.machine_id for label in found.values()}))
        machines = {machine.id: machine for machine in plant.all(with_drives(owners))}
        for label in (found[label_id] for label_id in batch if label_id in found):
            address = labels.address_of(plant, label.code)
            if label.machine_id is None:
                yield LabelFacts(label.id, label.code, address)
                continue
            machine = machines[label.machine_id]
            drives = tuple(drive_facts(plant, drive) for drive in machine.active_drives)
            today = plant.today(machine.site)
            yield LabelFacts(label.id, label.code, address, machine.id, machine.tag, machine.name, drives, today)


def names_on(plant: Plant, label_ids: Sequence[int]) -> str:
    """The tags and names that a few labels would carry, run together."""
    names = select(col(Machine.tag) + col(Machine.name)).join(Label).where(col(Label.id).in_(label_ids))
    return "".join(plant.all(names))
