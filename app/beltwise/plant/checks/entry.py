"""What a fitter enters, and how it becomes the columns of a reading."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any

from beltwise.engineering.assessment import Measure
from beltwise.engineering.slips import slip_query
from beltwise.engineering.verdict import ReadingTarget, alignment_deg
from beltwise.plant import validate
from beltwise.plant.images import CleanImage
from beltwise.records.checks import BeltCondition, GrooveCondition, Reading
from beltwise.words import InputError, Text

MOST_PHOTOS = 6
TOO_MANY_PHOTOS = Text("A check can have at most {limit} photos.", limit=MOST_PHOTOS)
NOTHING_ENTERED = Text("Enter a reading, the alignment, or the state of the belts or pulleys.")
NO_DISTANCE = Text("Give the distance over which the offset was measured.")
MOST_VALUES = 50
# What any gauge or tape could show. Whether a value is likely on this drive is a separate question.
POSSIBLE_VALUES = {Measure.FORCE: (0.1, 50_000.0), Measure.FREQUENCY: (1.0, 2000.0), Measure.MARKS: (1.0, 50_000.0)}
POSSIBLE_OFFSET_MM = (0.0, 500.0)
POSSIBLE_STRAIGHTEDGE_MM = (20.0, 50_000.0)


class SlipError(InputError):
    """A value that looks like a slip. It is recorded once the fitter has confirmed it."""


@dataclass(frozen=True, kw_only=True)
class Check:
    """Values are one for each belt, in the method's unit. Leave `as_left` empty if nothing was adjusted."""

    method: Measure | None = None
    as_found: Sequence[float] = ()
    as_left: Sequence[float] = ()
    offset_mm: float | None = None
    offset_over_mm: float | None = None
    belt_condition: BeltCondition | None = None
    groove_condition: GrooveCondition | None = None
    note: str = ""
    photos: Sequence[CleanImage] = ()
    confirmed: bool = False


def target_of(reading: Reading) -> ReadingTarget | None:
    """The target as it stood when the reading was taken."""
    low, high, set_to = reading.target_low, reading.target_high, reading.target_set
    if reading.method is None or low is None or high is None or set_to is None:
        return None
    return ReadingTarget(
        Measure(reading.method),
        low,
        high,
        set_to,
        reading.deflection_mm,
        reading.slack_marks_mm,
        reading.target_is_estimate,
    )


def checked_columns(check: Check, target: ReadingTarget | None, belts: int | None) -> dict[str, Any]:
    """Validates and judges a check of a set of `belts`. It makes no query."""
    measured = bool(check.as_found or check.as_left)
    columns = _alignment_columns(check) | {"note": validate.note("note", check.note)}
    for name, conditions in (("belt_condition", BeltCondition), ("groove_condition", GrooveCondition)):
        if (condition := getattr(check, name)) is not None:
            columns[name] = validate.member(name, condition, conditions)
    if not measured and not columns.keys() - {"note"}:
        raise InputError("as_found", NOTHING_ENTERED)
    refuse_too_many_photos(len(check.photos))
    return columns | (_tension_columns(check, target, belts) if measured else {})


def refuse_too_many_photos(count: int) -> None:
    if count > MOST_PHOTOS:
        raise InputError("photos", TOO_MANY_PHOTOS)


def _alignment_columns(check: Check) -> dict[str, Any]:
    validate.within("offset_mm", check.offset_mm, *POSSIBLE_OFFSET_MM, "mm")
    validate.within("offset_over_mm", check.offset_over_mm, *POSSIBLE_STRAIGHTEDGE_MM, "mm")
    if check.offset_mm is None:
        return {}
    if check.offset_over_mm is None:
        raise InputError("offset_over_mm", NO_DISTANCE)
    return {
        "offset_mm": check.offset_mm,
        "offset_over_mm": check.offset_over_mm,
        "alignment_deg": alignment_deg(check.offset_mm, check.offset_over_mm),
    }


def _tension_columns(check: Check, target: ReadingTarget | None, belts: int | None) -> dict[str, Any]:
    measure = validate.member("method", check.method, Measure)
    columns: dict[str, Any] = {"method": measure.value}
    stages = {"found": check.as_found, "left": check.as_left}
    for stage, values in stages.items():
        _refuse_impossible(f"as_{stage}", values, measure, belts)
        columns[f"as_{stage}"] = [float(value) for value in values]
        columns[f"{stage}_mean"] = fmean(values) if values else None
        columns[f"{stage}_verdict"] = target.judge(values).value if values and target else None
    # A set can be judged against itself even where there is no band.
    yardstick = target or ReadingTarget(measure, 0, 0, 0)
    columns["uneven"] = yardstick.is_uneven(check.as_left or check.as_found)
    if target is None:
        return columns
    queries = {stage: query for stage, values in stages.items() if (query := slip_query(target, values))}
    if queries and not check.confirmed:
        stage, query = next(iter(queries.items()))
        raise SlipError(f"as_{stage}", query)
    return columns | {
        "unusual": bool(queries),
        "target_low": target.low,
        "target_high": target.high,
        "target_set": target.set_to,
        "target_is_estimate": target.estimate,
        "deflection_mm": target.deflection_mm,
        "slack_marks_mm": target.slack_marks_mm,
    }


def _refuse_impossible(field: str, values: Sequence[float], measure: Measure, belts: int | None) -> None:
    most = belts or MOST_VALUES
    if len(values) > most:
        raise InputError(
            field, Text("There are more values ({count}) than belts ({most}).", count=len(values), most=most)
        )
    for value in values:
        validate.within(field, value, *POSSIBLE_VALUES[measure], measure.unit)
