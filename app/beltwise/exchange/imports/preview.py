"""A report put into words, and cut down to what a page can show."""

from datetime import date
from typing import Any

from beltwise.exchange.imports.kind import Kind
from beltwise.exchange.imports.opening import OpenTable
from beltwise.exchange.imports.results import Outcome, Report, RowResult
from beltwise.words import _, format_date, format_quantity

MOST_ROWS_SHOWN = 200


def describe_changes(kind: Kind, result: RowResult) -> list[str]:
    """For a changed row, each value before and after."""
    if result.outcome is not Outcome.CHANGED:
        return []
    fields = {field.name: field for field in kind.fields}
    return [
        _(
            "{label}: {before} → {after}",
            label=fields[change.field].label,
            before=_shown(change.before, fields[change.field].unit),
            after=_shown(change.after, fields[change.field].unit),
        )
        for change in result.changes
    ]


def _describe_values(kind: Kind, result: RowResult) -> list[str]:
    fields = {field.name: field for field in kind.fields}
    values = (f"{fields[each.field].label}: {_shown(each.after, fields[each.field].unit)}" for each in result.changes)
    return [" · ".join(values)] if result.changes else []


def _shown(value: object, unit: str) -> str:
    if value in (None, "", [], {}):
        return "–"
    if isinstance(value, date):
        return format_date(value)
    if isinstance(value, dict):
        return ", ".join(f"{name} {_shown(each, unit)}" for name, each in value.items() if each is not None)
    if isinstance(value, list | tuple):
        return " ".join(_shown(each, unit) for each in value)
    return format_quantity(value, unit, 3) if isinstance(value, float) else str(value)


def preview_of(table: OpenTable, report: Report) -> dict[str, Any]:
    """Plain JSON values in the reader's language: the counts, the notes and the first rows of each outcome."""

    def row(result: RowResult) -> dict[str, Any]:
        describe = _describe_values if result.outcome is Outcome.CREATED else describe_changes
        return {
            "row": result.row,
            "title": result.title[:80],
            "details": describe(table.kind, result),
            "remarks": list(map(str, result.remarks)),
            "problems": [[table.column_title(each.field), str(each.cause)] for each in result.problems],
        }

    def first_rows(outcome: Outcome) -> list[RowResult]:
        """Those with a remark come first, so that they are not lost in a long file."""
        return sorted(report.rows(outcome), key=lambda result: not result.remarks)[:MOST_ROWS_SHOWN]

    return {
        "counts": {outcome.value: report.counts[outcome] for outcome in Outcome},
        "notes": list(map(str, report.notes)),
        "options": sorted({each.option for result in report.results for each in result.problems if each.option}),
        "rows": {outcome.value: list(map(row, first_rows(outcome))) for outcome in Outcome},
    }
