"""What the user can settle where a file leaves it open."""

from collections.abc import Mapping
from dataclasses import dataclass

from beltwise.exchange.tables import DateOrder, DecimalMark
from beltwise.words import InputError, Text


@dataclass(frozen=True)
class LoggerChoices:
    """Columns are named by their letter or their heading, and `temperature_unit` is C or F."""

    date_order: DateOrder | None = None
    decimal: DecimalMark | None = None
    temperature_unit: str | None = None
    time_zone: str | None = None
    temperature_column: str | None = None
    humidity_column: str | None = None
    sensor: str | None = None
    sheet: str | None = None
    encoding: str | None = None


class UnsettledError(InputError):
    """The file can be read more than one way. `field` is the choice, and `answers` its values with their meaning."""

    def __init__(self, field: str, message: Text, answers: Mapping[str, Text | str]) -> None:
        super().__init__(field, message)
        self.answers = answers
