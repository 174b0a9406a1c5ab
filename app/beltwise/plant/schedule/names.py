"""Jobs and intervals in words."""

from beltwise.plant.schedule.due import Interval, Status
from beltwise.records.schedule import FollowUpCause, IntervalUnit, JobKind, JobState
from beltwise.words import Text, _, format_date, ngettext

KIND_NAMES = {
    JobKind.CHECK: Text("Tension check"),
    JobKind.INSPECTION: Text("Inspection"),
    JobKind.RUN_IN_30_MINUTES: Text("Re-tension after 30 minutes"),
    JobKind.RUN_IN_24_HOURS: Text("Re-tension after 24 hours"),
    JobKind.SECOND_STEP: Text("Second tensioning step"),
    JobKind.FOLLOW_UP: Text("Follow-up work"),
    JobKind.MANUAL: Text("Planned work"),
}
CAUSE_NAMES = {
    FollowUpCause.TENSION: Text("Put the tension right"),
    FollowUpCause.ALIGNMENT: Text("Align the pulleys"),
    FollowUpCause.BELTS: Text("Replace the belts"),
    FollowUpCause.GROOVES: Text("Repair or replace the pulleys"),
}
STATUS_NAMES = {
    Status.OVERDUE: Text("Overdue"),
    Status.DUE: Text("Due today"),
    Status.UPCOMING: Text("Upcoming"),
    JobState.PAUSED: Text("Paused"),
    JobState.DONE: Text("Done"),
    JobState.SKIPPED: Text("Skipped"),
    JobState.CANCELLED: Text("Cancelled"),
}


def interval_in_words(interval: Interval) -> str:
    """
    >>> interval_in_words(Interval(90))
    'Every 90 days'
    """
    if interval.unit is IntervalUnit.HOURS:
        return ngettext("Every running hour", "Every {count} running hours", interval.every)
    if interval.unit is IntervalUnit.MONTHS:
        words = ngettext("Every month", "Every {count} months", interval.every)
    else:
        words = ngettext("Every day", "Every {count} days", interval.every)
    if interval.fixed_from is None:
        return words
    return _("{interval}, fixed to the calendar from {date}", interval=words, date=format_date(interval.fixed_from))
