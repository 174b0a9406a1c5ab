"""The facts about a drive that can make a cause more or less likely."""

from enum import StrEnum

from beltwise.words import Text


class Clue(StrEnum):
    READING_SLACK = "reading-slack"
    READING_TIGHT = "reading-tight"
    READING_GOOD = "reading-good"
    MISALIGNED = "misaligned"
    ALIGNED = "aligned"
    GROOVES_WORN = "grooves-worn"
    GROOVES_DIRTY = "grooves-dirty"
    BELTS_OILY = "belts-oily"
    BELTS_GLAZED = "belts-glazed"
    BELTS_UNEVEN = "belts-uneven"
    NOT_RETENSIONED = "not-retensioned"
    NEVER_CHECKED = "never-checked"
    CHECK_LONG_AGO = "check-long-ago"
    JUST_FITTED = "just-fitted"
    USED_BELTS = "used-belts"
    SHORT_LIVES = "short-lives"
    SINGLE_BELT = "single-belt"
    LONG_CENTRES = "long-centres"
    LARGE_PULLEY = "large-pulley"
    MANY_PULLEYS = "many-pulleys"
    HARD_DUTY = "hard-duty"
    NO_TAKE_UP = "no-take-up"
    OILY = "oily"
    DUSTY = "dusty"

    @property
    def label(self) -> Text:
        """The fact in general words, for an admin who ties a cause to it."""
        return _LABELS[self]

    @property
    def measured(self) -> bool:
        """Whether someone saw it at the machine, which counts for more than a circumstance."""
        return self in _MEASURED


_LABELS = {
    Clue.READING_SLACK: Text("The last reading was slack."),
    Clue.READING_TIGHT: Text("The last reading was tight."),
    Clue.READING_GOOD: Text("A recent reading was good."),
    Clue.MISALIGNED: Text("The pulleys were out of line when last measured."),
    Clue.ALIGNED: Text("The pulleys were in line when recently measured."),
    Clue.GROOVES_WORN: Text("The pulleys were worn when last looked at."),
    Clue.GROOVES_DIRTY: Text("The pulleys were dirty when last looked at."),
    Clue.BELTS_OILY: Text("The belts were oily when last looked at."),
    Clue.BELTS_GLAZED: Text("The belts were glazed when last looked at."),
    Clue.BELTS_UNEVEN: Text("The belts differed widely in the last reading."),
    Clue.NOT_RETENSIONED: Text("The belts have not been checked since they ran in."),
    Clue.NEVER_CHECKED: Text("No check of these belts is recorded."),
    Clue.CHECK_LONG_AGO: Text("The last check was long ago."),
    Clue.JUST_FITTED: Text("The belts were fitted in the last two weeks."),
    Clue.USED_BELTS: Text("The belts had been used before they were fitted."),
    Clue.SHORT_LIVES: Text("More than one set of belts failed in the last year."),
    Clue.SINGLE_BELT: Text("This drive has only one belt."),
    Clue.LONG_CENTRES: Text("The centres are unusually long."),
    Clue.LARGE_PULLEY: Text("A pulley is unusually large."),
    Clue.MANY_PULLEYS: Text("The belt runs over more than two pulleys."),
    Clue.HARD_DUTY: Text("The drive is recorded as heavy or impact duty."),
    Clue.NO_TAKE_UP: Text("This drive has no tensioner."),
    Clue.OILY: Text("Oil or grease is recorded as reaching the belt."),
    Clue.DUSTY: Text("The air here is recorded as dusty."),
}

_MEASURED = {
    Clue.READING_SLACK,
    Clue.READING_TIGHT,
    Clue.READING_GOOD,
    Clue.MISALIGNED,
    Clue.ALIGNED,
    Clue.GROOVES_WORN,
    Clue.GROOVES_DIRTY,
    Clue.BELTS_OILY,
    Clue.BELTS_UNEVEN,
}
