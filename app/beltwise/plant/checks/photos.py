"""The photos of a check: adding and finding them, and removing one that should not be there."""

from collections import defaultdict
from collections.abc import Sequence

from sqlalchemy.orm import defer
from sqlmodel import col, select

from beltwise.plant.access import CREW, PLANNERS
from beltwise.plant.checks.entry import refuse_too_many_photos
from beltwise.plant.context import Plant, action
from beltwise.plant.images import CleanImage
from beltwise.records.base import related
from beltwise.records.checks import Photo, Reading
from beltwise.words import ForbiddenError, InputError, Text


def photo_ids(plant: Plant, reading_ids: Sequence[int]) -> dict[int, list[int]]:
    """By reading, without those that were removed."""
    photos = defaultdict(list)
    for photo in _of_readings(plant, reading_ids):
        if photo.removed_at is None:
            photos[photo.reading_id].append(photo.id)
    return photos


def through_corrections(plant: Plant, reading: Reading) -> list[Photo]:
    """A correction mends the figures; the photos of the entries that it replaced still belong to the check."""
    chain = [reading]
    while chain[-1].corrects_id:
        chain.append(plant.get(Reading, chain[-1].corrects_id))
    return _of_readings(plant, [entry.id for entry in chain])


def _of_readings(plant: Plant, reading_ids: Sequence[int]) -> list[Photo]:
    query = select(Photo).where(col(Photo.reading_id).in_(reading_ids)).order_by(col(Photo.id))
    return plant.all(query.options(defer(related(Photo.jpeg)), defer(related(Photo.thumbnail))))


@action(CREW)
def add_photos(plant: Plant, reading: Reading, images: Sequence[CleanImage]) -> None:
    if not images:
        raise InputError("photos", Text("This cannot be empty."))
    kept = [photo for photo in through_corrections(plant, reading) if photo.removed_at is None]
    refuse_too_many_photos(len(kept) + len(images))
    plant.session.add_all(Photo(reading_id=reading.id, user_id=plant.actor.id, **vars(image)) for image in images)


def may_remove(plant: Plant, photo: Photo) -> bool:
    return plant.actor.may(CREW if photo.user_id == plant.actor.id else PLANNERS)


@action(CREW)
def remove_photo(plant: Plant, photo: Photo) -> None:
    """The picture is erased, since it may show a person or a secret. Who removed it stays on record."""
    if not may_remove(plant, photo):
        raise ForbiddenError(Text("Only whoever added a photo, or a planner, can remove it."))
    if photo.removed_at is None:
        photo.sqlmodel_update({"jpeg": b"", "thumbnail": b"", "removed_at": plant.now, "removed_by": plant.actor.name})
