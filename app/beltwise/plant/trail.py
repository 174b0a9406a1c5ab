"""Reading the audit trail."""

from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.plant import accounts
from beltwise.plant.access import ADMINS
from beltwise.plant.context import Plant
from beltwise.records.base import all_tables
from beltwise.records.housekeeping import Change, TrailEntry
from beltwise.words import Text

CHANGE_NAMES = {Change.CREATED: Text("Created"), Change.CHANGED: Text("Changed"), Change.DELETED: Text("Deleted")}


def audited_tables() -> list[str]:
    return sorted(str(table.__tablename__) for table in all_tables() if table.audited)


def user_names(plant: Plant) -> dict[int, str]:
    return {user.id: user.name for user in plant.all(accounts.all_users())}


def entries(
    plant: Plant, user_id: int | None, table_name: str | None, row_id: int | None
) -> SelectOfScalar[TrailEntry]:
    """Newest first."""
    plant.require(ADMINS)
    wanted = {"user_id": user_id, "table_name": table_name, "row_id": row_id}
    query = select(TrailEntry).filter_by(**{name: value for name, value in wanted.items() if value})
    return query.order_by(col(TrailEntry.id).desc())
