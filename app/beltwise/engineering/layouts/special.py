"""The checks and fitting notes of each special layout, after Habasit. They apply to every family."""

from collections.abc import Callable

from beltwise.engineering import friction_limits, sources
from beltwise.engineering.assessment import Severity
from beltwise.engineering.belt import Family
from beltwise.engineering.flat.assessor import belt_with_typed_figures
from beltwise.engineering.flat.catalogue import FlatBelt
from beltwise.engineering.geometry import Role
from beltwise.engineering.layouts.inputs import LAYOUTS, TWISTED, Layout
from beltwise.engineering.layouts.lengths import work_path
from beltwise.engineering.layouts.path import main_pair
from beltwise.engineering.spec import INPUTS
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, QuantityRange, Text

LEAST_TWIST_WIDTHS = 10
HALF_CROSSED_MOST_RATIO = 2.5
_SAME_WITHIN_MM = 1
_SOURCE = sources.HABASIT
_SLIDING_BACKS = {"TF-75T", "TF-75TE"}
_BLACK_GREEN = Text("Fit the black side to the driver pulley, and the green side to the spindles.")
_GREEN_YELLOW = Text("Fit the green side to the driver pulley, and the yellow side to the spindles.")
_GREEN_BEIGE = Text("Fit the green side to the driver pulley, and the beige side to the spindles.")
_TAPE_SIDES = {
    **dict.fromkeys(("W8", "W16"), _BLACK_GREEN),
    **dict.fromkeys(("TS5", "TS55", "TS10"), _GREEN_YELLOW),
    **dict.fromkeys(("HS5", "HS55"), _GREEN_BEIGE),
}
_SUITED_FAMILIES: dict[str, set[Family]] = {
    Layout.CROSSED: {Family.FLAT, Family.ROUND},
    Layout.HALF_CROSSED: {Family.FLAT, Family.ROUND},
    Layout.ANGULAR: {Family.FLAT, Family.ROUND},
    Layout.TANGENTIAL: {Family.FLAT},
    Layout.SPINDLE_TAPE: {Family.FLAT},
    Layout.LIVE_ROLLER: {Family.FLAT, Family.ROUND},
}


def check_layout(sheet: Worksheet) -> None:
    """Add the layout's findings and notes."""
    layout = sheet.spec.layout
    flat = belt_with_typed_figures(sheet.belt.code, sheet.spec) if sheet.belt.family is Family.FLAT else None
    if sheet.spec.pulleys:
        _check_list_agrees(sheet)
    if len(sheet.spec.pulleys) > 2:
        work_path(sheet)
        _check_many_pulleys(sheet, flat)
    if layout is None or layout == Layout.OPEN:
        return
    if sheet.belt.family not in {*_SUITED_FAMILIES[layout], Family.OTHER}:
        _wrong_belt(
            sheet,
            Text(
                "This kind of belt ({family}) is not made for this layout ({layout}).",
                family=sheet.belt.family.label,
                layout=LAYOUTS[layout],
            ),
            Text("Check the layout. If it is right, ask the belt's maker, or change to a flat belt."),
            Severity.DANGER if sheet.belt.family is Family.METAL and layout in TWISTED else Severity.WARNING,
            sources.OUR_RULE,
        )
    if layout in TWISTED:
        _check_twist(sheet, flat)
    _CHECKS[layout](sheet, flat)


def _wrong_belt(
    sheet: Worksheet, cause: Text, remedy: Text, severity: Severity = Severity.WARNING, source: Text = _SOURCE
) -> None:
    sheet.find("wrong-for-layout", severity, cause, remedy, source)


def _need_two_sides(sheet: Worksheet, flat: FlatBelt | None) -> None:
    if flat and flat.double_sided is False:
        cause = Text("{belt} grips on one side only, and this drive takes power from both.", belt=flat.code)
        _wrong_belt(sheet, cause, Text("Change to a double-sided belt of the TC, S or TF range."))


