"""Jobs: what is due, when, and who has it. These are the names that other subjects use."""

from beltwise.plant.schedule.due import Status
from beltwise.plant.schedule.events import (
    after_check,
    after_drive_change,
    after_drives_change,
    after_fitting,
    close_follow_up,
    close_second_step,
    raise_follow_up,
    raise_second_step,
)
from beltwise.plant.schedule.listing import JobFilter, JobRow, find_jobs, job_page, next_jobs
from beltwise.records.schedule import FollowUpCause

__all__ = [
    "FollowUpCause",
    "JobFilter",
    "JobRow",
    "Status",
    "after_check",
    "after_drive_change",
    "after_drives_change",
    "after_fitting",
    "close_follow_up",
    "close_second_step",
    "find_jobs",
    "job_page",
    "next_jobs",
    "raise_follow_up",
    "raise_second_step",
]
