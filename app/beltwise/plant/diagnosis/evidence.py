"""Gathers what the plant knows about a drive, in a fixed number of queries."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta

from sqlmodel import col, func, select

from beltwise.engineering import Assessment, DriveSpec, Family, Measure
from beltwise.engineering.verdict import Verdict, is_misaligned
from beltwise.plant import specs
from beltwise.plant.context import Plant
from beltwise.plant.diagnosis.clues import Clue
from beltwise.plant.diagnosis.history import closed_diagnoses
from beltwise.plant.diagnosis.ranking import Evidence
from beltwise.plant.schedule.due import local_date
from beltwise.records.checks import BeltCondition, GrooveCondition, Reading
from beltwise.records.diagnosis import Diagnosis, DiagnosisTick, Outcome
from beltwise.records.register import Drive, Installation, RemovalReason
from beltwise.words import Quantity, Text, format_date

Fact = tuple[Clue, Text]

# Our rules. A good reading clears a cause only while it is fresh; a bad one counts until the next.
FRESH = timedelta(days=30)
LONG_AGO = timedelta(days=120)
JUST_FITTED = timedelta(days=14)
YEAR = timedelta(days=365)
# Dunlop: single belts whip on longer centres. Habasit: stick-slip appears on larger pulleys.
LONG_CENTRES_MM = 2000
LARGE_PULLEY_MM = 2000
HARD_LOADS = {"heavy", "very heavy", "impact"}
RUN_IN = timedelta(days=1)
READINGS_LOOKED_AT = 10
DIAGNOSES_LOOKED_AT = 50


def _day(reading: Reading, drive: Drive) -> str:
    return format_date(local_date(reading.taken_at, drive.machine.site.time_zone))


def _tension_facts(drive: Drive, readings: Sequence[Reading], now: datetime) -> Iterator[Fact]:
    reading = next((reading for reading in readings if reading.verdict), None)
    if reading is None or reading.mean is None or reading.method is None:
        return
    told = {"mean": Quantity(reading.mean, Measure(reading.method).unit), "date": _day(reading, drive)}
    if reading.verdict == Verdict.SLACK:
        yield Clue.READING_SLACK, Text("The last reading was slack: {mean} on {date}.", **told)
    elif reading.verdict == Verdict.TIGHT:
        yield Clue.READING_TIGHT, Text("The last reading was tight: {mean} on {date}.", **told)
    elif now - reading.taken_at <= FRESH and not _never_retensioned(drive, readings, now):
        yield Clue.READING_GOOD, Text("The last reading was good: {mean} on {date}.", **told)
    if reading.uneven:
        yield Clue.BELTS_UNEVEN, Clue.BELTS_UNEVEN.label


def _pulley_facts(drive: Drive, readings: Sequence[Reading], now: datetime) -> Iterator[Fact]:
    aligned = next((reading for reading in readings if reading.alignment_deg is not None), None)
    if aligned and aligned.alignment_deg is not None:
        told = {"angle": Quantity(aligned.alignment_deg, "°", 2), "date": _day(aligned, drive)}
        if is_misaligned(aligned.alignment_deg):
            yield Clue.MISALIGNED, Text("The pulleys were {angle} out of line on {date}.", **told)
        elif now - aligned.taken_at <= FRESH:
            yield Clue.ALIGNED, Text("The pulleys were in line on {date}.", **told)
    seen = next((reading for reading in readings if reading.groove_condition), None)
    if seen and seen.groove_condition in (GrooveCondition.WORN, GrooveCondition.DAMAGED):
        yield Clue.GROOVES_WORN, Text("The pulleys were worn or damaged on {date}.", date=_day(seen, drive))
    elif seen and seen.groove_condition is GrooveCondition.DIRTY:
        yield Clue.GROOVES_DIRTY, Text("The pulleys were dirty on {date}.", date=_day(seen, drive))


def _never_retensioned(drive: Drive, readings: Sequence[Reading], now: datetime) -> bool:
    """New V-belts slacken in their first day, so a reading from before then says little about them now."""
    fitted_at = drive.installation.installed_at if drive.installation else None
    if drive.family != Family.V or fitted_at is None or now - fitted_at < RUN_IN:
        return False
    return all(reading.taken_at - fitted_at < RUN_IN / 2 for reading in readings)


def _upkeep_facts(drive: Drive, readings: Sequence[Reading], now: datetime) -> Iterator[Fact]:
    today = local_date(now, drive.machine.site.time_zone)
    if _never_retensioned(drive, readings, now):
        yield Clue.NOT_RETENSIONED, Clue.NOT_RETENSIONED.label
    elif drive.last_checked_on is None:
        yield Clue.NEVER_CHECKED, Clue.NEVER_CHECKED.label
    elif today - drive.last_checked_on > LONG_AGO:
        yield (
            Clue.CHECK_LONG_AGO,
            Text("The last check was long ago, on {date}.", date=format_date(drive.last_checked_on)),
        )
    fitted_on = drive.installation.installed_on if drive.installation else None
    if fitted_on and today - fitted_on <= JUST_FITTED:
        yield Clue.JUST_FITTED, Text("The belts were fitted only on {date}.", date=format_date(fitted_on))


def _design_facts(spec: DriveSpec, assessment: Assessment) -> Iterator[Fact]:
    if spec.centres_mm and spec.centres_mm > LONG_CENTRES_MM:
        yield Clue.LONG_CENTRES, Text("The centres are long: {centres}.", centres=Quantity(spec.centres_mm, "mm"))
    largest_mm = max((pulley.diameter_mm for pulley in assessment.pulleys), default=0)
    if largest_mm > LARGE_PULLEY_MM:
        yield Clue.LARGE_PULLEY, Text("A pulley is {diameter} across.", diameter=Quantity(largest_mm, "mm"))
    holds = {
        Clue.SINGLE_BELT: spec.belts == 1,
        Clue.USED_BELTS: spec.used,
        Clue.MANY_PULLEYS: len(assessment.pulleys) > 2 or spec.idler is not None,
        Clue.HARD_DUTY: spec.load in HARD_LOADS,
        Clue.NO_TAKE_UP: not spec.take_up,
        Clue.OILY: spec.oily,
        Clue.DUSTY: spec.dusty,
    }
    yield from ((clue, clue.label) for clue, true in holds.items() if true)


def _belt_facts(readings: Sequence[Reading], drive: Drive) -> Iterator[Fact]:
    seen = next((reading for reading in readings if reading.belt_condition), None)
    if seen and seen.belt_condition is BeltCondition.OILY:
        yield Clue.BELTS_OILY, Text("The belts were oily on {date}.", date=_day(seen, drive))
    elif seen and seen.belt_condition is BeltCondition.GLAZED:
        yield Clue.BELTS_GLAZED, Text("The belts were glazed on {date}, a sign of slip.", date=_day(seen, drive))


def _life_facts(plant: Plant, drive: Drive) -> Iterator[Fact]:
    since = plant.today(drive.machine.site) - YEAR
    failed = select(Installation).where(
        Installation.drive_id == drive.id,
        col(Installation.removed_on) >= since,
        col(Installation.removal_reason).not_in((RemovalReason.PLANNED, RemovalReason.REDESIGNED)),
    )
    if (sets := plant.count(failed)) > 1:
        yield Clue.SHORT_LIVES, Text("{count} sets of belts have failed here in the last year.", count=sets)


def _found_elsewhere(plant: Plant, drive: Drive, symptom_key: str) -> dict[str, int]:
    query = (
        select(DiagnosisTick.cause_key, func.count(col(Diagnosis.drive_id).distinct()))
        .join(Diagnosis)
        .where(Diagnosis.symptom_key == symptom_key, Diagnosis.drive_id != drive.id, col(Diagnosis.cured))
        .where(col(DiagnosisTick.stands), DiagnosisTick.outcome == Outcome.FOUND)
        .group_by(col(DiagnosisTick.cause_key))
    )
    return dict(plant.session.exec(query).all())


def gather_evidence(plant: Plant, drive: Drive, symptom_key: str) -> Evidence:
    spec = specs.as_fitted(plant, drive)
    assessment = specs.assess_spec(plant, spec)
    latest = select(Reading).where(Reading.drive_id == drive.id, col(Reading.standing))
    readings = plant.all(
        latest.order_by(col(Reading.taken_at).desc(), col(Reading.id).desc()).limit(READINGS_LOOKED_AT)
    )
    # Pulleys outlast a set of belts; what was measured of the belts does not.
    of_these_belts = [each for each in readings if drive.installation and each.installation_id == drive.installation.id]
    past = closed_diagnoses(plant, drive.id, DIAGNOSES_LOOKED_AT)
    last_cure = next((each for each in past if each.symptom_key == symptom_key and each.cured), None)
    return Evidence(
        clues=dict(
            [
                *_tension_facts(drive, of_these_belts, plant.now),
                *_belt_facts(of_these_belts, drive),
                *_upkeep_facts(drive, of_these_belts, plant.now),
                *_pulley_facts(drive, readings, plant.now),
                *_design_facts(spec, assessment),
                *_life_facts(plant, drive),
            ]
        ),
        findings={finding.code: finding.cause for finding in assessment.findings},
        fixed_last_time=frozenset(tick.cause_key for tick in last_cure.found) if last_cure else frozenset(),
        found_before=frozenset(tick.cause_key for each in past for tick in each.found),
        found_elsewhere=_found_elsewhere(plant, drive, symptom_key),
    )
