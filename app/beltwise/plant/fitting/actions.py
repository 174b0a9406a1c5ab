"""Saving a checklist step by step. Its first step starts a fitting, and its last finishes it."""

from datetime import datetime, timedelta

from beltwise.engineering import Family
from beltwise.plant import drives, installations, schedule, specs, stock, validate
from beltwise.plant.access import CREW
from beltwise.plant.checks import record_reading
from beltwise.plant.context import Plant, action
from beltwise.plant.fitting.answers import ANSWERS_TO, Answers, spec_of
from beltwise.plant.fitting.checklists import Ask, Checklist, Step, StepKind, load_checklists
from beltwise.plant.fitting.history import open_fitting
from beltwise.plant.fitting.progress import HANDS_ON, Progress
from beltwise.plant.fitting.vetting import is_back_at_its_spacing, vet
from beltwise.records.fitting import Fitting, FittingEntry, FittingState
from beltwise.records.register import Drive
from beltwise.words import ConflictError, InputError, NotFoundError, Text, format_instant

_STILL_AT_THE_MACHINE = timedelta(minutes=1)


def checklists_for(drive: Drive) -> list[Checklist]:
    """None suits a drive whose belt is not known."""
    if drive.family is None:
        return []
    family, spec = Family(drive.family), specs.specified(drive)
    return [checklist for checklist in load_checklists().values() if checklist.suits(family, spec)]


def progress_on(drive: Drive, fitting: Fitting | None, checklist_id: str) -> Progress:
    """The open fitting's progress if it follows this checklist, else a fresh start."""
    if fitting and fitting.checklist_id == checklist_id:
        return Progress.of(fitting)
    for checklist in checklists_for(drive):
        if checklist.id == checklist_id:
            return Progress(checklist)
    raise NotFoundError(Text("That checklist does not suit this drive's belt."))


def _refuse_out_of_turn(plant: Plant, drive: Drive, progress: Progress, step: Step, locked_out: bool) -> None:
    due = progress.next_step
    if drive.family not in progress.checklist.families:
        raise ConflictError(
            "", Text("The drive's belt was changed after this fitting began. Give it up and start again.")
        )
    if due and step != due and step.id not in progress.done:
        raise ConflictError("", Text("Do “{step}” first.", step=Text(due.title)))
    new_hands = step == due and step.kind in HANDS_ON and not progress.has_locked_out(plant.actor.name)
    if (step.kind is StepKind.LOCK_OUT or new_hands) and not locked_out:
        raise InputError("locked_out", Text("Confirm that your own lock is on before you go on."))


def _vetted(
    plant: Plant, drive: Drive, progress: Progress, step: Step, given: Answers, at: datetime
) -> dict[str, object]:
    """This step's share of the answers, ready to store."""
    names = {name for ask in step.asks for name in ANSWERS_TO[ask]}
    answers = progress.answers.updated(**{name: getattr(given, name) for name in names})
    for ask in step.asks:
        answers = vet(plant, drive, ask, answers)
    if (ends_at := progress.rest_ends_at(step)) and at < ends_at:
        # Word that arrives late from a phone is of something already done: it can only be recorded.
        if not given.cut_short and plant.now - at < _STILL_AT_THE_MACHINE:
            until = format_instant(ends_at, drive.machine.site.time_zone)
            raise InputError("cut_short", Text("The belt should rest until {time}.", time=until))
        return {"cut_short": True}
    return answers.model_dump(mode="json", include=names, exclude_defaults=True)


def _start(plant: Plant, drive: Drive, checklist: Checklist, at: datetime) -> Fitting:
    return plant.add(
        Fitting(
            drive_id=drive.id,
            checklist_id=checklist.id,
            title=checklist.title,
            checklist=checklist.model_dump(mode="json", exclude_defaults=True),
            started_at=at,
            started_by=plant.actor.name,
        )
    )


