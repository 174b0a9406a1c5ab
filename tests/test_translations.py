from pathlib import Path

import pytest

from beltwise.plant import trail
from beltwise.words import Reader, ngettext, reading_as
from scripts import translations

USED = {
    "Fit {belt}": [Path("seed/checklists/v.toml")],
    ("{count} lot", "{count} lots"): [Path("templates/stock/lots.html")],
}
FIT = 'msgid "Fit {belt}"\nmsgstr "Monte {belt}"\n\n'
LOTS = 'msgid "{count} lot"\nmsgid_plural "{count} lots"\nmsgstr[0] "{count} lote"\nmsgstr[1] "{count} lotes"\n\n'
UNUSED = 'msgid "Gone"\nmsgstr "Ya no"\n\n'


def write_files(root, *bodies):
    folder = root / "translations" / "es"
    folder.mkdir(parents=True)
    for number, body in enumerate(bodies):
        (folder / f"{number}.po").write_text(translations.HEADERS["es"] + body, encoding="utf-8")
    return folder


def kinds_of_fault(used, root):
    return [fault.split(":")[0] for fault in translations.faults("es", used, root)]


def test_spanish_is_complete():
    assert list(translations.faults("es", translations.source_strings())) == []


@pytest.mark.parametrize(
    ("count", "expected"), [(0, "0 correas"), (1, "1 correa"), (3, "3 correas"), (1_000_000, "1000000 correas")]
)
def test_the_compiled_catalogue_counts_in_spanish(count, expected):
    with reading_as(Reader("es")):
        assert ngettext("{count} belt", "{count} belts", count) == expected


def test_the_audit_trail_has_a_word_for_every_kind_of_record():
    assert trail.record_names().keys() == trail.RECORD_NAMES.keys()


@pytest.mark.parametrize(
    ("bodies", "expected"),
    [
        ([FIT, LOTS], []),
        ([LOTS], ["missing"]),
        ([FIT.replace("Monte {belt}", ""), LOTS], ["empty"]),
        ([FIT, LOTS.replace("{count} lotes", "")], ["empty"]),
        (["#, fuzzy\n" + FIT, LOTS], ["empty"]),
        ([FIT, FIT + LOTS], ["duplicate"]),
        ([FIT + FIT, LOTS], ["duplicate"]),
        ([FIT.replace("Monte {belt}", "Monte {correa}"), LOTS], ["placeholders changed"]),
        ([FIT.replace("Monte {belt}", "Monte {belt} }"), LOTS], ["placeholders changed"]),
        ([FIT, LOTS.replace("{count} lotes", "lotes")], ["placeholders changed"]),
        ([FIT, LOTS, UNUSED], ["unused"]),
    ],
)
def test_the_check_names_each_fault(tmp_path, bodies, expected):
    write_files(tmp_path, *bodies)
    assert kinds_of_fault(USED, tmp_path) == expected


def test_an_update_sorts_by_subject_keeps_what_is_translated_and_adds_what_is_new(tmp_path):
    folder = write_files(tmp_path, FIT + UNUSED, FIT + LOTS)
    used = {**USED, "Save": [Path("templates/stock/lots.html"), Path("templates/jobs/form.html")]}
    translations.update("es", used, tmp_path)
    assert sorted(path.stem for path in folder.iterdir()) == ["fitting", "general", "stock"]
    assert [message.string for message in translations.translations("es", tmp_path)] == [
        "Monte {belt}",
        "",
        ("{count} lote", "{count} lotes"),
    ]
    assert kinds_of_fault(used, tmp_path) == ["empty"]
