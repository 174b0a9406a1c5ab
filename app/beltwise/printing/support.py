"""Whether this computer can make PDFs, and what to install when it cannot."""

import io
import platform
from contextlib import redirect_stdout, suppress
from dataclasses import dataclass
from functools import cache

from beltwise.printing import fonts
from beltwise.printing.worker import Progress, Worker
from beltwise.words import RefusalError, Text

# For each kind of system: the line that installs Pango, and the one that adds fonts for more scripts.
_INSTALL_LINES = {
    "debian": (
        "sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-liberation",
        "sudo apt install fonts-liberation fonts-noto-core fonts-noto-cjk",
    ),
    "fedora": (
        "sudo dnf install pango liberation-sans-fonts",
        "sudo dnf install liberation-sans-fonts google-noto-sans-arabic-fonts google-noto-sans-cjk-fonts",
    ),
    "suse": (
        "sudo zypper install libpango-1_0-0 libharfbuzz-subset0 liberation-fonts",
        "sudo zypper install liberation-fonts noto-sans-arabic-fonts noto-sans-sc-fonts",
    ),
    "arch": ("sudo pacman -S pango ttf-liberation", "sudo pacman -S ttf-liberation noto-fonts noto-fonts-cjk"),
    "alpine": (
        "apk add pango harfbuzz-subset font-liberation",
        "apk add font-liberation font-noto-arabic font-noto-cjk",
    ),
    "darwin": ("brew install pango", "brew install --cask font-noto-sans-cjk"),
    "windows": (
        r"winget install MSYS2.MSYS2; C:\msys64\usr\bin\pacman -S mingw-w64-x86_64-pango",
        "Add-WindowsCapability -Online -Name Language.Fonts.Hans~~~und-HANS~0.0.1.0",
    ),
}
_SCRIPT_SAMPLES = {"Ж": Text("Cyrillic"), "ض": Text("Arabic"), "泵": Text("Chinese")}


def _install_lines() -> tuple[str, str]:
    names = [platform.system().lower()]
    with suppress(OSError):
        release = platform.freedesktop_os_release()
        names += [release["ID"], *release.get("ID_LIKE", "").split()]
    return _INSTALL_LINES[next((name for name in names if name in _INSTALL_LINES), "debian")]


def pango_install_line() -> str:
    return _install_lines()[0]


def font_install_line() -> str:
    return _install_lines()[1]


def pango_advice() -> Text:
    return Text(
        "PDFs need the Pango library, which is not installed. Install it with: {line}", line=pango_install_line()
    )


class PdfUnavailableError(RefusalError):
    """Pango is missing. The same document can still be printed from a browser."""

    status = 503


@cache
def has_pango() -> bool:
    """Loads WeasyPrint, so a server asks a `Worker` instead."""
    try:
        with redirect_stdout(io.StringIO()):
            import weasyprint  # noqa: F401
    except (OSError, ImportError):
        return False
    return True


def font_warning(text: str) -> Text | None:
    """What to say when some of this text has no font on this computer."""
    missing = fonts.undrawable(text)
    if not missing:
        return None
    return Text(
        "No font on the server has these characters, so they print as boxes: {characters}. Install one with: {line}",
        characters=" ".join(missing[:12]) + ("…" if missing[12:] else ""),
        line=font_install_line(),
    )


@dataclass(frozen=True)
class PrintingSupport:
    has_pango: bool
    font_family: str | None
    scripts_without_font: list[Text]


def _inspect(_progress: Progress) -> PrintingSupport:
    font = fonts.label_font(bold=False)
    lacking = [script for sample, script in _SCRIPT_SAMPLES.items() if fonts.undrawable(sample)]
    return PrintingSupport(has_pango(), font.family if font.path else None, lacking)


def printing_support() -> PrintingSupport:
    """What this computer can print, found without loading the PDF libraries into this process."""
    with Worker() as worker:
        return worker.run(_inspect)