def _keep_rest_job(plant: Plant, drive: Drive, checklist: Checklist, step: Step, at: datetime) -> None:
    """A job stands for the second stretch from the start of a rest until the first work after it."""
    place = checklist.steps.index(step)
    following = checklist.steps[place + 1]
    if following.rest_hours:
        schedule.raise_second_step(plant, drive, at + timedelta(hours=following.rest_hours))
    elif step.kind is StepKind.WORK and any(earlier.rest_hours for earlier in checklist.steps[:place]):
        schedule.close_second_step(plant, drive)


def _take_from_stock(plant: Plant, drive: Drive, checklist: Checklist, token: str) -> None:
    try:
        stock.take_set(plant, drive, token)
    except ConflictError as gone:
        picked_in = next(step for step in checklist.steps if Ask.BELTS in step.asks)
        message = Text(
            "The store no longer shows the set that you picked. Open “{step}”, save it again, then finish.",
            step=Text(picked_in.title),
        )
        raise ConflictError("", message) from gone


def _finish(plant: Plant, drive: Drive, fitting: Fitting, at: datetime) -> None:
    progress = Progress.of(fitting)
    answers, installation = progress.answers, drive.installation
    if not progress.checklist.same_belt:
        if answers.stock:
            _take_from_stock(plant, drive, progress.checklist, answers.stock)
        values = {**answers.fitted(), "maker": answers.maker}
        installation = installations.fit_belts(plant, drive, values, reason=answers.reason, at=at)
    if check := answers.check():
        fitting.reading = record_reading(plant, drive, check, taken_at=at, installation=installation)
    if answers.unmeasured or (answers.marks_after_mm and not is_back_at_its_spacing(answers)):
        schedule.raise_follow_up(plant, drive, cause=schedule.FollowUpCause.TENSION)
    fitting.installation = installation
    fitting.spec = spec_of(plant, drive, progress.checklist, answers).to_dict()
    fitting.state, fitting.closed_at, fitting.closed_by = FittingState.FINISHED, at, plant.actor.name


@action(CREW)
def save_step(
    plant: Plant,
    drive: Drive,
    checklist_id: str,
    step_id: str,
    answers: Answers | None = None,
    *,
    locked_out: bool = False,
    note: str = "",
    at: datetime | None = None,
) -> Fitting:
    """Saves the next step, or corrects one that is done. `at` is when it was done, if it waited on a phone."""
    at = at or plant.now
    drives.refuse_archived(drive)
    fitting = open_fitting(plant, drive.id)
    if fitting and fitting.checklist_id != checklist_id:
        message = Text(
            "“{title}” is already under way on this drive. Finish it or give it up.", title=Text(fitting.title)
        )
        raise ConflictError("", message)
    progress = progress_on(drive, fitting, checklist_id)
    checklist, step = progress.checklist, progress.step(step_id)
    _refuse_out_of_turn(plant, drive, progress, step, locked_out)
    entry = FittingEntry(
        step_id=step.id,
        answers=_vetted(plant, drive, progress, step, answers or Answers(), at),
        locked_out=locked_out,
        note=validate.note("note", note),
        done_at=at,
        done_by=plant.actor.name,
    )
    fitting = fitting or _start(plant, drive, checklist, at)
    if progress.repeats(entry):
        return fitting
    fitting.entries.append(entry)
    if step == checklist.steps[-1]:
        _finish(plant, drive, fitting, at)
    elif step.id not in progress.done:
        _keep_rest_job(plant, drive, checklist, step, at)
    return fitting


@action(CREW)
def abandon_fitting(plant: Plant, fitting: Fitting, why: str) -> None:
    """Closes it with no new installation. Its steps stay on record."""
    if fitting.closed_at is not None:
        raise ConflictError("", Text("This fitting is already closed."))
    fitting.closing_note = validate.note("why", why, required=True)
    schedule.close_second_step(plant, fitting.drive, done=False)
    fitting.state, fitting.closed_at, fitting.closed_by = FittingState.ABANDONED, plant.now, plant.actor.name
