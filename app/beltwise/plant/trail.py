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
RECORD_NAMES = {
    "areas": Text("Areas"),
    "attachments": Text("Makers' datasheets"),
    "bins": Text("Bins"),
    "calendar_feeds": Text("Calendar feed"),
    "catalogue_belts": Text("Catalogue"),
    "custom_sheets": Text("Own sheets"),
    "diagnoses": Text("Diagnoses"),
    "digest_channels": Text("Daily digest"),
    "drives": Text("Drives"),
    "finding_acceptances": Text("Accepted findings"),
    "fittings": Text("Fittings"),
    "installations": Text("Belts fitted"),
    "interval_rules": Text("Intervals"),
    "jobs": Text("Jobs"),
    "labels": Text("Labels"),
    "lots": Text("Lots"),
    "machine_uses": Text("Pauses and running hours"),
    "machines": Text("Machines"),
    "meter_readings": Text("Hour meter"),
    "own_causes": Text("Causes"),
    "own_symptoms": Text("Symptoms"),
    "settings": Text("Settings"),
    "sites": Text("Sites"),
    "stock_orders": Text("Orders"),
    "stock_policies": Text("Reorder levels"),
    "stock_reservations": Text("Sets reserved for jobs"),
    "stocktake_counts": Text("Stocktake counts"),
    "stocktakes": Text("Stocktakes"),
    "storage_checks": Text("Storage checks"),
    "stores": Text("Stores"),
    "tokens": Text("API tokens"),
    "users": Text("Users"),
    "work_packs": Text("Work packs"),
}


def record_names() -> dict[str, str]:
    """What the reader calls each audited table, in alphabetical order."""
    tables = (str(table.__tablename__) for table in all_tables() if table.audited)
    return dict(sorted(((table, str(RECORD_NAMES.get(table, table))) for table in tables), key=lambda pair: pair[1]))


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
