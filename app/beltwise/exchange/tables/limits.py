"""How large a table may be. Each limit is far above what a plant brings."""

from beltwise.words import InputError, Text

MEGABYTE = 1024 * 1024

MAX_FILE_BYTES = 64 * MEGABYTE
MAX_UNPACKED_BYTES = 512 * MEGABYTE
MAX_ROWS = 1_000_000
MAX_COLUMNS = 256
MAX_CELLS = 12_000_000
MAX_CELL_CHARACTERS = 10_000
MAX_WORKBOOK_MEMORY_BYTES = 1024 * MEGABYTE
MAX_WORKBOOK_SECONDS = 180


def check_file_size(size_bytes: int) -> None:
    if size_bytes > MAX_FILE_BYTES:
        message = Text(
            "The file is larger than {limit} MB. Split it and import each part.",
            limit=MAX_FILE_BYTES // MEGABYTE,
        )
        raise InputError("file", message)


def check_unpacked_size(size_bytes: int) -> None:
    if size_bytes > MAX_UNPACKED_BYTES:
        message = Text(
            "The workbook unpacks to more than {limit} MB. Save the sheet you need on its own.",
            limit=MAX_UNPACKED_BYTES // MEGABYTE,
        )
        raise InputError("file", message)


def check_shape(*, rows: int = 0, columns: int = 0, cells: int = 0) -> None:
    if rows > MAX_ROWS:
        message = Text("The table has more than {limit} rows. Split it and import each part.", limit=MAX_ROWS)
    elif columns > MAX_COLUMNS:
        message = Text(
            "The table has more than {limit} columns. Delete those you do not need.",
            limit=MAX_COLUMNS,
        )
    elif cells > MAX_CELLS:
        message = Text("The table has more than {limit} cells. Split it and import each part.", limit=MAX_CELLS)
    else:
        return
    raise InputError("file", message)


def cell_too_long(row_number: int) -> InputError:
    message = Text(
        "A cell in row {row} is longer than {limit} characters. Shorten it.",
        row=row_number,
        limit=MAX_CELL_CHARACTERS,
    )
    return InputError("file", message)
