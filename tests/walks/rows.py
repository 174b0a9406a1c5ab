"""Every row of a plant, held in memory: to see what a request changed, and to put it back."""

import re
from contextlib import contextmanager

import sqlalchemy as sa

from beltwise.records.base import all_tables, table_of
from beltwise.records.engine import is_sqlite

TABLES = {table.name: table for table in map(table_of, all_tables())}
_WRITE = re.compile(r'\s*(?:INSERT INTO|UPDATE|DELETE FROM) "?(\w+)')


def read_rows(engine, names=TABLES):
    with engine.connect() as connection:
        return {
            name: {row["id"]: dict(row) for row in connection.execute(sa.select(TABLES[name])).mappings()}
            for name in names
        }


def belonging_to(rows, site_id):
    """The (table, id) of whatever leads to a site by any foreign key. It does not rely on `scoped_by`."""
    found = {("sites", site_id)}
    for name, table in TABLES.items():
        for key in table.foreign_keys:
            parent, column = key.column.table.name, key.parent.name
            found |= {(name, row["id"]) for row in rows[name].values() if (parent, row[column]) in found}
    packs = rows["work_packs"].values()
    found |= {("work_packs", pack["id"]) for pack in packs if any(("jobs", job) in found for job in pack["job_ids"])}
    # A lot and a movement are wherever their lines are.
    elsewhere = [line for line in rows["stock_lines"].values() if ("stock_lines", line["id"]) not in found]
    for name, column in (("lots", "lot_id"), ("stock_movements", "movement_id")):
        found |= {(name, row_id) for row_id in rows[name].keys() - {line[column] for line in elsewhere}}
    return found


class KeptRows:
    """Makes a database hold `rows`, and watches what is written there afterwards."""

    def __init__(self, engine, rows):
        self.engine, self.rows, self._written = engine, rows, set(TABLES)
        self.put_back()
        if not is_sqlite(engine):
            with engine.begin() as connection:
                connection.exec_driver_sql("SELECT setval(oid, 100000) FROM pg_class WHERE relkind = 'S'")
        sa.event.listen(engine, "before_cursor_execute", self._note)

    def _note(self, _connection, _cursor, statement, *_rest):
        if write := _WRITE.match(statement):
            self._written.add(write[1])

    def changes(self):
        """(table, id) to the row before and after, either of which may be None."""
        return {
            (name, row_id): (self.rows[name].get(row_id), now.get(row_id))
            for name, now in read_rows(self.engine, sorted(self._written)).items()
            for row_id in now.keys() | self.rows[name].keys()
            if self.rows[name].get(row_id) != now.get(row_id)
        }

    def put_back(self):
        if changes := self.changes():
            self.replace({place: before for place, (before, _after) in changes.items()})
        self._written.clear()

    def replace(self, rows):
        """`rows` maps (table, id) to a row, or to None for one to delete."""
        with self._unchecked() as connection:
            for name in {name for name, _id in rows}:
                table, own = TABLES[name], {row_id: row for (where, row_id), row in rows.items() if where == name}
                connection.execute(table.delete().where(table.c.id.in_(own)))
                if kept := [row for row in own.values() if row]:
                    connection.execute(table.insert(), kept)

    @contextmanager
    def _unchecked(self):
        with self.engine.begin() as connection:
            if is_sqlite(connection):
                connection.exec_driver_sql("BEGIN")
                connection.exec_driver_sql("PRAGMA defer_foreign_keys = ON")
            else:
                connection.exec_driver_sql("SET LOCAL session_replication_role = replica")
            yield connection
