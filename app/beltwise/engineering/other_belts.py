"""Synchronous, ribbed and unrecognised belts: no target is computed, but the maker's can be typed in."""

from beltwise.engineering import maker, sources
from beltwise.engineering.assessment import Severity
from beltwise.engineering.strand import Strand
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, Text

LENGTH_TOLERANCE = 0.03


def assess_other_belt(sheet: Worksheet) -> None:
    """Give the typed target, or say which figure it still needs."""
    _check_length(sheet)
    spec = sheet.spec
    if maker.withhold_if_doubtful(sheet):
        return
    strand = Strand(sheet.geometry.span_mm, spec.mass_kg_m) if sheet.geometry and spec.mass_kg_m else None
    maker.work_maker_target(sheet, strand, top=False, supple=False)
    if sheet.target:
        return
    if maker.typed_band(spec, maker.FORCE):
        sheet.need("maker_deflection_mm")
    elif maker.typed_band(spec, maker.TENSION):
        sheet.need("mass_kg_m")
        sheet.need_geometry()
    else:
        sheet.need(*maker.FREQUENCY)
        sheet.notes.append(
            Text(
                "Beltwise computes no target for this belt. Type in the maker's frequency, or its force and deflection."
            )
        )


def _check_length(sheet: Worksheet) -> None:
    belt_mm = sheet.belt.pitch_length_mm
    if belt_mm is None:
        return
    sheet.work("belt_length_mm", belt_mm, sheet.belt.read_as, sources.BELT_CODE)
    if sheet.geometry and abs(sheet.geometry.length_mm / belt_mm - 1) > LENGTH_TOLERANCE:
        sheet.find(
            "length-mismatch",
            Severity.WARNING,
            Text(
                "The belt is {belt} long, but its path round the pulleys is {path}.",
                belt=Quantity(belt_mm, "mm"),
                path=Quantity(sheet.geometry.length_mm, "mm"),
            ),
            Text("Check the belt code, both pulleys and the centres. An idler can explain it."),
            sources.OUR_RULE,
        )
