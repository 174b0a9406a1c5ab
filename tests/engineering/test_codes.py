import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from beltwise.engineering import Family, InputError, read_belt

V_BELTS = [
    *[
        (typed, "B59", "B", 1541)
        for typed in ("B59", "B-59", "b 59", "V-belt B59", "v belt: b–59", "Ｂ５９", "B059", "B59 Li", "B59 V-belt")
    ],
    ("BX59", "BX59", "BX", 1541),
    ("A-30", "A30", "A", 794),
    ("B500", "B500", "B", 500 * 25.4 + 43),
    ("B59,5", "B59.5", "B", 59.5 * 25.4 + 43),
    ("Z100", "Z100", "Z", 100 * 25.4 + 25),
    ("Z610", "Z610", "Z", 610),
    ("A300", "A300", "A", 300 * 25.4 + 33),
    ("A1250", "A1250", "A", 1250),
    ("B 1540 Ld", "B1540", "B", 1540),
    ("B 650 Lp", "B650 Ld", "B", 650),
    ("17x1500", "17x1500", "B", 1543),
    ("17 × 1500 Li", "17x1500", "B", 1543),
    ("17x1570 La", "B1570 La", "B", 1544),
    ("spb2000", "SPB 2000", "SPB", 2000),
    ("XPB2000 Lw", "XPB 2000", "XPB", 2000),
    ("3V500", "3V500", "3V", 1270 - 14),
    ("5VX-800", "5VX800", "5VX", 2032 - 22),
    ("8V1500", "8V1500", "8V", 3810),
    ("4L340", "4L340", "4L", 863.6 - 17),
]


@pytest.mark.parametrize(("typed", "code", "section", "pitch_length_mm"), V_BELTS)
def test_a_v_belt_is_read_however_it_is_written(typed, code, section, pitch_length_mm):
    belt = read_belt(typed)
    assert (belt.family, belt.code, belt.section, belt.ribs) == (Family.V, code, section, 1)
    assert belt.pitch_length_mm == pytest.approx(pitch_length_mm)


@pytest.mark.parametrize(("typed", "code"), [("3/B100", "3/B100"), ("3B100", "3/B100"), ("3 / 5V 800", "3/5V800")])
def test_a_banded_belt_has_its_ribs(typed, code):
    belt = read_belt(typed)
    assert (belt.code, belt.ribs, belt.banded) == (code, 3, True)


@pytest.mark.parametrize(
    ("typed", "family", "code"),
    [
        ("tc 20 ef", Family.FLAT, "TC-20EF"),
        ("S-18/20", Family.FLAT, "S-18/20"),
        ("TF-50", Family.FLAT, "TF-50"),
        ("A-3", Family.FLAT, "A-3"),
        ("Polycord 7", Family.ROUND, "R-7"),
        ("METAL", Family.METAL, "metal"),
        ("8M-1200-30", Family.SYNCHRONOUS, "8M-1200-30"),
        ("HTD 1200-8M-30", Family.SYNCHRONOUS, "8M-1200-30"),
        ("240 L 050", Family.SYNCHRONOUS, "240L050"),
        ("6 pk 1200", Family.RIBBED, "6PK1200"),
        ("Acme  special", Family.OTHER, "ACME SPECIAL"),
        ("Metal belt", Family.METAL, "metal"),
        ("17x59", Family.OTHER, "17X59"),
        ("B0", Family.OTHER, "B0"),
        ("SPB 20", Family.OTHER, "SPB 20"),
    ],
)
def test_other_families_are_recognised_and_the_rest_is_kept(typed, family, code):
    assert (read_belt(typed).family, read_belt(typed).code) == (family, code)


def test_the_reading_is_shown():
    assert str(read_belt("b59").read_as) == "Classical V-belt, section B, inside length 59 inches, pitch length 1541 mm"


@pytest.mark.parametrize("typed", ["", "  ", "B\x0059", "B" * 61])
def test_empty_or_unprintable_text_is_refused(typed):
    with pytest.raises(InputError, match="belt: "):
        read_belt(typed)


PIECES = ["A", "B", "Z", "X", "SPB", "5V", "4L", "8M", "PK", "R", "S", "/", "-", " ", ",", "17x", "Ld", "Li", "La"]


@settings(max_examples=600)
@given(
    st.text(max_size=12) | st.lists(st.sampled_from(PIECES) | st.integers(0, 3000).map(str), max_size=5).map("".join)
)
def test_any_text_is_refused_or_gives_a_code_that_reads_back_the_same(typed):
    try:
        belt = read_belt(typed)
    except InputError:
        return
    again = read_belt(belt.code)
    assert (again.family, again.code, again.pitch_length_mm) == (belt.family, belt.code, belt.pitch_length_mm)
