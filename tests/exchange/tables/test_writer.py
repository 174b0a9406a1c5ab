import csv
import io
from datetime import UTC, date, datetime

import openpyxl
import pytest

from beltwise.exchange.tables import FORMATS, NumberColumn, read_dates, read_numbers, read_sheets, write_table

NAMES = ["=1+1", "+34 600", "-spare", "@home", "'=quoted", "'plain", "00420", 'a "b", c; d', "two\nlines", "冷却水泵"]


def written(file_format, columns, rows):
    file = io.BytesIO()
    write_table(file, file_format, columns, rows)
    return file.getvalue()


@pytest.mark.parametrize("file_format", FORMATS)
def test_what_is_written_reads_back_unchanged(file_format):
    instant = datetime(2026, 3, 4, 9, 30, tzinfo=UTC)
    data = written(
        file_format, ["name", "kw", "on", "at"], [[name, 1.125, date(2026, 3, 4), instant] for name in NAMES]
    )
    names, powers, days, instants = zip(*read_sheets(data)[0].rows[1:], strict=True)

    assert list(names) == NAMES
    assert set(read_numbers(powers, NumberColumn("kW"))) == {1.125}
    assert set(read_dates(days + instants, [])) == {date(2026, 3, 4), instant}


def test_no_csv_text_starts_a_formula_but_a_negative_number_stays_a_number():
    rows = list(csv.reader(io.StringIO(written("csv", ["name", "c"], [[name, -5.5] for name in NAMES]).decode())))
    assert not any(name.startswith(("=", "+", "-", "@")) for name, _number in rows)
    assert rows[1] == ["'=1+1", "-5.5"]


def test_a_workbook_stores_a_formula_like_name_as_text():
    cell = openpyxl.load_workbook(io.BytesIO(written("xlsx", ["name"], [["=1+1"]]))).active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
