"""Each export here is made up, in a layout that some logger's software writes."""

import io
from datetime import date, datetime, time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from beltwise.exchange.loggers import LoggerChoices, UnsettledError, read_logger
from beltwise.words import InputError


def read(text, zone="UTC", encoding="utf-8", **choices):
    data = text if isinstance(text, bytes) else text.encode(encoding)
    file = read_logger(data, LoggerChoices(**choices), store="Main", site_zone=zone, today=date(2026, 12, 1))
    return [(f"{at:%Y-%m-%d %H:%M}", heat, damp) for at, heat, damp in file.samples]


TWO_READINGS = [("2025-03-14 13:00", 20.5, 48.5), ("2025-03-14 14:00", 25.0, 50.0)]

LAYOUTS = {
    "title, offset in the heading, 12-hour clock, event rows": """\ufeff"Plot Title: Belt room"
"#","Date Time, GMT-04:00","Temp, °C (LGR S/N: 1, SEN S/N: 1)","RH, % (LGR S/N: 1)","Host Connected (LGR S/N: 1)"
1,03/14/25 09:00:00 AM,20.500,48.500,
2,03/14/25 09:04:46 AM,,,Logged
3,03/14/25 10:00:00 AM,25.000,50.000,
""",
    "semicolons and decimal commas": """Date Time;Temp (°C) LGR S/N: 2,  #2;RH (%) LGR S/N: 2,  #2;End Of File
14.03.2025 13:00:00;20,500;48,500;
14.03.2025 14:00:00;25,000;50,000;Logged
""",
    "comma as separator and as decimal mark": """\
#,Date-Time (CET),Ch:1 - Temperature (°C),Ch:2 - RH (%),Dew Point (°C),Host Connected
1,03/14/2025 14:00:00,20,50,48,50,-0,38,
2,03/14/2025 14:09:48,,,,Logged,,,
3,03/14/2025 15:00:00,25,00,50,00,13,07,
""",
    "fahrenheit after a column that is no temperature": """\
Timestamp,PM2.5(µg/m³),Temperature_Fahrenheit,Relative_Humidity
2025-03-14 13:00:00,0,68.9,48.5
2025-03-14 14:00:00,1,77,50
""",
    "unit in the preamble, separate date and time, humidity first": """[#S]Device\t\t\t
Start = 14/03/2025\t\t\t
Humidity = %rh\t\t\t
Temperature = °F\t\t\t
Low Alarm Threshold = 10\t\t\t
Date\tTime\tHumidity\tTemperature
\t\t\t
[#D]\t\t\t
14/03/2025\t13:00:00\t48.5\t68.9
14/03/2025\t14:00:00\t50\t77""",
    "a row of units, dew point first": """Logger,Belt room,Started,2025-03-01 08:00
Time,Dew point,Light,Air,Moisture
,°F,lux,°F,%RH
2025-03-14 13:00,48.1,45000,68.9,48.5
2025-03-14 14:00,57.0,46000,77.0,50.0
""",
    "alarm limits beside the values, a serial in the first row": """\
Shelf,Time,Celsius(°C),High Alarm,Humidity(%rh),dew point(°C),Serial Number
1,14/03/2025 13:00:00,20.5,25.0,48.5,9.3,010203
2,14/03/2025 14:00:00,25.0,25.0,50.0,13.9
""",
    "summary above, totals below, newest first": """Max temperature,25.0,at,2025-03-14 14:00
Min temperature,20.5,at,2025-03-14 13:00
Time zone,UTC+05:30

No.,Time,Temperature°C,Humidity%
2,2025-03-14 19:30:00,25.0,50.0
1,2025-03-14 18:30:00,20.5,48.5
,Average,22.75,49.25
""",
    "units in columns of their own": """Place,Date,Time,Ch1_Value,Ch1_Unit,Ch2_Value,Ch2_Unit
1,2025/03/14,13:00:00,48.5,%RH,68.9,Degree F
2,2025/03/14,14:00:00,50.0,%RH,77.0,Degree F
""",
    "units in the cells": "Time,Temperature,Humidity\n2025-03-14 13:00,68.9°F,48.5%RH\n2025-03-14 14:00,77°F,50%RH\n",
    "spanish": """Fecha;Hora;Punto de rocío (ºC);Temperatura (ºC);Humedad relativa (%);Batería (%)
14/03/2025;1:00:00 p. m.;9,3;20,5;48,5;99
14/03/2025;2:00:00 p. m.;13,9;25;50;98
""",
    "german": "Datum/Uhrzeit;%rF;°C;td °C\n14.03.2025 13:00;48,5;20,5;9,3\n14.03.2025 14:00;50;25;13,9\n",
    "both scales, and extremes": """time,Temp max (°C),Temp (°F),Temp (°C),Abs humidity (g/m³),RH
2025-03-14T15:00:00+02:00,30,68.9,20.5,8.6,48.5
2025-03-14T14:00:00Z,31,77,25,11.5,50
""",
    "unix time": "timestamp,tempC,hum\n1741957200,20.5,48.5\n1741960800,25,50\n",
    "fault codes and a repeated heading": """Time,Temp (°C),RH (%)
2025-03-14 13:00,20.5,48.5
2025-03-14 13:30,-888.88,Error
Time,Temp (°C),RH (%)
2025-03-14 14:00,25,50
""",
    "our own export of two stores": """store,at,temperature_c,humidity_pct
Yard,2025-03-14T13:00:00+00:00,3,90
Main,2025-03-14T13:00:00+00:00,20.5,48.5
Main,2025-03-14T14:00:00+00:00,25,50
""",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_readings(layout):
    assert read(LAYOUTS[layout]) == TWO_READINGS


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16"])
def test_the_degree_sign_survives_a_windows_encoding(encoding):
    assert read(LAYOUTS["a row of units, dew point first"], encoding=encoding) == TWO_READINGS


def test_a_workbook_with_a_summary_sheet_and_typed_dates_and_times_is_read():
    workbook = Workbook()
    workbook.active.append(["Report of", date(2025, 3, 15)])
    sheet = workbook.create_sheet("Data")
    sheet.append(["Date", "Time", "Temperature (°C)", "RH (%)"])
    sheet.append([date(2025, 3, 14), time(13), 20.5, 48.5])
    sheet.append([date(2025, 3, 14), time(14), 25, 50])
    workbook.save(file := io.BytesIO())
    assert read(file.getvalue()) == TWO_READINGS


def series(*times, heading="Time,Temp (°C)", value="20"):
    return "\n".join([heading, *(f"{at},{value}" for at in times)])


@pytest.mark.parametrize(("next_day", "start"), [("04/04/2025", "2025-04-03"), ("03/05/2025", "2025-03-04")])
def test_day_and_month_are_settled_by_which_order_gives_even_steps(next_day, start):
    text = series("03/04/2025 22:00", "03/04/2025 23:00", f"{next_day} 00:00", f"{next_day} 01:00")
    assert read(text)[0][0] == f"{start} 22:00"


def test_one_ambiguous_day_is_asked_about_and_then_read():
    text = series("03/04/2025 10:00", "03/04/2025 11:00")
    with pytest.raises(UnsettledError, match="--date-order") as asked:
        read(text)
    assert "3 April 2025" in str(asked.value.answers["dmy"])
    assert read(text, date_order="mdy")[0][0] == "2025-03-04 10:00"


def test_two_probes_are_asked_about():
    text = series("2025-03-14 13:00", heading="Time,Temp 1 (°C),Temp 2 (°C)", value="20.5,4.5")
    with pytest.raises(UnsettledError, match="--temperature-column"):
        read(text)
    assert read(text, temperature_column="c") == [("2025-03-14 13:00", 4.5, None)]


def test_a_missing_unit_is_judged_only_where_the_values_leave_no_doubt():
    def bare(value, **choices):
        return read(series("2025-03-14 13:00", heading="Time,Temperature", value=value), **choices)[0][1]

    assert (bare("21.5"), bare("68"), bare("50", temperature_unit="F")) == (21.5, 20, 10)
    with pytest.raises(UnsettledError, match="°C or °F"):
        bare("50")


def test_the_hour_that_a_clock_shows_twice_gives_two_hours_of_readings():
    text = series(*(f"2025-10-26 {clock}" for clock in ("01:30", "02:00", "02:30", "02:00", "02:30", "03:00")))
    hours = [at[-5:] for at, _, _ in read(text, zone="Europe/Madrid")]
    assert hours == ["23:30", "00:00", "00:30", "01:00", "01:30", "02:00"]


def test_a_clock_that_ignores_summer_time_loses_no_reading():
    text = series(*(f"2025-03-30 0{hour}:00" for hour in (1, 2, 3, 4)))
    assert [at[-5:] for at, _, _ in read(text, zone="Europe/Madrid")] == ["00:00", "01:00", "02:00", "03:00"]


@pytest.mark.parametrize("value", ["32.767", "32.768", "65.535", "8.88", "88.8", "9.99", "-9.9"])
def test_a_possible_reading_is_never_taken_for_a_fault_code(value):
    assert read(series("2025-03-14 13:00", value=value))[0][1] == float(value)


def test_a_chosen_zone_outranks_the_sites():
    assert read(series("2025-03-14 13:00"), zone="Asia/Tokyo", time_zone="UTC-4")[0][0] == "2025-03-14 17:00"


def test_whole_numbers_with_a_trailing_comma_are_not_taken_for_split_decimals():
    assert read(series("2025-03-14 13:00", heading="Time,Temp °C,RH", value="21,45,"))[0][1:] == (21, 45)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Time,Temp °C,RH\n2025-03-14 13:00,17,97,53,2\n2025-03-14 14:00,18,53,24\n", "both the separator and"),
        (series("2025-03-14 13:00", heading="Time,Dew point (°C)"), "No readings"),
        (series("2025-03-14 13:00", heading="Time GMT 04:00,Temp °C"), "east or west"),
        (series(*["2025-03-14"] * 4), "time of day"),
        (series("2025-03-14 13:00") + "\n2025-03-14 14:00,about 21.5", "Row 3.*not a number"),
        (series("2025-03-14 13:00", value="250"), "Row 2, column B.*“250” cannot be"),
        (series("2025-03-14 13:00", "2025-03-41 14:00"), "Row 3: “2025-03-41 14:00”"),
        (series("14/03/2025 13:00", "03/15/2025 14:00"), "not a date in the order"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.sampled_from(sorted(LAYOUTS.values())), st.data())
def test_a_damaged_file_gives_possible_readings_or_a_clear_error(text, data):
    cut = data.draw(st.integers(0, len(text)))
    damaged = text[:cut] + data.draw(st.text('0123456789,;:/-+. \n"°F', max_size=4)) + text[cut + 2 :]
    try:
        readings = read(damaged)
    except InputError:
        return
    assert all(heat is None or -60 <= heat <= 90 for _, heat, _ in readings)
    assert all(datetime.fromisoformat(at).year > 1949 for at, _, _ in readings)
