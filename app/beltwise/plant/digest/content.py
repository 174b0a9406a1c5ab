"""What the daily digest says."""

from collections.abc import Sequence
from dataclasses import replace

from beltwise.plant import stock
from beltwise.plant.access import SYSTEM
from beltwise.plant.context import Plant
from beltwise.plant.digest.transport import Message
from beltwise.plant.forecast.keeping import going_slack
from beltwise.plant.paging import paged
from beltwise.plant.schedule import JobFilter, JobRow, Status, find_jobs
from beltwise.plant.schedule.names import STATUS_NAMES
from beltwise.plant.schedule.overview import overview
from beltwise.plant.settings import plant_settings
from beltwise.records.planning import DigestChannel
from beltwise.words import Reader, _, format_date, ngettext, reading_as

_LINES_A_SECTION = 15


def digest_for(plant: Plant, channel: DigestChannel) -> Message:
    """In the channel's language, and of its site alone if it has one."""
    actor = replace(SYSTEM, site_ids=frozenset({channel.site_id}) if channel.site_id else None)
    with plant.database.open(actor) as seen, reading_as(Reader(channel.language)):
        settings = plant_settings(seen)
        counts = overview(seen, JobFilter()).total.counts
        subject = _(
            "{plant}, {date}: {overdue} overdue, {due} due today",
            plant=channel.site.name if channel.site else settings.name or "Beltwise",
            date=format_date(seen.today(channel.site)),
            overdue=counts[Status.OVERDUE],
            due=counts[Status.DUE],
        )
        sections = [
            *(_jobs(seen, status, counts[status]) for status in (Status.OVERDUE, Status.DUE)),
            ngettext(
                "{count} job is due in the next 7 days.",
                "{count} jobs are due in the next 7 days.",
                counts[Status.UPCOMING],
            ),
            _forecast(seen),
            _stores(seen),
            f"{settings.base_url}/planning",
        ]
        return Message(subject, "\n\n".join(filter(None, sections)) + "\n")


def _jobs(plant: Plant, status: Status, total: int) -> str:
    jobs = find_jobs(plant, JobFilter(status=status), limit=_LINES_A_SECTION)
    return _section(str(STATUS_NAMES[status]), [_job_line(job) for job in jobs], total)


def _job_line(job: JobRow) -> str:
    details = ", ".join(filter(None, (job.due_in_words, job.area, job.assignee)))
    return f"{job.tag_and_drive} {job.name}".rstrip() + f": {job.title} ({details})"


def _forecast(plant: Plant) -> str:
    page = paged(plant, going_slack(plant, JobFilter()), size=_LINES_A_SECTION)
    lines = [
        f"{forecast.drive.machine.tag}: {format_date(forecast.likely_on)}" for forecast in page if forecast.likely_on
    ]
    return _section(_("Likely to go slack before the next check (estimate)"), lines, page.total)


def _stores(plant: Plant) -> str:
    lines = stock.digest_lines(plant)
    return _section(_("Stores"), lines, len(lines))


def _section(heading: str, lines: Sequence[str], total: int) -> str:
    if total > len(lines):
        lines = [*lines, _("and {count} more", count=total - len(lines))]
    return "\n".join([f"{heading} ({total})", *(f"- {line}" for line in lines)]) if lines else ""
