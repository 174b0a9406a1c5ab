"""XLSX, XLS and ODS, read in a child process.

A few kilobytes of workbook can ask the native reader for gigabytes, and it then aborts instead
of raising. In a child with a memory cap, that costs one refusal and not the server.
"""

import io
import pickle
import subprocess
import sys
import zipfile

from beltwise.exchange.tables import limits
from beltwise.exchange.tables.cells import Sheet
from beltwise.words import InputError, Text

ZIP_SIGNATURE = b"PK\x03\x04"
XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"

DAMAGED = Text(
    "The workbook cannot be opened: it is damaged, has a password or is not a spreadsheet. "
    "Save it again as XLSX or CSV."
)
TOO_LARGE = Text(
    "The workbook is too large to read. Look for a stray cell far below or beside the table, "
    "or save the sheet you need as CSV."
)


def read_workbook(data: bytes) -> list[Sheet]:
    if data.startswith(ZIP_SIGNATURE):
        limits.check_unpacked_size(_unpacked_size(data))
    try:
        child = subprocess.run(
            [sys.executable, "-P", "-m", f"{__name__}.child"],
            input=data,
            capture_output=True,
            timeout=limits.MAX_WORKBOOK_SECONDS,
            check=True,
        )
    except (subprocess.CalledProcessError, subprocess.TimeoutExpired) as error:
        raise InputError("file", TOO_LARGE) from error
    answer: list[Sheet] | Text | str = pickle.loads(child.stdout)  # Written by our own child.
    if not isinstance(answer, list):
        raise InputError("file", answer)
    return answer


def _unpacked_size(data: bytes) -> int:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise InputError("file", DAMAGED) from None
