"""`Plant`: the database as one actor sees it at one moment. Every action and query takes one."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date, datetime
from functools import cached_property, wraps
from typing import Concatenate, ParamSpec, TypeVar
from zoneinfo import ZoneInfo

from sqlmodel import func, select
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.plant.access import SYSTEM, Actor, Roles
from beltwise.records.base import LARGEST_ID, EditableRow, Row, utc_now
from beltwise.records.engine import engine_for
from beltwise.records.housekeeping import Setting
from beltwise.records.register import Site
from beltwise.records.schema import migrate
from beltwise.records.session import PlantSession
from beltwise.settings import Settings
from beltwise.words import ConflictError, ForbiddenError, InputError, NotFoundError, Text

RowT = TypeVar("RowT", bound=Row)
T = TypeVar("T")
P = ParamSpec("P")
_SETTINGS = select(Setting.name, Setting.value)


class Database:
    """One for each process."""

    def __init__(self, environment: Settings) -> None:
        self.environment = environment
        self.engine = engine_for(environment.effective_database_url)

    def migrate(self) -> bool:
        return migrate(self.engine)

    def open(self, actor: Actor = SYSTEM) -> "Plant":
        return Plant(self, actor)


class Plant:
    def __init__(self, database: Database, actor: Actor) -> None:
        self.database = database
        self.session = PlantSession(database.engine)
        self.act_as(actor)

    def __enter__(self) -> "Plant":
        return self

    def __exit__(self, *_fault: object) -> None:
        self.session.close()

    def act_as(self, actor: Actor) -> None:
        self.actor = actor
        self.session.user_id = actor.id
        self.session.site_ids = actor.site_ids

    @property
    def now(self) -> datetime:
        return self.session.writing_since or utc_now()

    def today(self, site: Site | None = None) -> date:
        """The date at that site, or else in the plant's own time zone."""
        return self.now.astimezone(ZoneInfo(site.time_zone if site else self.time_zone)).date()

    @cached_property
    def stored_settings(self) -> dict[str, object]:
        return dict(self.session.exec(_SETTINGS).all())

    @property
    def time_zone(self) -> str:
        return str(self.stored_settings.get("time_zone", "UTC"))

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Joins several actions into one transaction: all of them happen, or none."""
        outermost = self.session.writing_since is None
        if outermost:
            vars(self).pop("stored_settings", None)
        try:
            with self.session.writing():
                yield
        finally:
            if outermost:
                vars(self).pop("stored_settings", None)

    def require(self, roles: Roles) -> None:
        if not self.actor.may(roles):
            raise ForbiddenError(Text("Your role does not allow this."))

    def get(self, table: type[RowT], row_id: int | None, field: str = "") -> RowT:
        """The row, if the actor may see it. With `field`, a missing row is that field's fault."""
        row = self.session.get(table, row_id) if row_id is not None and 0 < row_id <= LARGEST_ID else None
        if row is None:
            message = Text("There is no such record, or it belongs to a site that you cannot see.")
            raise InputError(field, message) if field else NotFoundError(message)
        return row

    def all(self, query: SelectOfScalar[T], **bound: object) -> list[T]:
        """A query that every scan runs is built once, with `bindparam`: building one costs more than running it."""
        return list(self.session.exec(query, params=bound))

    def first(self, query: SelectOfScalar[T]) -> T | None:
        return self.session.exec(query.limit(1)).first()

    def count(self, query: SelectOfScalar[T]) -> int:
        return self.session.exec(select(func.count()).select_from(query.order_by(None).subquery())).one()

    def add(self, row: RowT) -> RowT:
        """Stores the row at once, so that it has its id."""
        self.session.add(row)
        self.session.flush()
        return row


def action(roles: Roles) -> Callable[[Callable[Concatenate[Plant, P], T]], Callable[Concatenate[Plant, P], T]]:
    """Checks the role, and runs the function in one transaction: its own, or the one that its caller began."""

    def decorate(function: Callable[Concatenate[Plant, P], T]) -> Callable[Concatenate[Plant, P], T]:
        @wraps(function)
        def run(plant: Plant, /, *args: P.args, **kwargs: P.kwargs) -> T:
            plant.require(roles)
            with plant.writing():
                return function(plant, *args, **kwargs)

        return run

    return decorate


def expect_version(row: EditableRow, version: int | None) -> None:
    """Refuses an edit that was made to an older copy of the row."""
    if version is not None and version != row.version:
        raise ConflictError(
            "version",
            Text("Someone else changed this while you were editing. Open it again, then add your change to theirs."),
        )