def _check_list_agrees(sheet: Worksheet) -> None:
    """The list overrides the two pulleys and centres, so a change made only to those would be lost unseen."""
    for name, listed_mm in main_pair(sheet.spec.pulleys).items():
        typed_mm = getattr(sheet.spec, name)
        if typed_mm and abs(typed_mm - listed_mm) > _SAME_WITHIN_MM:
            cause = Text(
                "{label}: {typed} is recorded, but the list of pulleys gives {listed}. The list is used.",
                label=INPUTS[name].label,
                typed=Quantity(typed_mm, "mm"),
                listed=Quantity(listed_mm, "mm"),
            )
            remedy = Text("Correct the list under “Pulleys and idlers”, and save it.")
            sheet.find("pulley-list-differs", Severity.WARNING, cause, remedy, sources.OUR_RULE)


def _check_many_pulleys(sheet: Worksheet, flat: FlatBelt | None) -> None:
    rows = sheet.spec.pulleys
    if any(row.outside and row.role != Role.IDLER for row in rows):
        if sheet.spec.accumulation != "low pressure":
            _need_two_sides(sheet, flat)
        if sheet.belt.family is Family.V:
            cause = Text("A V-belt grips by its sides, and a pulley here takes power from its back.")
            _wrong_belt(
                sheet,
                cause,
                Text("Check which pulleys are idlers, or ask the maker for a double-sided belt."),
                source=sources.OUR_RULE,
            )
    if sum(row.role == Role.DRIVEN for row in rows) > 1:
        sheet.notes.append(
            Text("How the driven pulleys share the power is not known. Have the belt's maker check the drive.")
        )
    if flat:
        sheet.notes.append(Text("Set the crowns of all the pulleys exactly in one plane, or the belt will wander."))


def _check_twist(sheet: Worksheet, flat: FlatBelt | None) -> None:
    spec = sheet.spec
    if flat and flat.layer and flat.layer.aramid:
        cause = Text("{belt} has aramid cords, which break when the belt is twisted.", belt=flat.code)
        _wrong_belt(sheet, cause, Text("Have a polyester (TC) or polyamide (S) belt calculated."), Severity.DANGER)
    if not (flat and spec.width_mm and sheet.geometry):
        return
    least_mm = LEAST_TWIST_WIDTHS * spec.width_mm
    source = sources.OUR_RULE if spec.layout == Layout.CROSSED else _SOURCE
    sheet.work("twist_centres_mm", least_mm, Text("{times} times the belt's width", times=LEAST_TWIST_WIDTHS), source)
    # An angular drive has two legs, from each pulley to the guide rollers, and the belt twists on both.
    legs = 2 if spec.layout == Layout.ANGULAR else 1
    if (centres_mm := sheet.geometry.centres_mm) and centres_mm < legs * least_mm:
        sheet.find(
            "centres-out-of-range",
            Severity.WARNING,
            Text(
                "Centres of {centres} twist this belt too sharply. It needs {least} or more.",
                centres=Quantity(centres_mm, "mm"),
                least=Quantity(legs * least_mm, "mm"),
            ),
            Text("Move the pulleys apart, or have a narrower, stronger belt calculated."),
            source,
        )


def _crossed(sheet: Worksheet, _flat: FlatBelt | None) -> None:
    sheet.notes.append(
        Text("The two spans rub where they cross. Look for wear there, and on the joint, at every check.")
    )


def _half_crossed(sheet: Worksheet, flat: FlatBelt | None) -> None:
    geometry, width_mm = sheet.geometry, sheet.spec.width_mm
    sheet.notes.append(
        Text("The belt must run squarely onto each pulley. Never run this drive backwards: the belt would come off.")
    )
    if flat is None:
        return
    sheet.notes.append(
        Text("A TC belt suits best, then an S. Mount one pulley so that it can swivel to track the belt.")
    )
    if flat.range in {"A", "TCF"}:
        cause = Text("{belt} is not of a range that is recommended for half-crossed drives.", belt=flat.code)
        _wrong_belt(sheet, cause, Text("Have a polyester (TC) or polyamide (S) belt calculated."), Severity.INFO)
    if width_mm:
        offsets = {"y": Quantity(width_mm / 2, "mm"), "z": QuantityRange(0.1 * width_mm, 0.2 * width_mm, "mm")}
        sheet.notes.append(
            Text("Expect to offset the pulleys along their shafts, one by about {y} and the other by {z}.", **offsets)
        )
    if geometry and geometry.large_mm > HALF_CROSSED_MOST_RATIO * geometry.small_mm:
        cause = Text(
            "The pulleys' ratio is {ratio}, and a half-crossed drive should keep within 2.5.",
            ratio=Quantity(geometry.large_mm / geometry.small_mm),
        )
        sheet.find("ratio-too-high", Severity.WARNING, cause, Text("Bring the pulleys closer in size."), _SOURCE)


