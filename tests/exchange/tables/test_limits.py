import io
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from beltwise.exchange.tables import limits, read_sheets
from beltwise.words import InputError

MEMORY_CAP_BYTES = 500 * limits.MEGABYTE
READ_UNDER_A_CAP = f"""
import pathlib, resource, sys
resource.setrlimit(resource.RLIMIT_AS, ({MEMORY_CAP_BYTES}, {MEMORY_CAP_BYTES}))
from beltwise.exchange.tables import read_file, read_sheets
from beltwise.words import InputError
for name in sys.argv[1:]:
    try:
        read_sheets(read_file(pathlib.Path(name)))
    except InputError as error:
        print(error)
"""


def write_sparse_gigabytes(path):
    with path.open("wb") as file:
        file.truncate(2048 * limits.MEGABYTE)


def write_workbook_that_claims_gigabytes(path):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("xl/worksheets/sheet1.xml", "<worksheet/>")
        archive.filelist[0].file_size = limits.MAX_UNPACKED_BYTES + 1


def write_workbook_with_a_cell_in_the_far_corner(path):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = "tag"
    book.save(path)


def text(content):
    return lambda path: path.write_text(content)


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the memory cap")
def test_a_file_past_any_limit_is_refused_under_a_memory_cap(tmp_path):
    causes = {
        "larger than 64 MB": write_sparse_gigabytes,
        "unpacks to more than 512 MB": write_workbook_that_claims_gigabytes,
        "stray cell": write_workbook_with_a_cell_in_the_far_corner,
        "more than 1000000 rows": text("a,b\n" * (limits.MAX_ROWS + 1)),
        "more than 256 columns": text("a," * 300),
        "more than 12000000 cells": text("," * (limits.MAX_CELLS + 1) + "\na,b"),
        "row 2 is longer than 10000 characters": text("tag\n" + "a" * 1_000_000),
    }
    paths = [tmp_path / f"{number}.xlsx" for number in range(len(causes))]
    for path, write in zip(paths, causes.values(), strict=True):
        write(path)

    run = subprocess.run([sys.executable, "-c", READ_UNDER_A_CAP, *paths], capture_output=True, text=True, check=True)

    for cause, line in zip(causes, run.stdout.splitlines(), strict=True):
        assert cause in line


def test_a_long_cell_in_a_workbook_is_refused():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active["B3"] = "a" * (limits.MAX_CELL_CHARACTERS + 1)
    book.save(file)
    with pytest.raises(InputError, match="row 3 is longer"):
        read_sheets(file.getvalue())
