"""The forms of the storage conditions."""

from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from wtforms import widgets

from beltwise.plant.climate.record import EARLIEST
from beltwise.records.stores import Store
from beltwise.web.fields import HiddenNumberField, ParsedField, QuantityField, WholeField
from beltwise.web.forms import Form
from beltwise.words import InputError, Text

_LAST_YEAR = 2199


class ClockField(ParsedField):
    """A date and time on the store's own clock."""

    widget = widgets.DateTimeLocalInput()  # type: ignore[assignment]

    def parse(self, text: str) -> datetime:
        try:
            moment = datetime.fromisoformat(text)
        except ValueError:
            moment = None
        if moment is None or not EARLIEST.year <= moment.year <= _LAST_YEAR:
            raise InputError(self.name, Text("“{text}” is not a time. Write it like 2026-03-14 08:30.", text=text))
        return moment

    def instant(self, store: Store) -> datetime | None:
        moment: datetime | None = self.data
        return moment and moment.replace(tzinfo=moment.tzinfo or ZoneInfo(store.site.time_zone)).astimezone(UTC)


class ReadingForm(Form):
    temperature_c = QuantityField(Text("Temperature"), "°C", signed=True)
    humidity_pct = QuantityField(Text("Humidity"), "%")
    at = ClockField(Text("Time"), Text("Leave it empty for now."))


class StrikeForm(Form):
    since = ClockField(Text("From"), required=True)
    until = ClockField(Text("To"), required=True)


class LimitsForm(Form):
    version = HiddenNumberField()
    min_c = QuantityField(Text("Lowest temperature"), "°C", signed=True, required=True)
    max_c = QuantityField(Text("Highest temperature"), "°C", signed=True, required=True)
    min_pct = QuantityField(Text("Lowest humidity"), "%", required=True)
    max_pct = QuantityField(Text("Highest humidity"), "%", required=True)
    silent_after_hours = WholeField(
        Text("Silent after, in hours"),
        Text("A longer wait for a reading is a gap, and raises a warning. For weekly readings, use 200."),
        required=True,
    )
    checklist_days = WholeField(Text("Days between storage checks"), required=True)
