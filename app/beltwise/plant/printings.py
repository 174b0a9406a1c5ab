"""The log of printed labels, and the labels that have gone out of date since."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any

import sqlalchemy as sa
from sqlmodel import col, func, insert, select, update
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.plant import labels
from beltwise.plant.access import STAFF
from beltwise.plant.context import Plant, action
from beltwise.plant.label_facts import LabelFacts, batches, facts_of
from beltwise.plant.paging import PAGE_SIZE, Page
from beltwise.records.catalogue import CatalogueBelt
from beltwise.records.labels import Label
from beltwise.records.printings import Printing
from beltwise.records.register import Drive, Installation, Machine
from beltwise.words import Text

# A target can also change with no edit to its drive, as when Beltwise is upgraded, so every review expires.
REVIEW_EVERY = timedelta(days=1)
_REVIEW_GOOD_FOR = 2 * REVIEW_EVERY
_REVIEWS_A_RUN = 1000
MOST_ASSESSED_FOR_A_PAGE = 200


@dataclass(frozen=True)
class Carried:
    """What one label carried onto paper."""

    label_id: int
    address: str
    target: str
    figures: dict[str, Any]
    read_at: datetime

    @classmethod
    def of(cls, facts: LabelFacts, read_at: datetime) -> "Carried":
        return cls(facts.label_id, facts.address, facts.target_text, facts.figures, read_at)

    def without_target(self) -> "Carried":
        return replace(
            self, target="", figures={name: self.figures[name] for name in self.figures if name != "targets"}
        )

    def columns(self) -> dict[str, Any]:
        columns = vars(self).copy()
        columns["reviewed_at"] = columns.pop("read_at")
        return columns


@dataclass(frozen=True)
class Change:
    reason: Text
    printed: str
    now: str


@dataclass(frozen=True)
class Comparison:
    """A label as it was printed, beside what it would say now."""

    printing: Printing
    now: LabelFacts

    @property
    def changed_figures(self) -> list[Change]:
        then, now = self.printing.figures, self.now.figures
        if not then:
            return []
        changes = {
            "targets": Change(Text("New target"), self.printing.target, self.now.target_text),
            "belts": Change(Text("Other belts"), "; ".join(then["belts"]), "; ".join(now["belts"])),
            "tag": Change(Text("New tag"), then["tag"], now["tag"]),
        }
        return [change for name, change in changes.items() if name in then and then[name] != now[name]]

    @property
    def changes(self) -> list[Change]:
        address = Change(Text("New address"), self.printing.address, self.now.address)
        return ([address] if address.printed != address.now else []) + self.changed_figures


@action(STAFF)
def log_printing(plant: Plant, carried: Sequence[Carried], printed_by: str = "") -> None:
    by_label = {each.label_id: each for each in carried}
    for batch in batches(list(by_label), 5000):
        plant.session.exec(update(Printing).where(col(Printing.label_id).in_(batch)).values(is_latest=False))
    common = {"printed_at": plant.now, "printed_by": printed_by, "is_latest": True, "figures_differ": False}
    plant.session.exec(insert(Printing), params=[each.columns() | common for each in by_label.values()])


def history(plant: Plant, machine: Machine, most: int = 10) -> list[Printing]:
    """The latest printings of a machine's labels, newest first."""
    query = select(Printing).join(Label).where(Label.machine_id == machine.id)
    return plant.all(query.order_by(col(Printing.id).desc()).limit(most))


def _latest_in_use() -> SelectOfScalar[Printing]:
    query = select(Printing).join(Label).outerjoin(Machine, col(Machine.id) == Label.machine_id)
    return query.where(col(Printing.is_latest), col(Machine.archived_at).is_(None))


