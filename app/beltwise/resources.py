"""Where the files that are not Python live: inside the package once installed, beside `app/` in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parents[1]

MIGRATIONS = _ROOT / "migrations"
SEED = _ROOT / "seed"
STATIC = _ROOT / "static"
TEMPLATES = _ROOT / "templates"
TRANSLATIONS = _ROOT / "translations"
