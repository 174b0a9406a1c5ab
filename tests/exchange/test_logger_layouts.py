"""Made-up exports in layouts that are easily misread."""

import pytest

from beltwise.exchange.loggers import UnsettledError
from beltwise.words import InputError
from tests.exchange.test_loggers import TWO_READINGS, read, series

LAYOUTS = {
    "row numbers headed Store": "Store,Time,°C,%rh\n1,{a},20.5,48.5\n2,{b},25,50",
    "row numbers headed like a probe": "Temp 1,Time,Celsius(°C),%rh\n1,{a},20.5,48.5\n2,{b},25,50",
    "a column of zones": "Date,Time,Time Zone,°C,%RH\n3/14/2025,9:00 AM,-04:00,20.5,48.5\n3/14/2025,10:00,-04:00,25,50",
    "zones that change": "Time,TZ,°C,%RH\n2025-03-14 08:00,EST,20.5,48.5\n2025-03-14 10:00,EDT,25,50",
    "local time before UTC": "Local,Time (UTC),°C,%RH\n2025-03-14 09:00,{a},20.5,48.5\n2025-03-14 10:00,{b},25,50",
    "elapsed time first": "Elapsed Time,Date,Time,°C,%RH\n0:00,14/03/25,13:00,20.5,48.5\n1:00,14/03/25,14:00,25,50",
    "PM in its own column": "Date,Time,AM/PM,°C,%RH\n3/14/2025,1:00,PM,20.5,48.5\n3/14/2025,2:00,PM,25,50",
    "a row for each channel": """Time,Sensor,Value,Unit
{a},Dew point,9.3,°C
{a},Temperature,20.5,°C
{a},Humidity,48.5,%
{b},Temperature,25,°C
{b},Humidity,50,%""",
    "half a reading in each row": "Time,°C,%RH\n{a},20.5,\n{a},,48.5\n{b},25,\n{b},,50",
    "a unit switched partway": "Time,Temperature,Unit,Humidity\n{a},20.5,C,48.5\n{b},77,F,50",
    "humidity as a fraction": "Time,°C,Humidity\n{a},20.5,0.485\n{b},25,0.5",
    "headings in two rows": "Date,Dew Point,Air,Relative\nTime,Temp,Temp,Humidity\n{a},9,20.5,48.5\n{b},13,25,50",
    "outdoor and surface probes": "Time,Outdoor temp,Surface temp,Air (°C),RH\n{a},3,9,20.5,48.5\n{b},3,9,25,50",
    "a label with any words": "Time,Temp °C (LGR S/N: 1 LBL: Battery room),RH\n{a},20.5,48.5\n{b},25,50",
    "an event and an alarm mark": "Time,°C,%RH\n2025-03-14 12:59,Logger started (3.6 V),\n{a},20.5,48.5\n{b},25.0*,50",
    "a summary table first": "No,Start,Max temp\n1,{a},25\n\nNo,Time,°C,%RH\n1,{a},20.5,48.5\n2,{b},25,50",
    "a table of alarms after": "Time,°C,%RH\n{a},20.5,48.5\n{b},25,50\nTime,Minutes,Limit\n2025-03-14 13:30,45,25",
    "a model that ends in C": "Model: 200 C\nTime,Temperature,Humidity\n{a},68.9,48.5\n{b},77,50",
    "the day, then day and time": "Date,Timestamp,°C,%RH\n2025-03-14,{a},20.5,48.5\n2025-03-14,{b},25,50",
    "dots in the time column": "Date,Time,°C,%RH\n14.03.2025,13.00.00,20.5,48.5\n14.03.2025,14.00.00,25,50",
    "lined up with spaces": "NO.  TIME  TEMPERATURE  HUMIDITY\n1    {a}  20.5   48.5\n2    {b}  25     50",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_an_awkward_layout_gives_the_same_readings(layout):
    assert read(LAYOUTS[layout].format(a="2025-03-14 13:00", b="2025-03-14 14:00")) == TWO_READINGS


@pytest.mark.parametrize(
    "written",
    [
        *("20250314130000", "20250314T130000Z", "13:00:00 14/03/2025", "14.3.2025 13.00.00", "14/03/2025 13h00"),
        *("2025/03/14 13:00'00", "14/03/25 1:00p", "Fri Mar 14 09:00:00 EDT 2025", "2025-03-14 14:00 CET"),
    ],
)
def test_a_time_is_read_however_it_is_spelt(written):
    assert read(series(written))[0][0] == "2025-03-14 13:00"


def test_a_stated_unit_outranks_the_values_and_the_alarm_limits():
    preamble = "Temperature unit: F; interval: 60\nHigh alarm: 25 °C\n"
    assert read(preamble + series("2025-03-14 13:00", heading="Time,Temperature", value="32"))[0][1] == 0


def test_24_00_is_the_start_of_the_next_day():
    assert read(series("2025-03-14 24:00"))[0][0] == "2025-03-15 00:00"


@pytest.mark.parametrize(
    "line", ["# All times are UTC-04:00", "UTC offset: -4", "Time zone: Eastern Daylight Time", "Timezone,Eastern Time"]
)
def test_the_preamble_may_give_the_zone_in_words(line):
    assert read(line + "\n" + series("2025-07-14 09:00"))[0][0] == "2025-07-14 13:00"


@pytest.mark.parametrize(
    ("heading", "day"), [("Time(dd/mm/yyyy),°C", "2025-04-03"), ("Dates: MM/DD/YYYY\nTime,°C", "2025-03-04")]
)
def test_a_stated_order_settles_a_single_day(heading, day):
    assert read(series("03/04/2025 10:00", heading=heading))[0][0] == f"{day} 10:00"


def test_rows_from_two_sensors_are_asked_about():
    text = "Sensor,Time,°C\n" + "".join(f"Yard,2025-03-14 {h}:00,4\nRack,2025-03-14 {h}:01,21\n" for h in (13, 14))
    with pytest.raises(UnsettledError, match="Rack, Yard"):
        read(text)
    assert [heat for _, heat, _ in read(text, sensor="rack")] == [21, 21]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Time,Temp °C\n2025-03-14 13:00,20.5\nTime,Temp °F\n2025-03-14 14:00,77", "Row 3 starts a table"),
        ("Date,Hour,°C\n2025-03-14,13,20.5\n2025-03-14,14,21", "time of day"),
        ("Date,Time,°C\n2025-03-14,13:00,20.5\n,14:00,25", "Row 3 has a time but no date"),
        ("Time,°C\n" + "".join(f"2025-03-14 {h}:00,{c}\n" for c in (4, 21) for h in (10, 11)), "come twice"),
    ],
)
def test_a_file_that_would_be_misread_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)
