"""How long belts last, why they come off, and which drives use the most."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from operator import itemgetter
from typing import Any

import sqlalchemy as sa
from sqlmodel import col

from beltwise.engineering.belt_life import Service, belt_life
from beltwise.plant import validate
from beltwise.plant.context import Plant
from beltwise.plant.installations import REMOVAL_REASONS
from beltwise.plant.reports.model import Cell, Report, Rows, Scope, percent
from beltwise.plant.schedule.columns import select_columns
from beltwise.plant.schedule.listing import place_conditions
from beltwise.records.register import Drive, Installation, Machine, RemovalReason
from beltwise.words import Text, _

_FAILURES = frozenset(RemovalReason) - {RemovalReason.PLANNED, RemovalReason.REDESIGNED, RemovalReason.OTHER}
_DRIVE = (Drive.id, Machine.tag, Drive.name, Drive.belt)
_DRIVE_COLUMNS = {"tag": Text("Tag"), "drive": Text("Drive"), "belt": Text("Belt")}
_LIFE_COLUMNS = {
    "sets": Text("Sets"),
    "failed": Text("Failed"),
    "running": Text("Still running"),
    "longest_days": Text("Longest, days"),
    "median_life_days": Text("Median life, days"),
}
_LIFE_EXPLANATION = Text(
    "The age by which half the sets have failed, over all their history. Sets still running, or taken off for another "
    "reason, count for as long as they ran (Kaplan and Meier's estimate). There is no median until half have failed."
)


def _installations(scope: Scope, *columns: Any) -> Any:
    return (
        select_columns(*columns)
        .select_from(Installation)
        .join(Drive)
        .join(Machine)
        .where(*place_conditions(scope.where))
    )


def _removed(plant: Plant, scope: Scope, *columns: Any) -> Any:
    """A record with neither a date of fitting nor a reason is a drive's first, and may never have had belts."""
    real = sa.or_(col(Installation.installed_on).is_not(None), col(Installation.removal_reason).is_not(None))
    return _installations(scope, *columns).where(
        real, col(Installation.removed_on) >= scope.month_starts(plant.today())[0]
    )


@dataclass(slots=True)
class _Sets:
    """The sets of one maker, or of one drive."""

    services: list[Service] = field(default_factory=list)
    running: int = 0


def _sets_by(plant: Plant, scope: Scope, *columns: Any) -> dict[tuple[Any, ...], _Sets]:
    """The new sets that have a date of fitting, by their values in these columns."""
    archived = sa.func.coalesce(Drive.archived_at, Machine.archived_at)
    history = (Installation.installed_on, Installation.removed_on, archived, Installation.removal_reason)
    query = _installations(scope, *history, *columns)
    query = query.where(col(Installation.installed_on).is_not(None), ~col(Installation.used))
    today, service = plant.today(), cache(Service)
    groups: dict[tuple[Any, ...], _Sets] = defaultdict(_Sets)
    for row in plant.session.exec(query).all():
        installed_on, removed_on, archived_at, reason = row[: len(history)]
        end = removed_on or (archived_at.date() if archived_at else today)
        sets = groups[row[len(history) :]]
        sets.services.append(service(max(0, (end - installed_on).days), reason in _FAILURES))
        sets.running += not (removed_on or archived_at)
    return groups


def _life_row(names: dict[str, Cell], sets: _Sets) -> dict[str, Cell]:
    life = belt_life(sets.services)
    return {
        **names,
        "sets": life.sets,
        "failed": life.failed,
        "running": sets.running,
        "longest_days": life.longest_days,
        "median_life_days": life.median_days,
    }


def _shortest_life_first(rows: Iterable[dict[str, Cell]]) -> Rows:
    return sorted(rows, key=lambda row: math.inf if row["median_life_days"] is None else row["median_life_days"])


def _life_by_maker(plant: Plant, scope: Scope) -> Rows:
    spellings = _sets_by(plant, scope, Installation.maker)
    makers: dict[str, tuple[str, _Sets]] = {}
    for (maker,), sets in sorted(spellings.items(), key=lambda pair: (-len(pair[1].services), pair[0])):
        _commonest, merged = makers.setdefault(validate.key_of(maker), (maker, _Sets()))
        merged.services += sets.services
        merged.running += sets.running
    return _shortest_life_first(_life_row({"maker": name or _("Not recorded")}, sets) for name, sets in makers.values())


def _life_by_drive(plant: Plant, scope: Scope) -> Rows:
    rows = [
        _life_row({"tag": tag, "drive": name, "belt": belt}, sets)
        for (_drive_id, tag, name, belt), sets in _sets_by(plant, scope, *_DRIVE).items()
    ]
    return _shortest_life_first(sorted(rows, key=itemgetter("tag")))


def _causes(plant: Plant, scope: Scope) -> Rows:
    query = _removed(plant, scope, Installation.removal_reason, sa.func.count()).group_by(Installation.removal_reason)
    counts = dict(plant.session.exec(query).all())
    total = sum(counts.values())
    return [
        {"cause": str(REMOVAL_REASONS.get(reason, _("Not recorded"))), "sets": sets, "share_pct": percent(sets, total)}
        for reason, sets in sorted(counts.items(), key=lambda pair: (-pair[1], str(pair[0])))
    ]


def _belts_used(plant: Plant, scope: Scope) -> Rows:
    belts = sa.func.sum(sa.func.coalesce(Installation.belts, Drive.belts, 1))
    failed = sa.func.count().filter(col(Installation.removal_reason).in_(sorted(_FAILURES)))
    query = _removed(plant, scope, *_DRIVE[1:], sa.func.count(), failed, belts).group_by(*_DRIVE)
    rows = plant.session.exec(query.order_by(belts.desc(), Machine.tag, Drive.id))
    return [dict(zip(BELTS_USED.columns, row, strict=True)) for row in rows]


LIFE_BY_MAKER = Report(
    slug="life-by-maker",
    title=Text("Belt life by maker"),
    short_title=Text("Life by maker"),
    explanation=_LIFE_EXPLANATION,
    columns={"maker": Text("Maker"), **_LIFE_COLUMNS},
    charted="median_life_days",
    rows=_life_by_maker,
    has_period=False,
)
LIFE_BY_DRIVE = Report(
    slug="life-by-drive",
    title=Text("Belt life by drive"),
    short_title=Text("Life by drive"),
    explanation=_LIFE_EXPLANATION,
    columns=_DRIVE_COLUMNS | _LIFE_COLUMNS,
    charted="median_life_days",
    rows=_life_by_drive,
    has_period=False,
)
CAUSES = Report(
    slug="failure-causes",
    title=Text("Failure causes"),
    short_title=Text("Failure causes"),
    explanation=Text("Why each set of belts was taken off, as recorded when the next was fitted."),
    columns={"cause": Text("Cause"), "sets": Text("Sets"), "share_pct": Text("Share, %")},
    charted="sets",
    rows=_causes,
)
BELTS_USED = Report(
    slug="belts-used",
    title=Text("Drives that eat belts"),
    short_title=Text("Belts used"),
    explanation=Text("The belts taken off each drive. A drive near the top may be misaligned, overloaded or worn."),
    columns=_DRIVE_COLUMNS | {"sets": Text("Sets"), "failed": Text("Failed"), "belts": Text("Belts used")},
    charted="belts",
    rows=_belts_used,
)