def _needs_review(since: datetime) -> sa.ColumnElement[bool]:
    reviewed_at = col(Printing.reviewed_at)
    edited_drives = (
        select(Drive.id)
        .join(Installation, sa.and_(col(Installation.drive_id) == Drive.id, col(Installation.removed_on).is_(None)))
        .where(Drive.machine_id == Machine.id)
        .where(sa.or_(col(Drive.updated_at) >= reviewed_at, col(Installation.updated_at) >= reviewed_at))
    )
    catalogue_edited_at = select(func.max(CatalogueBelt.updated_at)).scalar_subquery()
    is_older = [reviewed_at <= edited_at for edited_at in (since, col(Machine.updated_at), catalogue_edited_at)]
    return sa.or_(*is_older, edited_drives.exists())


def _compared(plant: Plant, printings: list[Printing]) -> list[Comparison]:
    by_label = {printing.label_id: printing for printing in printings}
    return [Comparison(by_label[now.label_id], now) for now in facts_of(plant, list(by_label))]


def compared_labels(plant: Plant, label_ids: Sequence[int]) -> list[Comparison]:
    """A few labels that have been printed, in the order given."""
    latest = plant.all(select(Printing).where(col(Printing.is_latest), col(Printing.label_id).in_(label_ids)))
    return _compared(plant, sorted(latest, key=lambda printing: label_ids.index(printing.label_id)))


def _has_moved(plant: Plant) -> sa.ColumnElement[bool]:
    return col(Printing.address) != labels.address_of(plant, "") + col(Label.code)


def _unsure(plant: Plant) -> SelectOfScalar[Printing]:
    return _latest_in_use().where(~_has_moved(plant), _needs_review(plant.now - _REVIEW_GOOD_FOR))


def out_of_date_ids(plant: Plant, most_assessed: int | None = None) -> list[int]:
    """Labels to reprint, in order of tag.

    Only machines edited since their last review are assessed again. Those past `most_assessed` keep their last verdict.
    """
    unsure = plant.all(_unsure(plant).order_by(col(Printing.reviewed_at), col(Printing.id)).limit(most_assessed))
    verdicts = {each.printing.label_id: bool(each.changes) for each in _compared(plant, unsure)}
    is_known = sa.or_(_has_moved(plant), col(Printing.figures_differ))
    suspects = _latest_in_use().where(sa.or_(is_known, _needs_review(plant.now - _REVIEW_GOOD_FOR)))
    in_order = suspects.order_by(col(Machine.tag_key).nulls_last(), col(Label.id))
    found = plant.session.execute(in_order.with_only_columns(col(Printing.label_id), is_known))
    return [label_id for label_id, last_verdict in found if verdicts.get(label_id, last_verdict)]


def unreviewed_count(plant: Plant) -> int:
    """How many labels a page has no time to assess, as after a large import."""
    return max(0, plant.count(_unsure(plant)) - MOST_ASSESSED_FOR_A_PAGE)


def out_of_date(plant: Plant, page: int = 1) -> Page[Comparison]:
    label_ids = out_of_date_ids(plant, MOST_ASSESSED_FOR_A_PAGE)
    number = max(1, min(page, math.ceil(len(label_ids) / PAGE_SIZE)))
    shown = label_ids[(number - 1) * PAGE_SIZE : number * PAGE_SIZE]
    return Page(compared_labels(plant, shown), number, PAGE_SIZE, len(label_ids))


def _due_for_review(now: datetime) -> SelectOfScalar[Printing]:
    return _latest_in_use().where(_needs_review(now - REVIEW_EVERY))


def has_printings_to_review(plant: Plant) -> bool:
    return plant.first(_due_for_review(plant.now)) is not None


def review_printings(plant: Plant) -> None:
    """A periodic task: stores verdicts ahead of time, which keeps the out-of-date list quick in a large plant."""
    read_at = plant.now
    due = _due_for_review(read_at).order_by(col(Printing.reviewed_at))
    verdicts = [
        {
            "id": each.printing.id,
            "reviewed_at": read_at,
            "figures_differ": bool(each.changed_figures),
        }
        for each in _compared(plant, plant.all(due.limit(_REVIEWS_A_RUN)))
    ]
    if verdicts:
        with plant.writing():
            plant.session.exec(update(Printing), params=verdicts)
