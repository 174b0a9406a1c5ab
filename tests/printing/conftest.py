import os
import shutil
import subprocess

import pytest

from tests.support import lacking


@pytest.fixture
def without_pango(tmp_path, monkeypatch):
    """In child processes, importing WeasyPrint fails just as it does where Pango is not installed."""
    folder = tmp_path / "no-pango"
    folder.mkdir()
    (folder / "weasyprint.py").write_text("print('-----')\nraise OSError('cannot load library libpango-1.0-0')\n")
    monkeypatch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)


@pytest.fixture
def fontconfig_has():
    """Asks the system itself whether some font has all of a text."""
    if not shutil.which("fc-list"):
        lacking("fontconfig")

    def has(text):
        pattern = ":charset=" + " ".join(f"{ord(character):x}" for character in text)
        return bool(subprocess.run(["fc-list", pattern], capture_output=True, check=True).stdout)

    return has
