"""What must follow, in the same transaction, when a drive changes."""

from collections.abc import Sequence

from beltwise.plant import findings, schedule
from beltwise.plant.context import Plant
from beltwise.records.register import Drive, Installation


def drives_changed(plant: Plant, drives: Sequence[Drive]) -> None:
    plant.session.flush()
    drive_ids = [drive.id for drive in drives]
    schedule.after_drives_change(plant, drive_ids)
    findings.refresh(plant, drive_ids)


def belts_fitted(plant: Plant, drive: Drive, installation: Installation) -> None:
    drives_changed(plant, [drive])
    schedule.after_fitting(plant, drive, installation)
