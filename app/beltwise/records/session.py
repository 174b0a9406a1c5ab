"""The session that every floor uses: scoped to a user's sites, read-only outside `writing()`, and audited."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime

import sqlalchemy as sa
from sqlalchemy.orm import ORMExecuteState
from sqlmodel import Session

from beltwise.records.base import EditableRow, utc_now
from beltwise.records.engine import begin_writing
from beltwise.records.scope import site_scope
from beltwise.records.trail import write_trail


class PlantSession(Session):
    def __init__(self, engine: sa.Engine) -> None:
        super().__init__(engine, expire_on_commit=False)
        self.user_id: int | None = None
        self.site_ids: frozenset[int] | None = None
        self.writing_since: datetime | None = None

    @contextmanager
    def writing(self) -> Iterator[None]:
        """One transaction, with no other writer beside it. A nested use joins the outer one."""
        if self.writing_since is not None:
            yield
            self.flush()
            return
        self.rollback()
        # What was read before the lock may be stale, so it is read again when next touched.
        self.expire_all()
        try:
            begin_writing(self.connection())
            self.writing_since = utc_now()
            yield
            self.commit()
        except BaseException:
            self.rollback()
            raise
        finally:
            self.writing_since = None

    def _instant_of_writing(self) -> datetime:
        if self.writing_since is None:
            raise RuntimeError("Rows can be changed only inside an action or `plant.writing()`.")
        return self.writing_since


@sa.event.listens_for(PlantSession, "do_orm_execute")
def _apply_scope(state: ORMExecuteState) -> None:
    session = state.session
    assert isinstance(session, PlantSession)
    if state.is_insert or state.is_update or state.is_delete:
        session._instant_of_writing()
    exempt = state.is_insert or state.is_column_load or state.execution_options.get("all_sites")
    if session.site_ids is not None and state.is_orm_statement and not exempt:
        state.statement = state.statement.options(*site_scope(session.site_ids))


@sa.event.listens_for(PlantSession, "before_flush")
def _stamp_versions(session: PlantSession, *_unused: object) -> None:
    new = list(session.new)
    changed = [row for row in session.dirty if session.is_modified(row, include_collections=False)]
    if not (new or changed or session.deleted):
        return
    now = session._instant_of_writing()
    for row in changed:
        if isinstance(row, EditableRow):
            row.version += 1
    for row in new + changed:
        if isinstance(row, EditableRow):
            row.updated_at = now


@sa.event.listens_for(PlantSession, "after_flush")
def _audit(session: PlantSession, *_unused: object) -> None:
    if session.writing_since is not None:
        write_trail(session, session.writing_since, session.user_id)
