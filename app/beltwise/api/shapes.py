"""The kinds of value and of model that routes are declared with. They check form alone: actions hold the rules."""

from datetime import UTC, date, datetime
from typing import Annotated, Any, ClassVar, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, Strict

from beltwise.records.base import LARGEST_ID
from beltwise.words import _

# Wide enough for any record, and far from where date arithmetic overflows.
YEARS = range(1900, 2200)
# The default of a field that may be left out, but not sent as null.
OMITTED: Any = None


def _whole(value: object) -> object:
    """JSON does not tell 4 from 4.0."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _day(value: Any) -> date:
    try:
        if (day := date.fromisoformat(value)).year in YEARS:
            return day
    except (TypeError, ValueError):
        pass
    raise ValueError(_("Give a date such as 2026-03-31, between the years 1900 and 2199."))


def _instant(value: object) -> datetime:
    try:
        # In an address, the plus of an offset arrives as a space unless it was escaped.
        text = value[:11] + value[11:].replace(" ", "+") if isinstance(value, str) else ""
        if (at := datetime.fromisoformat(text.upper())).tzinfo and at.year in YEARS:
            return at.astimezone(UTC)
    except ValueError:
        pass
    raise ValueError(_("Give a time with its zone, such as 2026-03-31T14:30:00Z, between the years 1900 and 2199."))


Whole = Annotated[int, Strict(), Field(ge=-LARGEST_ID, le=LARGEST_ID), BeforeValidator(_whole)]
Id = Annotated[int, Strict(), Field(ge=1, le=LARGEST_ID), BeforeValidator(_whole)]
IdInAddress = Annotated[int, Field(ge=1, le=LARGEST_ID)]
Number = Annotated[float, Strict()]
Flag = Annotated[bool, Strict()]
Day = Annotated[date, BeforeValidator(_day)]
Instant = Annotated[datetime, BeforeValidator(_instant)]
Name = Annotated[str, Field(min_length=1, max_length=200)]
# Text that is shown: null where there is none.
Words = Annotated[str | None, AfterValidator(lambda text: text or None)]


class Shape(BaseModel):
    # Built on first use, so that a server whose API is idle pays nothing for it.
    model_config = ConfigDict(defer_build=True)


class Given(Shape):
    """A body or a query. A misspelt name is refused rather than ignored."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    def given(self, *names: str) -> dict[str, Any]:
        """Those of the named fields that the caller sent, or all that it sent."""
        return self.model_dump(exclude_unset=True, include=set(names) or None)


class ById(Given):
    id: IdInAddress


class Shown(Shape):
    """An answer. Every field is always there."""

    model_config = ConfigDict(from_attributes=True, json_schema_serialization_defaults_required=True)
    # Where one of these is found by its id, for the Location header.
    collection: ClassVar[str | None] = None

    @classmethod
    def of(cls, row: object, **others: object) -> Self:
        """Each field from `others`, or else from the row's attribute of that name."""
        return cls(**{name: others[name] if name in others else getattr(row, name) for name in cls.model_fields})
