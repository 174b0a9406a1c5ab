"""Each report as bars and a table."""

import math
from datetime import date

from flask import Blueprint, abort, request
from werkzeug.wrappers import Response

from beltwise.drawing.chart import Bar, bar_chart
from beltwise.plant.access import EVERYONE
from beltwise.plant.paging import PAGE_SIZE, Page
from beltwise.plant.reports import REPORTS, Cell, Report, Scope
from beltwise.plant.reports.model import PERIODS_MONTHS, USUAL_MONTHS
from beltwise.records.register import DEFAULT_DRIVE_NAME
from beltwise.web.access import allow
from beltwise.web.arguments import page_number
from beltwise.web.current import current_plant
from beltwise.web.forms import page
from beltwise.web.navigation import Entry, Section
from beltwise.web.planning.filters import filter_choices
from beltwise.words import Text, _, format_date, format_number, format_quantity, ngettext

blueprint = Blueprint("reports", __name__, url_prefix="/reports")
NAVIGATION = [Entry(Section.PLANNING, 40, Text("Reports"), "reports.show", "chart")]
_NAMED_COLUMNS = {"month", "maker", "cause", "tag", "drive", "belt"}
_MOST_BARS = 12


@blueprint.get("")
@blueprint.get("/<slug>")
@allow(EVERYONE)
def show(slug: str = "on-time") -> Response:
    report = REPORTS.get(slug) or abort(404)
    rows = report.rows(current_plant(), Scope.from_query(request.args))
    number = max(1, min(page_number(), math.ceil(len(rows) / PAGE_SIZE)))
    shown = [
        {name: _shown(name, row[name]) for name in row} for row in rows[(number - 1) * PAGE_SIZE : number * PAGE_SIZE]
    ]
    charted = rows[-_MOST_BARS:] if "month" in report.columns else rows[:_MOST_BARS]
    full = 100 if report.charted.endswith("_pct") else None
    return page(
        "reports/show.html",
        reports=REPORTS.values(),
        report=report,
        rows=Page(shown, number, PAGE_SIZE, len(rows)),
        chart=bar_chart(str(report.title), [_bar(report, row) for row in charted], full=full),
        periods={count: _("Last {count} months", count=count) for count in PERIODS_MONTHS if count != USUAL_MONTHS},
        usual_period=_("Last {count} months", count=USUAL_MONTHS),
        named_columns=_NAMED_COLUMNS,
        **filter_choices(),
    )


def _shown(name: str, cell: Cell) -> str:
    if name == "month":
        return format_date(date.fromisoformat(f"{cell}-01"), "MMM y")
    return format_number(cell, 1) if isinstance(cell, int | float) else cell or "–"


def _bar(report: Report, row: dict[str, Cell]) -> Bar:
    first = next(iter(report.columns))
    label = _shown(first, row[first])
    if row.get("drive") not in (None, DEFAULT_DRIVE_NAME):
        label += f" · {row['drive']}"
    value = row[report.charted]
    if value is None:
        return Bar(label, 0, _("Under half have failed"), "muted")
    if report.charted.endswith("_pct"):
        return Bar(label, float(value), format_quantity(float(value), "%", 0))
    in_days = ngettext("{count} day", "{count} days", int(value))
    return Bar(label, float(value), in_days if report.charted.endswith("_days") else format_number(float(value)))
