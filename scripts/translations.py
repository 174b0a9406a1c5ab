"""Checks each language against the strings in the source: `python scripts/translations.py [--update]`."""

import argparse
import re
import sys
import tomllib
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from babel.messages import pofile
from babel.messages.catalog import Catalog, Message
from babel.messages.extract import extract_from_file

ROOT = Path(__file__).resolve().parents[1]
KEYWORDS = {"_": None, "Text": None, "ngettext": (1, 2)}
SEED_KEYS = {"title", "text", "check", "remedy", "label", "warning", "hint", "source"}
JINJA_OPTIONS = {"silent": "false"}

# Babel's own rule gives Spanish a third form, for round millions, which no sentence here needs.
HEADERS = {
    "es": r"""# Spanish for Beltwise. Translated by a language model; not reviewed by a native speaker.
msgid ""
msgstr ""
"Language: es\n"
"Content-Type: text/plain; charset=utf-8\n"
"Plural-Forms: nplurals=2; plural=(n != 1);\n"

"""
}

# A file's subject is the first whose pattern is in its path. A string that several subjects use is general.
GENERAL = "general"
SUBJECTS = {
    "commands-and-api": "/cli/|/api/",
    "troubleshooting": "symptoms|diagnosis",
    "fitting": "checklists|fitting",
    "imports": "exchange|imports|exports",
    "stock": "stock|stor(es|age)|climate",
    "jobs": "planning|schedule|jobs/|intervals|backlog|forecast|digest|feeds|reports|work_packs",
    "labels-and-documents": "print|labels",
    "readings": "checks|readings|offline|scan",
    "design": "designer|calculator|layouts|catalogue|audit|findings",
    "engineering": "engineering|drawing",
}

MessageId = str | tuple[str, ...]
Sources = Mapping[MessageId, Sequence[Path]]


def seed_wording(node: object, key: str = "") -> Iterator[str]:
    if isinstance(node, dict):
        for name, child in node.items():
            yield from seed_wording(child, name)
    elif isinstance(node, list):
        for child in node:
            yield from seed_wording(child, key)
    elif isinstance(node, str) and node and key in SEED_KEYS:
        yield node


def strings_in(path: Path) -> Iterator[MessageId]:
    if path.suffix == ".toml":
        yield from seed_wording(tomllib.loads(path.read_text(encoding="utf-8")))
        return
    method = "python" if path.suffix == ".py" else "jinja2.ext:babel_extract"
    for _line, message, _comments, _context in extract_from_file(method, path, KEYWORDS, options=JINJA_OPTIONS):
        yield message


def source_strings() -> dict[MessageId, list[Path]]:
    """Every translatable string, with the files that use it."""
    templates = [path for path in ROOT.glob("templates/**/*") if path.suffix in {".html", ".svg", ".txt"}]
    found: dict[MessageId, list[Path]] = {}
    for path in sorted([*ROOT.glob("app/**/*.py"), *ROOT.glob("seed/**/*.toml"), *templates]):
        for message in strings_in(path):
            found.setdefault(message, []).append(path.relative_to(ROOT))
    return found


def translations(language: str, root: Path = ROOT) -> Iterator[Message]:
    for path in sorted((root / "translations" / language).glob("*.po")):
        with path.open("rb") as source:
            yield from (message for message in pofile.read_po(source) if message.id)


def forms(text: str | Sequence[str] | None) -> list[str]:
    return [text or ""] if text is None or isinstance(text, str) else list(text)


def placeholders(form: str) -> list[str]:
    """A stray brace counts too, since it would stop the sentence from being filled in."""
    return sorted(set(re.findall(r"\{[^{}]*\}|[{}]", form)))


def repeated_in_one_file(language: str, root: Path) -> Iterator[str]:
    """Babel merges these as it reads, so they are looked for in the text."""
    for path in sorted((root / "translations" / language).glob("*.po")):
        entries = re.findall(r'^msgid ((?:".*"\n)+)', path.read_text(encoding="utf-8"), re.MULTILINE)
        yield from (pofile.denormalize(entry) for entry, count in Counter(entries).items() if count > 1)


def faults(language: str, used: Sources, root: Path = ROOT) -> Iterator[str]:
    messages = list(translations(language, root))
    known = {message.id for message in messages}
    yield from (f"missing: {text!r} ({paths[0].as_posix()})" for text, paths in used.items() if text not in known)
    # gettext finds a plural by its first form, so that form cannot also stand alone.
    first_forms = Counter(forms(message.id)[0] for message in messages)
    first_forms.update(repeated_in_one_file(language, root))
    yield from (f"duplicate: {text!r}" for text, count in first_forms.items() if count > 1)
    for message in messages:
        english, translated = forms(message.id), forms(message.string)
        if message.id not in used:
            yield f"unused: {message.id!r}"
        elif len(translated) != len(english) or not all(translated) or message.fuzzy:
            yield f"empty: {message.id!r}"
        elif list(map(placeholders, english)) != list(map(placeholders, translated)):
            yield f"placeholders changed: {message.id!r}"


def subject_of(paths: Iterable[Path]) -> str:
    subjects = {
        next((subject for subject, pattern in SUBJECTS.items() if re.search(pattern, path.as_posix())), GENERAL)
        for path in paths
    }
    return subjects.pop() if len(subjects) == 1 else GENERAL


def update(language: str, used: Sources, root: Path = ROOT) -> None:
    """Rewrites the files with one entry for each string in use. A new string gets an empty entry."""
    known = {message.id: message.string for message in translations(language, root) if any(forms(message.string))}
    catalogues: dict[str, Catalog] = {}
    for text, paths in used.items():
        catalogues.setdefault(subject_of(paths), Catalog()).add(text, known.get(text))
    folder = root / "translations" / language
    folder.mkdir(parents=True, exist_ok=True)
    for subject, catalogue in catalogues.items():
        with (folder / f"{subject}.po").open("wb") as target:
            target.write(HEADERS[language].encode())
            pofile.write_po(target, catalogue, width=0, omit_header=True)
    for path in [path for path in folder.glob("*.po") if path.stem not in catalogues]:
        path.unlink()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="first add new strings and drop unused ones")
    updating = parser.parse_args().update
    used = source_strings()
    found: list[str] = []
    for language in HEADERS:
        if updating:
            update(language, used)
        found += [f"{language}: {fault}" for fault in faults(language, used)]
    print("\n".join(found) or f"All {len(used)} strings are translated.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
