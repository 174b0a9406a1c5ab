"""Keeping the stored findings in step with the drives and with the rules."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path

import sqlalchemy as sa
from sqlalchemy.orm import joinedload
from sqlmodel import col, select

from beltwise import engineering
from beltwise.engineering import DriveSpec, Finding, Severity, sources
from beltwise.plant import specs
from beltwise.plant.context import Plant
from beltwise.plant.findings.wording import fingerprint, packed
from beltwise.plant.settings import read_setting, write_setting
from beltwise.records.base import related
from beltwise.records.findings import Acceptance, DriveFinding
from beltwise.records.register import Drive
from beltwise.resources import SEED
from beltwise.words import InputError, Text

_BATCH = 500
_RULES_SETTING = "findings_rules"


@cache
def rules_version() -> str:
    """A digest of the engineering code and its tables, so that no one has to remember to raise a number."""
    digest = hashlib.sha256()
    for folder, pattern in ((Path(engineering.__file__).parent, "*.py"), (SEED, "*.csv")):
        for path in sorted(folder.rglob(pattern), key=Path.as_posix):
            digest.update(path.read_text(encoding="utf-8").encode())
    return digest.hexdigest()[:16]


def is_stale(plant: Plant) -> bool:
    """Whether the stored findings were made by other rules than today's."""
    return bool(read_setting(plant, _RULES_SETTING) != rules_version())


def refresh(plant: Plant, drive_ids: Sequence[int]) -> None:
    """Assess these drives as they are fitted, and store their findings. For use inside an action."""
    plant.session.flush()
    for batch in _batches(drive_ids):
        query = select(Drive).where(col(Drive.id).in_(batch)).options(joinedload(related(Drive.installation)))
        known: dict[DriveSpec, Sequence[Finding]] = {}
        drives = plant.all(query.execution_options(populate_existing=True))
        store(plant, {drive.id: _findings_of(plant, drive, known) for drive in drives})


def store(plant: Plant, findings: Mapping[int, Sequence[Finding]]) -> None:
    """Replace these drives' findings, for a caller that has assessed them already."""
    for batch in _batches(list(findings)):
        plant.session.exec(sa.delete(DriveFinding).where(col(DriveFinding.drive_id).in_(batch)))
        rows = [
            {"drive_id": drive_id, "code": each.code, "rank": each.severity.rank, "wording": packed(each)}
            for drive_id in batch
            for each in findings[drive_id]
        ]
        if rows:
            plant.session.exec(sa.insert(DriveFinding), params=rows)
        for accepted in plant.all(select(Acceptance).where(col(Acceptance.drive_id).in_(batch))):
            standing = {each.code: fingerprint(each) for each in findings[accepted.drive_id]}
            if standing.get(accepted.code) != accepted.fingerprint:
                plant.session.delete(accepted)


def refresh_if_stale(plant: Plant) -> None:
    """After an upgrade, assess every drive again, in short transactions so that the crew's writes get through."""
    if not is_stale(plant):
        return
    for batch in _batches(plant.all(select(Drive.id).order_by(col(Drive.id)))):
        with plant.writing():
            refresh(plant, batch)
    with plant.writing():
        mark_fresh(plant)


def mark_fresh(plant: Plant) -> None:
    """Note that every drive's findings are by today's rules."""
    write_setting(plant, _RULES_SETTING, rules_version())


def _batches(ids: Sequence[int]) -> Iterator[Sequence[int]]:
    return (ids[start : start + _BATCH] for start in range(0, len(ids), _BATCH))


def _findings_of(plant: Plant, drive: Drive, known: dict[DriveSpec, Sequence[Finding]]) -> Sequence[Finding]:
    """Plants repeat their drives, so each distinct one is assessed once."""
    try:
        spec = specs.as_fitted(plant, drive)
        if spec not in known:
            known[spec] = specs.assess_spec(plant, spec).findings
    except InputError as fault:
        cause = Text("The drive cannot be assessed. {cause}", cause=fault.message)
        return [Finding("bad-input", Severity.DANGER, cause, Text("Correct the drive's record."), sources.OUR_RULE)]
    return known[spec]
