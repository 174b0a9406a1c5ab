"""Checks done on time, drives found in band, and the faults that troubleshooting found."""

from collections import Counter, defaultdict
from datetime import date, datetime, time
from zoneinfo import ZoneInfo

import sqlalchemy as sa
from sqlmodel import col, select

from beltwise.engineering.verdict import Verdict
from beltwise.plant.context import Plant
from beltwise.plant.reports.model import Report, Rows, Scope, percent
from beltwise.plant.schedule.columns import select_columns
from beltwise.plant.schedule.due import add_months
from beltwise.plant.schedule.listing import place_conditions
from beltwise.records.checks import Reading
from beltwise.records.diagnosis import Diagnosis, DiagnosisTick, Outcome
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
    """A query for each month reads one range of an index, which is far quicker than sorting a year into months."""
    counts = (sa.func.count().filter(col(Reading.found_verdict) == verdict.value) for verdict in Verdict)
    query = select_columns(*counts).where(col(Reading.standing), *_on_chosen_drives(Reading.drive_id, scope))
    rows: Rows = []
    for first in scope.month_starts(plant.today()):
        month = (Reading.taken_at >= _midnight(plant, first), Reading.taken_at < _midnight(plant, add_months(first, 1)))
        found = dict(zip(Verdict, plant.session.exec(query.select_from(Reading).where(*month)).one(), strict=True))
        if total := sum(found.values()):
            verdicts = {verdict.value: count for verdict, count in found.items()}
            rows.append(
                {
                    "month": f"{first:%Y-%m}",
                    "readings": total,
                    **verdicts,
                    "in_band_pct": percent(found[Verdict.GOOD], total),
                }
            )
    return rows


def _midnight(plant: Plant, day: date) -> datetime:
    return datetime.combine(day, time(), ZoneInfo(plant.time_zone))


def _faults_found(plant: Plant, scope: Scope) -> Rows:
    start = _midnight(plant, scope.month_starts(plant.today())[0])
    query = select_columns(
        DiagnosisTick.cause_title, sa.func.count(), sa.func.count(sa.distinct(col(Diagnosis.drive_id)))
    )
    query = query.join_from(DiagnosisTick, Diagnosis).where(
        DiagnosisTick.outcome == Outcome.FOUND,
        col(DiagnosisTick.stands),
        DiagnosisTick.ticked_at >= start,
        *_on_chosen_drives(Diagnosis.drive_id, scope),
    )
    found = plant.session.exec(
        query.group_by(DiagnosisTick.cause_title).order_by(sa.func.count().desc(), DiagnosisTick.cause_title)
    )
    return [{"cause": str(Text(title)), "times": times, "drives": drives} for title, times, drives in found]


ON_TIME = Report(
    slug="on-time",
    title=Text("Checks done on time"),
    short_title=Text("On time"),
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
    short_title=Text("In band"),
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
FAULTS_FOUND = Report(
    slug="faults-found",
    title=Text("Faults found by troubleshooting"),
    short_title=Text("Faults found"),
    explanation=Text("The causes that fitters ticked as found, whether or not the belts were then replaced."),
    columns={"cause": Text("Cause"), "times": Text("Times found"), "drives": Text("Drives")},
    charted="times",
    rows=_faults_found,
)
