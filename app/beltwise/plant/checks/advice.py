"""A reading in words: what each finding is called, and what to do about it."""

from collections.abc import Iterator

from beltwise.engineering.assessment import Measure
from beltwise.engineering.verdict import ALIGNMENT_LIMIT_DEG, ReadingTarget, Verdict, is_misaligned
from beltwise.plant.checks.entry import target_of
from beltwise.records.checks import BeltCondition, GrooveCondition, Reading
from beltwise.words import Quantity, Text

METHOD_NAMES = {Measure.FORCE: Text("Force"), Measure.FREQUENCY: Text("Frequency"), Measure.MARKS: Text("Mark spacing")}
VERDICT_NAMES = {Verdict.SLACK: Text("Slack"), Verdict.GOOD: Text("Good"), Verdict.TIGHT: Text("Tight")}
BELT_CONDITIONS = {
    BeltCondition.GOOD: Text("Fine"),
    BeltCondition.WORN: Text("Worn"),
    BeltCondition.GLAZED: Text("Glazed"),
    BeltCondition.OILY: Text("Oily"),
    BeltCondition.DAMAGED: Text("Cracked or torn"),
}
GROOVE_CONDITIONS = {
    GrooveCondition.GOOD: Text("Fine"),
    GrooveCondition.DIRTY: Text("Dirty"),
    GrooveCondition.WORN: Text("Worn"),
    GrooveCondition.DAMAGED: Text("Chipped or scored"),
}
UNEVEN = Text(
    "The belts differ widely, so the tightest carries too much. Check the alignment and the grooves. "
    "If those are right, replace the whole set with a matched one."
)
_BELT_REMEDIES = {
    BeltCondition.WORN: Text("The belts are worn. Plan to replace the whole set."),
    BeltCondition.GLAZED: Text("Glazing means that the belts have slipped. Find out why, and replace the whole set."),
    BeltCondition.OILY: Text("Stop the leak, and clean belts and pulleys. Replace belts that are soft or swollen."),
    BeltCondition.DAMAGED: Text("A cracked or torn belt can break. Replace the whole set."),
}
_GROOVE_REMEDIES = {
    GrooveCondition.DIRTY: Text("Clean the pulleys."),
    GrooveCondition.WORN: Text("A worn pulley wears out new belts. Replace it."),
    GrooveCondition.DAMAGED: Text("A chipped or scored pulley cuts its belts. Replace it."),
}


def what_to_do(verdict: Verdict, target: ReadingTarget) -> Text:
    set_to = Quantity(target.set_to, target.measure.unit)
    if verdict is Verdict.GOOD:
        return Text("Leave the tension as it is, and refit the guard.")
    if target.measure is Measure.MARKS:
        if verdict is Verdict.SLACK:
            return Text(
                "Tighten gently until the marks are {set_to} apart. Turn by hand and measure again. "
                "If no pulley moves, the belt is too long.",
                set_to=set_to,
            )
        return Text(
            "Slacken until the marks are {set_to} apart. Turn by hand and measure again. "
            "If no pulley moves, the belt is too short.",
            set_to=set_to,
        )
    if verdict is Verdict.SLACK:
        return Text("Tighten to {set_to}. Turn the large pulley four times by hand and measure again.", set_to=set_to)
    return Text("Slacken to {set_to}. Turn the large pulley four times by hand and measure again.", set_to=set_to)


def tension_advice(reading: Reading) -> Text | None:
    target = target_of(reading)
    return what_to_do(Verdict(reading.verdict), target) if target and reading.verdict else None


def misaligned(angle: object) -> Text:
    return Text(
        "The pulleys are {angle} out of line, and the limit is {limit}. Align them, then check the tension again.",
        angle=angle,
        limit=Quantity(ALIGNMENT_LIMIT_DEG, "°"),
    )


def other_advice(reading: Reading) -> Iterator[Text]:
    """Everything but the tension that the reading shows to be wrong."""
    if reading.uneven:
        yield UNEVEN
    if reading.alignment_deg is not None and is_misaligned(reading.alignment_deg):
        yield misaligned(Quantity(reading.alignment_deg, "°", 2))
    if reading.belt_condition in _BELT_REMEDIES:
        yield _BELT_REMEDIES[reading.belt_condition]
    if reading.groove_condition in _GROOVE_REMEDIES:
        yield _GROOVE_REMEDIES[reading.groove_condition]
