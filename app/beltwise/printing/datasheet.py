"""One drive on one page: its target, its drawing, what to order, its findings and the working."""

from dataclasses import replace

from beltwise.drawing.drive import draw_drive
from beltwise.engineering import Assessment, DriveSpec
from beltwise.engineering.assessment import LOCK_OUT
from beltwise.engineering.inputs import Kind
from beltwise.engineering.spec import INPUTS
from beltwise.engineering.values import VALUES
from beltwise.plant import labels, specs
from beltwise.plant.belt_names import belt_name
from beltwise.plant.context import Plant
from beltwise.plant.settings import phones_can_reach
from beltwise.printing.documents import Document, render_document
from beltwise.records.register import Drive
from beltwise.words import Quantity, _, format_date

# What a crowded page gives up, in turn.
_LEFT_OUT = ((), ("notes",), ("notes", "working"), ("notes", "working", "remedies"))
_SHOWN_APART = {"belt", "belts", "family"}


def _facts(drive: Drive, spec: DriveSpec, assessment: Assessment) -> list[tuple[object, str]]:
    inputs = ((INPUTS[name], value) for name, value in spec.known().items() if name not in _SHOWN_APART and value != ())
    facts: list[tuple[object, str]] = [
        (declared.label, declared.show(value))
        for declared, value in inputs
        if declared.on_forms and declared.kind is not Kind.TABLE
    ]
    if length_mm := assessment.values.get("order_length_mm"):
        facts.insert(0, (VALUES["order_length_mm"][0], str(Quantity(length_mm, "mm"))))
    if spec.driver_pulley_mm is None and assessment.pulleys:
        facts.append((_("Pulleys"), "; ".join(str(Quantity(each.diameter_mm, "mm")) for each in assessment.pulleys)))
    if (fitted := drive.installation) and fitted.maker:
        facts.append((_("Maker"), fitted.maker))
    if fitted and fitted.installed_on:
        facts.append((_("Fitted on"), format_date(fitted.installed_on)))
    return facts


def datasheet(plant: Plant, drive: Drive) -> Document:
    machine = drive.machine
    spec = specs.as_fitted(plant, drive)
    assessment = specs.assess_spec(plant, spec)
    code = labels.first_codes(plant, [machine.id])[machine.id]
    address = labels.address_of(plant, code)
    context = {
        "drive": drive,
        "machine": machine,
        "spec": spec,
        "assessment": assessment,
        "belt": assessment.belt and belt_name(assessment.belt.code, specs.ordered_width_mm(spec.width_mm, assessment)),
        "missing": [str(INPUTS[name].label) for name in assessment.missing],
        "facts": _facts(drive, spec, assessment),
        "sources": list(dict.fromkeys(str(step.source) for step in assessment.working)),
        "drawing": draw_drive(assessment),
        "lock_out": LOCK_OUT,
        "code": code,
        "address": address,
        "phones_can_reach": phones_can_reach(address),
        "today": plant.today(machine.site),
    }
    title = _("Datasheet for {tag}, {drive}", tag=machine.tag, drive=drive.name)
    whole, *shorter = (
        render_document("print/datasheet.html", title=title, page_mm=None, left_out=parts, **context)
        for parts in _LEFT_OUT
    )
    return replace(whole, shorter=tuple(version.html for version in shorter))
