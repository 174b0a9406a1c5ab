"""The audit's list, worst first, and accepting what is on it."""

import math
from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import StrEnum
from typing import Any

import sqlalchemy as sa
from sqlmodel import col, select

from beltwise.engineering import Family, Finding, Severity
from beltwise.plant import validate
from beltwise.plant.access import PLANNERS
from beltwise.plant.context import Plant, action
from beltwise.plant.findings.wording import fingerprint, unpacked
from beltwise.plant.machine_list import MachineFilter, machines_query
from beltwise.plant.paging import PAGE_SIZE, Page
from beltwise.records.base import related
from beltwise.records.findings import Acceptance, DriveFinding
from beltwise.records.register import Area, Criticality, Drive, Installation, Machine, Site
from beltwise.words import ConflictError, NotFoundError, Text

_MOST_CRITICAL_FIRST = sa.case(
    {each.value: order for order, each in enumerate(Criticality)}, value=col(Machine.criticality)
)


class State(StrEnum):
    OPEN = "open"
    ACCEPTED = "accepted"
    ALL = "all"


@dataclass(frozen=True)
class FindingFilter:
    machines: MachineFilter = field(default_factory=MachineFilter)
    severity: Severity | None = None
    code: str | None = None
    family: Family | None = None
    state: State = State.OPEN
    drive_id: int | None = None


@dataclass(frozen=True)
class AuditRow:
    finding: Finding
    drive_id: int
    machine_id: int
    tag: str
    name: str
    criticality: Criticality
    site: str
    area: str | None
    drive: str
    belt: str | None
    reason: str | None
    accepted_by: str | None
    accepted_at: datetime | None

    @property
    def fingerprint(self) -> str:
        return fingerprint(self.finding)


@dataclass(frozen=True)
class Audit:
    page: Page[AuditRow]
    by_severity: Counter[Severity]
    """Leaves out the filter's own severity, as `by_code` leaves out its code: each shows what a click would give."""
    by_code: Counter[str]


def audit(plant: Plant, wanted: FindingFilter, number: int = 1) -> Audit:
    """One page and its counts, in two queries. A number past the end gives the last page."""
    kinds = (col(DriveFinding.rank), col(DriveFinding.code))
    counting = _matching(replace(wanted, severity=None, code=None), *kinds, sa.func.count()).group_by(*kinds)
    by_severity, by_code = Counter[Severity](), Counter[str]()
    for rank, code, count in plant.session.execute(counting):
        severity = list(Severity)[rank]
        if wanted.code in (None, code):
            by_severity[severity] += count
        if wanted.severity in (None, severity):
            by_code[code] += count
    total = by_code[wanted.code] if wanted.code else by_code.total()
    number = max(1, min(number, math.ceil(total / PAGE_SIZE)))
    rows = _rows(plant, _listing(wanted).offset((number - 1) * PAGE_SIZE).limit(PAGE_SIZE))
    return Audit(Page(rows, number, PAGE_SIZE, total), by_severity, by_code)


def find_findings(plant: Plant, wanted: FindingFilter) -> list[AuditRow]:
    return _rows(plant, _listing(wanted))


def one_finding(plant: Plant, drive_id: int, code: str) -> AuditRow:
    for row in find_findings(plant, FindingFilter(code=code, state=State.ALL, drive_id=drive_id)):
        return row
    raise NotFoundError(Text("This drive no longer has that finding."))


@action(PLANNERS)
def accept(plant: Plant, drive_id: int, code: str, reason: str | None, seen: str | None = None) -> None:
    """`seen` is the fingerprint of the finding that the planner was shown. It stays on the drive's own page."""
    reason = validate.note("reason", reason, longest=500, required=True)
    row = one_finding(plant, drive_id, code)
    if seen is not None and seen != row.fingerprint:
        raise ConflictError("", Text("The drive has changed meanwhile. Read the finding again before you accept it."))
    if row.accepted_at:
        raise ConflictError("", Text("Someone has accepted this finding already."))
    plant.add(
        Acceptance(
            drive_id=drive_id,
            code=code,
            fingerprint=row.fingerprint,
            reason=reason,
            accepted_by=plant.actor.name,
            accepted_at=plant.now,
        )
    )


@action(PLANNERS)
def reopen(plant: Plant, drive_id: int, code: str) -> None:
    plant.get(Drive, drive_id)
    for accepted in plant.all(select(Acceptance).where(Acceptance.drive_id == drive_id, Acceptance.code == code)):
        plant.session.delete(accepted)


def _matching(wanted: FindingFilter, *columns: Any) -> sa.Select[Any]:
    same_finding = sa.and_(col(Acceptance.drive_id) == DriveFinding.drive_id, col(Acceptance.code) == DriveFinding.code)
    query = (
        sa.select(*columns)
        .select_from(DriveFinding)
        .join(Drive, col(Drive.id) == DriveFinding.drive_id)
        .join(Machine, col(Machine.id) == Drive.machine_id)
        .outerjoin(Acceptance, same_finding)
        .where(col(Drive.archived_at).is_(None))
    )
    machines = machines_query(wanted.machines).whereclause
    conditions = (
        machines,
        col(DriveFinding.rank) == wanted.severity.rank if wanted.severity else None,
        col(DriveFinding.code) == wanted.code if wanted.code else None,
        col(Drive.family) == wanted.family.value if wanted.family else None,
        col(Drive.id) == wanted.drive_id if wanted.drive_id is not None else None,
        {State.OPEN: col(Acceptance.id).is_(None), State.ACCEPTED: col(Acceptance.id).is_not(None)}.get(wanted.state),
    )
    return query.where(*(condition for condition in conditions if condition is not None))


def _listing(wanted: FindingFilter) -> sa.Select[Any]:
    machine = (Machine.id, Machine.tag, Machine.name, Machine.criticality, Site.name, Area.name)
    fitted_belt = sa.func.coalesce(Installation.belt, Drive.belt)
    accepted = (Acceptance.reason, Acceptance.accepted_by, Acceptance.accepted_at)
    return (
        _matching(wanted, DriveFinding, *machine, Drive.name, fitted_belt, *accepted)
        .outerjoin(related(Drive.installation))
        .join(Site, col(Site.id) == Machine.site_id)
        .outerjoin(Area, col(Area.id) == Machine.area_id)
        .order_by(
            col(DriveFinding.rank), _MOST_CRITICAL_FIRST, col(Machine.tag_key), col(Drive.id), col(DriveFinding.code)
        )
    )


def _rows(plant: Plant, query: sa.Select[Any]) -> list[AuditRow]:
    return [AuditRow(unpacked(stored), stored.drive_id, *rest) for stored, *rest in plant.session.execute(query)]
