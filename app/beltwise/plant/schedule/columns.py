"""Reading plain columns, which is many times quicker than building a record for each row."""

from typing import Any

from sqlmodel.sql.expression import Select


def select_columns(*columns: Any) -> Any:
    """`select` for any number of columns; SQLModel's own is typed for four at most."""
    return Select(*columns)
