"""What every report is made of."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date

from beltwise.plant.context import Plant
from beltwise.plant.schedule import JobFilter
from beltwise.plant.schedule.due import add_months
from beltwise.plant.schedule.filters import read_filter
from beltwise.words import InputError, Text

USUAL_MONTHS = 12
PERIODS_MONTHS = (3, 6, USUAL_MONTHS, 24, 60)

Cell = str | int | float | None
Rows = list[dict[str, Cell]]


@dataclass(frozen=True)
class Scope:
    """The machines to report on, and how many calendar months, this one included."""

    where: JobFilter
    months: int = USUAL_MONTHS

    @classmethod
    def from_query(cls, query: Mapping[str, str]) -> "Scope":
        months = {str(count): count for count in PERIODS_MONTHS}.get(query.get("months") or str(USUAL_MONTHS))
        if months is None:
            raise InputError("months", Text("Choose one from the list."))
        return cls(read_filter(query), months)

    def month_starts(self, today: date) -> list[date]:
        return [add_months(today.replace(day=1), -back) for back in reversed(range(self.months))]


@dataclass(frozen=True, kw_only=True)
class Report:
    slug: str
    title: Text
    short_title: Text
    explanation: Text
    # Each column's name in an export, and its heading on a page. The first names the row.
    columns: Mapping[str, Text]
    charted: str
    rows: Callable[[Plant, Scope], Rows]
    has_period: bool = True


def percent(part: int, whole: int) -> float | None:
    return round(100 * part / whole, 1) if whole else None
