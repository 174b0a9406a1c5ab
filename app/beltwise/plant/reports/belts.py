"""How long belts last, why they come off, and which drives use the most."""

from collections.abc import Iterator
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


def _services(plant: Plant, scope: Scope, *columns: Any) -> Iterator[tuple[list[Any], Service, bool]]:
    """Each new set with a date of fitting: the columns asked for, its service, and whether it is still running."""
    dates = (
        Installation.installed_on,
        Installation.removed_on,
        sa.func.coalesce(Drive.archived_at, Machine.archived_at),
    )
    query = _installations(scope, *dates, Installation.removal_reason, *columns)
    query = query.where(col(Installation.installed_on).is_not(None), ~col(Installation.used))
    today = plant.today()
    for installed_on, removed_on, archived_at, reason, *values in plant.session.exec(query).all():
        end = removed_on or (archived_at.date() if archived_at else today)
        yield values, Service(max(0, (end - installed_on).days), reason in _FAILURES), not (removed_on or archived_at)


def _life_rows(groups: list[tuple[dict[str, Cell], list[tuple[Service, bool]]]]) -> Rows:
    """The shortest life first."""
    rows: Rows = []
    for names, sets in groups:
        life = belt_life(service for service, _running in sets)
        counts = {"sets": life.sets, "failed": life.failed, "running": sum(running for _service, running in sets)}
        rows.append(names | counts | {"longest_days": life.longest_days, "median_life_days": life.median_days})
    return sorted(rows, key=lambda row: (row["median_life_days"] is None, row["median_life_days"] or 0))


def _life_by_maker(plant: Plant, scope: Scope) -> Rows:
    spellings: dict[str, list[tuple[Service, bool]]] = {}
    for (maker,), service, running in _services(plant, scope, Installation.maker):
        spellings.setdefault(maker, []).append((service, running))
    makers: dict[str, tuple[dict[str, Cell], list[tuple[Service, bool]]]] = {}
    for maker, sets in sorted(spellings.items(), key=lambda pair: (-len(pair[1]), pair[0])):
        makers.setdefault(validate.key_of(maker), ({"maker": maker or _("Not recorded")}, []))[1].extend(sets)
    return _life_rows(list(makers.values()))


def _life_by_drive(plant: Plant, scope: Scope) -> Rows:
    drives: dict[int, tuple[dict[str, Cell], list[tuple[Service, bool]]]] = {}
    for (drive_id, *names), service, running in _services(plant, scope, *_DRIVE):
        if drive_id not in drives:
            drives[drive_id] = (dict(zip(_DRIVE_COLUMNS, names, strict=True)), [])
        drives[drive_id][1].append((service, running))
    return _life_rows(sorted(drives.values(), key=lambda group: str(group[0]["tag"])))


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
