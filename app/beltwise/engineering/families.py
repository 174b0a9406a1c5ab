"""Where flat, round and metal belts, layouts and unlisted belts join the assessment."""

from collections.abc import Callable
from dataclasses import replace

from beltwise.engineering.belt import Belt, Family
from beltwise.engineering.codes import read_belt
from beltwise.engineering.flat.assessor import assess_flat_belt, check_flat_inputs
from beltwise.engineering.geometry import Geometry, two_pulleys
from beltwise.engineering.layouts.inputs import Layout
from beltwise.engineering.layouts.path import trace_path
from beltwise.engineering.layouts.special import check_layout
from beltwise.engineering.metal.assessor import assess_metal_belt, check_metal_inputs
from beltwise.engineering.round.assessor import assess_round_belt, check_round_inputs
from beltwise.engineering.spec import DriveSpec
from beltwise.engineering.v.sections import sections
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import InputError, Quantity, Text

__all__ = ["ASSESSORS", "belt_of", "check_inputs", "check_layout", "geometry_of"]

ASSESSORS: dict[Family, Callable[[Worksheet], None]] = {
    Family.FLAT: assess_flat_belt,
    Family.ROUND: assess_round_belt,
    Family.METAL: assess_metal_belt,
}
_MAKERS_DIFFER = 0.05
_INPUT_CHECKS: dict[Family, Callable[[str, DriveSpec], None]] = {
    Family.FLAT: check_flat_inputs,
    Family.ROUND: check_round_inputs,
    Family.METAL: check_metal_inputs,
}


def belt_of(spec: DriveSpec) -> Belt:
    """The drive's belt: as its code reads, with whatever is stated of it that the code does not show."""
    belt = read_belt(spec.belt or "")
    _refuse_contradictions(spec, belt)
    family = Family(spec.belt_kind) if spec.belt_kind else belt.family
    if family is not belt.family:
        belt = Belt(family=family, code=belt.code, read_as=Text("{family}, as stated", family=family.label))
    if family is not Family.V or (belt.section and not spec.pitch_length_mm):
        return belt
    section = belt.section or (spec.section or "").upper()
    if section not in sections():
        raise InputError(
            "section", Text("Give this V-belt's section, one of: {sections}.", sections=", ".join(sections()))
        )
    if spec.pitch_length_mm is None:
        raise InputError("pitch_length_mm", Text("Give this V-belt's pitch length: its code does not show it."))
    read_as = Text(
        "V-belt, section {section}, pitch length {length}, as stated",
        section=section,
        length=Quantity(spec.pitch_length_mm, "mm"),
    )
    return replace(belt, section=section, pitch_length_mm=spec.pitch_length_mm, read_as=read_as)


def _refuse_contradictions(spec: DriveSpec, belt: Belt) -> None:
    """A kind or section left over from another belt would give that belt's target."""
    if belt.family is Family.OTHER:
        return
    v_belt, coded_mm = belt.family is Family.V, belt.pitch_length_mm or 0
    contradicts = {
        "belt_kind": spec.belt_kind not in {None, belt.family},
        "section": v_belt and spec.section and spec.section.upper() != belt.section,
        "pitch_length_mm": v_belt
        and spec.pitch_length_mm
        and abs(spec.pitch_length_mm - coded_mm) > _MAKERS_DIFFER * coded_mm,
    }
    for name in filter(contradicts.get, contradicts):
        cause = Text(
            "This does not agree with the code {code} ({meaning}). Empty it, or correct the code.",
            code=belt.code,
            meaning=belt.read_as,
        )
        raise InputError(name, cause)


def geometry_of(spec: DriveSpec) -> Geometry | None:
    """The belt's path, once enough is known."""
    crossed = spec.layout == Layout.CROSSED
    if spec.pulleys and crossed:
        raise InputError(
            "layout", Text("A crossed belt is given by its two pulleys and centres, not by a list of pulleys.")
        )
    if spec.pulleys:
        return trace_path(spec.pulleys, clockwise=spec.pulley_order == "clockwise" if spec.pulley_order else None)
    if spec.driver_pulley_mm and spec.driven_pulley_mm and spec.centres_mm:
        return two_pulleys(spec.driver_pulley_mm, spec.driven_pulley_mm, spec.centres_mm, crossed=crossed)
    return None


def check_inputs(spec: DriveSpec) -> None:
    """Refuse what cannot be right for this belt."""
    belt = belt_of(spec) if spec.belt else None
    if belt and belt.family in _INPUT_CHECKS:
        _INPUT_CHECKS[belt.family](belt.code, spec)
