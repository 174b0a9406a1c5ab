"""Shorthand for importing text and reading an export back."""

import io
import json
from pathlib import Path

from beltwise.exchange.exports import export_list
from beltwise.exchange.imports.choices import Choices
from beltwise.exchange.imports.opening import open_table
from beltwise.exchange.imports.running import check_table, save_table

SAMPLES = Path(__file__).parent / "imports" / "samples"


def _opened(plant, kind, content, choices):
    return open_table(plant, kind, content.encode() if isinstance(content, str) else content, Choices(**choices))


def imported(plant, content, kind="drives", *, good_rows_only=False, **choices):
    return save_table(plant, _opened(plant, kind, content, choices), good_rows_only=good_rows_only)


def previewed(plant, content, kind="drives", **choices):
    return check_table(plant, _opened(plant, kind, content, choices))


def export_bytes(plant, name="drives", file_format="json", **filters):
    file = io.BytesIO()
    plant.session.expire_all()
    export_list(plant, name, filters, file, file_format)
    return file.getvalue()


def exported(plant, name="drives", **filters):
    return json.loads(export_bytes(plant, name, **filters))


def drive_row(plant, tag):
    return next(row for row in exported(plant) if row["tag"] == tag)


def outcomes(report):
    return [result.outcome.value for result in report.results]


def causes(report):
    return [f"{result.row} {each.field}: {each.cause}" for result in report.results for each in result.problems]
