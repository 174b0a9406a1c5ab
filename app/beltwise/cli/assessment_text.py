"""An assessment as plain text, the answer first."""

import textwrap
from collections.abc import Iterator

from beltwise.cli.flags import flag_for
from beltwise.engineering import Assessment, Finding, Target
from beltwise.engineering.assessment import LOCK_OUT
from beltwise.engineering.spec import INPUTS
from beltwise.words import Quantity, QuantityRange, _

WIDTH = 100


def item(text: object, lead: str = "  ") -> str:
    """An indented paragraph."""
    return textwrap.fill(str(text), WIDTH, initial_indent=lead, subsequent_indent=" " * len(lead))


def finding_text(finding: Finding) -> str:
    return item(f"{finding.severity.label}, {finding.code}: {finding.message} ({finding.source})", "  - ")


def assessment_lines(assessment: Assessment, *, formulas: bool) -> Iterator[str]:
    if assessment.target:
        yield from _target_lines(assessment, assessment.target)
    else:
        yield _("No target.")
    if assessment.missing:
        needed = ", ".join(f"{INPUTS[name].label} ({flag_for(name)})" for name in assessment.missing)
        yield item(_("Still needed: {inputs}", inputs=needed))
    if assessment.belt:
        yield f"\n{assessment.belt.code}: {assessment.belt.read_as}"
    sections = {
        _("Findings"): [finding_text(finding) for finding in assessment.findings],
        _("Other methods"): [item(f"{other.method_label}: {other.headline}") for other in assessment.alternatives],
        _("Notes"): [item(note, "  - ") for note in assessment.notes],
        _("Working"): list(_working_lines(assessment, formulas=formulas)),
    }
    for heading, lines in sections.items():
        if lines:
            yield f"\n{heading}"
            yield from lines


def _target_lines(assessment: Assessment, target: Target) -> Iterator[str]:
    yield str(target.headline)
    if target.set_to:
        yield item(target.set_to)
    for measure, band in list(target.bands.items())[1:]:
        good = QuantityRange(band.low, band.high, measure.unit)
        yield item(_("Or {band}, set to {figure}.", band=good, figure=Quantity(band.set_to, measure.unit)))
    if len(assessment.spans) > 2 and target.span is not None:
        yield item(_("Measure the span that leaves pulley {number}.", number=target.span + 1))
    yield from map(item, target.notes)
    yield item(_("Method: {method} ({source}).", method=target.method_label, source=target.source))
    yield item(LOCK_OUT)


def _working_lines(assessment: Assessment, *, formulas: bool) -> Iterator[str]:
    """Each figure, with a number that leads to its source."""
    cited = list(dict.fromkeys(str(step.source) for step in assessment.working))
    label_width = max((len(str(step.label)) for step in assessment.working), default=0)
    for step in assessment.working:
        result = _("{result} (estimate)", result=step.result) if step.estimate else str(step.result)
        yield item(f"{result} [{cited.index(str(step.source)) + 1}]", f"  {step.label!s:<{label_width}}  ")
        if formulas and step.formula:
            yield item(step.formula, "      ")
    if cited:
        yield ""
        yield from (f"  [{number}] {source}" for number, source in enumerate(cited, start=1))
