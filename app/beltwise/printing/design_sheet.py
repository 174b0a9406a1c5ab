"""One of the designer's choices on paper, with the brief that led to it."""

from beltwise.drawing.drive import draw_drive
from beltwise.engineering.assessment import LOCK_OUT
from beltwise.engineering.designer.brief import BRIEF_INPUTS, Brief
from beltwise.engineering.designer.outcome import Choice
from beltwise.printing.documents import Document, render_document
from beltwise.words import Text, _


def design_sheet(brief: Brief, choice: Choice, caution: Text | None) -> Document:
    blank = vars(Brief())
    asked = [
        (BRIEF_INPUTS[name].label, BRIEF_INPUTS[name].show(value))
        for name, value in vars(brief).items()
        if value != blank[name]
    ]
    return render_document(
        "print/design_sheet.html",
        title=_("Proposed drive: {title}", title=choice.title),
        choice=choice,
        asked=asked,
        caution=caution,
        drawing=draw_drive(choice.assessment),
        sources=list(dict.fromkeys(str(step.source) for step in choice.assessment.working)),
        lock_out=LOCK_OUT,
    )
