"""Finds every translatable string, and lists those that a language lacks: `python scripts/translations.py`."""

import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path

from babel.messages import pofile
from babel.messages.catalog import Message
from babel.messages.extract import extract_from_file

ROOT = Path(__file__).resolve().parents[1]
KEYWORDS = {"_": None, "Text": None, "ngettext": (1, 2)}
SEED_KEYS = {"title", "text", "check", "remedy", "label", "warning", "hint", "source"}
JINJA_OPTIONS = {"silent": "false"}

MessageId = str | tuple[str, ...]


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


def translations(language: str) -> Iterator[Message]:
    for path in sorted((ROOT / "translations" / language).glob("*.po")):
        with path.open("rb") as source:
            yield from (message for message in pofile.read_po(source) if message.id)


def main() -> int:
    used = source_strings()
    faults = []
    for folder in (path for path in (ROOT / "translations").iterdir() if path.is_dir()):
        translated = {message.id for message in translations(folder.name) if message.string}
        faults += [f"{folder.name} lacks {text!r} ({used[text][0]})" for text in used if text not in translated]
        faults += [f"{folder.name} no longer needs {text!r}" for text in translated if text not in used]
    print("\n".join(faults) or f"All {len(used)} strings are translated.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