def _angular(sheet: Worksheet, flat: FlatBelt | None) -> None:
    sheet.notes.append(
        Text("The drive is shown unfolded. Give its centres along the belt, by way of the guide rollers.")
    )
    if flat is None:
        return
    sheet.notes.append(Text("A TC or TCF-EL belt suits best, then an A or S. The guide rollers must be cylindrical."))
    if width_mm := sheet.spec.width_mm:
        sizes = {"face": Quantity(2 * width_mm, "mm"), "leg": Quantity(LEAST_TWIST_WIDTHS * width_mm, "mm")}
        sheet.notes.append(
            Text("Guide rollers should be at least {face} wide, and at least {leg} from each pulley.", **sizes)
        )


def _tangential(sheet: Worksheet, flat: FlatBelt | None) -> None:
    _need_two_sides(sheet, flat)
    if flat and sheet.spec.flanged and flat.range != "S":
        cause = Text("{belt} runs on flanged pulleys, which the S range stands best.", belt=flat.code)
        _wrong_belt(sheet, cause, Text("Remove the flanges, or have an S belt calculated."), Severity.INFO)
    sheet.notes += [
        Text(
            "TC belts use least energy, TF belts hold speed best with least take-up, "
            "and S belts suit old or hot machines."
        ),
        Text(
            "Use crowned pulleys and pressure rollers, and track the belt exactly. "
            "An uneven joint shakes every spindle."
        ),
        Text(
            "Several motors on one belt must turn in step, on pulleys of one size. "
            "Have the belt's maker check the calculation."
        ),
    ]


def _spindle_tape(sheet: Worksheet, _flat: FlatBelt | None) -> None:
    friction_limits.check_path(sheet)
    code = sheet.belt.code.replace("-", "").replace(" ", "")
    sheet.notes += [
        _TAPE_SIDES.get(
            code, Text("Fit the side that grips more to the driver pulley, and the smoother side to the spindles.")
        ),
        Text(
            "The tape must wrap each spindle by 90° or more, and stand {heat} on a stopped one. "
            "Keep its edges clean of fluff.",
            heat=Quantity(60, "°C"),
        ),
    ]
    if code == "TS10":
        cause = Text("TS-10 stands lubricants, but not spindles that are stopped while it runs.")
        _wrong_belt(sheet, cause, Text("If spindles are braked, change to TS-5, TS-55, W-8 or W-16."), Severity.INFO)


def _live_roller(sheet: Worksheet, flat: FlatBelt | None) -> None:
    sheet.notes.append(
        Text(
            "Pressure rollers hold the belt against the carrying rollers. The goods move the opposite way to the belt."
        )
    )
    if sheet.spec.accumulation != "low pressure":
        _need_two_sides(sheet, flat)
        return
    sheet.notes.append(Text("Fit the rubber side to the driver pulley, and the sliding side to the carrying rollers."))
    if sheet.belt.family is Family.ROUND or (
        flat and flat.double_sided is not None and flat.code not in _SLIDING_BACKS
    ):
        cause = Text("{belt} has no side made to slide, so stopped rollers will wear it.", belt=sheet.belt.code)
        _wrong_belt(sheet, cause, Text("Change to a belt with one sliding side, such as TF-75T or TF-75TE."))


_CHECKS: dict[str, Callable[[Worksheet, FlatBelt | None], None]] = {
    Layout.CROSSED: _crossed,
    Layout.HALF_CROSSED: _half_crossed,
    Layout.ANGULAR: _angular,
    Layout.TANGENTIAL: _tangential,
    Layout.SPINDLE_TAPE: _spindle_tape,
    Layout.LIVE_ROLLER: _live_roller,
}
