"""Mend an export that uses the comma both between columns and inside numbers, or refuse it.

Taken at face value, `17,97,53,24` would be 17 °C and 97 %.
"""

import re
from collections.abc import Sequence
from itertools import takewhile

from beltwise.exchange.loggers.layout import Layout
from beltwise.exchange.tables import Row, cell_text
from beltwise.words import InputError, Text

_WHOLE = re.compile(r"[-+−]?\d+")


def rejoin_decimals(rows: Sequence[Row], layout: Layout) -> Sequence[Row]:
    """The same rows where no number was split; else rows with each pair of halves joined."""
    start = max(layout.date_column, layout.time_column or 0) + 1
    columns = len(list(takewhile(lambda heading: not heading.is_event, layout.headings[start:])))
    sample = [(row, run) for row in rows[:500] if (run := len(_whole_numbers(row, start)))]
    spilled = sum(run > columns or run == 2 * (len(row) - layout.heading_width) > 2 for row, run in sample)
    if spilled * 2 <= len(sample):
        return rows
    halves = [_whole_numbers(row, start) for row in rows]
    # Only halves that are all there, each with its fixed number of places, can be paired with certainty.
    shapes = {(len(run), *(len(fraction) for fraction in run[1::2])) for run in halves if run}
    is_text = all(isinstance(cell, str) for cell in sample[0][0])
    signed_fraction = any(not fraction.isdigit() for run in halves for fraction in run[1::2])
    if len(shapes) > 1 or shapes.pop()[0] != 2 * columns or signed_fraction or not is_text:
        message = Text(
            "The rows hold more numbers than there are headings: the comma seems to be both the separator and "
            "the decimal mark. Export the file again with semicolons or tabs, or with decimal points."
        )
        raise InputError("file", message)
    return [
        (*row[:start], *(f"{whole}.{part}" for whole, part in zip(run[::2], run[1::2], strict=True)))
        for row, run in zip(rows, halves, strict=True)
    ]


def _whole_numbers(row: Row, start: int) -> list[str]:
    return list(takewhile(_WHOLE.fullmatch, map(cell_text, row[start:])))
