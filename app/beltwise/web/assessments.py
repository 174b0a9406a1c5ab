"""What the templates need to show an `Assessment`."""

import re

from flask import Blueprint
from flask.blueprints import BlueprintSetupState
from markupsafe import Markup

from beltwise.drawing.drive import draw_drive
from beltwise.engineering import Assessment, Finding, Severity
from beltwise.engineering.assessment import LOCK_OUT
from beltwise.engineering.key_figures import figures_of
from beltwise.engineering.spec import INPUTS
from beltwise.engineering.values import VALUES, shown

blueprint = Blueprint("assessments", __name__)
SEVERITY_TONES = {Severity.DANGER: "bad", Severity.WARNING: "warn", Severity.INFO: "info"}
_DOUBTS_ABOUT_THE_TARGET = {
    "length-mismatch",
    "outside-table",
    "tension-low",
    "elongation-out-of-range",
    "marks-doubtful",
    "mass-doubtful",
}
# A number, perhaps "to" and another, and the word after it, which is the unit.
_FIGURE = re.compile(r"((?<!\S)\(?\d[\d.,]*(?: \w{1,2} \d[\d.,]*)? \S+)")


@blueprint.app_template_test("pressing")
def is_pressing(finding: Finding, assessment: Assessment) -> bool:
    return assessment.target is None or finding.severity is Severity.DANGER or finding.code in _DOUBTS_ABOUT_THE_TARGET


@blueprint.app_template_filter()
def unbroken(words: object) -> Markup:
    """Keeps "52 to 58 Hz" on one line, so that "52" is never read as the whole of it."""
    parts = enumerate(_FIGURE.split(str(words)))
    whole = Markup('<span class="unbroken">{}</span>')
    return Markup().join(whole.format(part) if place % 2 else part for place, part in parts)


@blueprint.record_once
def _add_globals(setup: BlueprintSetupState) -> None:
    setup.app.jinja_env.globals.update(
        INPUTS=INPUTS,
        VALUES=VALUES,
        LOCK_OUT=LOCK_OUT,
        SEVERITY_TONES=SEVERITY_TONES,
        shown_value=shown,
        key_figures=figures_of,
        draw_drive=draw_drive,
    )
