"""Month by month: checks done on time, and drives found in band."""

from collections import Counter, defaultdict
from datetime import datetime, time
from zoneinfo import ZoneInfo

import sqlalchemy as sa
from sqlmodel import col, select

from beltwise.engineering.verdict import Verdict
from beltwise.plant.context import Plant
from beltwise.plant.reports.model import Report, Rows, Scope, percent
from beltwise.plant.schedule.columns import select_columns
from beltwise.plant.schedule.listing import place_conditions
from beltwise.records.checks import Reading
from beltwise.records.register import Drive, Machine
from beltwise.records.schedule import ROUTINE_KINDS, RUN_IN_KINDS, Job, JobState
from beltwise.words import Text


def _on_chosen_drives(drive_id: int, scope: Scope) -> list[sa.ColumnElement[bool]]:
    """No condition for the whole plant, which saves a join on the largest tables."""
    conditions = place_conditions(scope.where)
    return [col(drive_id).in_(select(Drive.id).join(Machine).where(*conditions))] if conditions else []


def _on_time(plant: Plant, scope: Scope) -> Rows:
    today = plant.today()
    starts = scope.month_starts(today)
    outcome = sa.case(
        (col(Job.state) == JobState.SKIPPED, "skipped"),
        (col(Job.state) == JobState.OPEN, "overdue"),
        (col(Job.closed_on) <= Job.due_on, "on_time"),
        else_="late",
    ).label("outcome")
    query = select_columns(Job.due_on, outcome, sa.func.count()).where(
        col(Job.state).in_([JobState.OPEN, JobState.DONE, JobState.SKIPPED]),
        col(Job.kind).in_(ROUTINE_KINDS + RUN_IN_KINDS),
        col(Job.due_on).between(starts[0], today),
        *_on_chosen_drives(Job.drive_id, scope),
    )
    months: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for due_on, result, count in plant.session.exec(query.group_by(Job.due_on, "outcome")):
        if (due_on, result) != (today, "overdue"):
            months[f"{due_on:%Y-%m}"][result] += count
    return [
        {
            "month": month,
            "due": counts.total(),
            **{result: counts[result] for result in ("on_time", "late", "skipped", "overdue")},
            "on_time_pct": percent(counts["on_time"], counts.total()),
        }
        for month, counts in sorted(months.items())
    ]


def _in_band(plant: Plant, scope: Scope) -> Rows:
    zone = ZoneInfo(plant.time_zone)
    starts = [datetime.combine(day, time(), zone) for day in scope.month_starts(plant.today())]
    month = sa.case(*((col(Reading.taken_at) >= start, f"{start:%Y-%m}") for start in reversed(starts))).label("month")
    query = select_columns(month, Reading.found_verdict, sa.func.count()).where(
        col(Reading.taken_at).between(starts[0], plant.now),
        col(Reading.standing),
        col(Reading.found_verdict).is_not(None),
        *_on_chosen_drives(Reading.drive_id, scope),
    )
    months: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for name, verdict, count in plant.session.exec(query.group_by("month", Reading.found_verdict)):
        months[name][verdict] += count
    return [
        {
            "month": name,
            "readings": counts.total(),
            **{verdict.value: counts[verdict] for verdict in Verdict},
            "in_band_pct": percent(counts[Verdict.GOOD], counts.total()),
        }
        for name, counts in sorted(months.items())
    ]


ON_TIME = Report(
    slug="on-time",
    title=Text("Checks done on time"),
    explanation=Text(
        "Routine and run-in jobs, by the month in which they were due. A job that was moved counts by its new date. "
        "One that was skipped or is still overdue counts as not on time."
    ),
    columns={
        "month": Text("Month"),
        "due": Text("Jobs due"),
        "on_time": Text("On time"),
        "late": Text("Done late"),
        "skipped": Text("Skipped"),
        "overdue": Text("Still overdue"),
        "on_time_pct": Text("On time, %"),
    },
    charted="on_time_pct",
    rows=_on_time,
)
IN_BAND = Report(
    slug="in-band",
    title=Text("Found in band"),
    explanation=Text("How the belts were found, before any adjustment. Readings with no target are left out."),
    columns={
        "month": Text("Month"),
        "readings": Text("Readings"),
        "slack": Text("Slack"),
        "good": Text("Good"),
        "tight": Text("Tight"),
        "in_band_pct": Text("In band, %"),
    },
    charted="in_band_pct",
    rows=_in_band,
)
