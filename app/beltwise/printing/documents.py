"""Printed documents: a template that extends `print/base.html`, as a PDF or as a page to print from the browser."""

import base64
import hashlib
import os
import re
import threading
from dataclasses import dataclass
from functools import cache
from pathlib import PurePosixPath
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from beltwise import words
from beltwise.printing.qr import qr_svg
from beltwise.printing.support import PdfUnavailableError, font_warning, has_pango, pango_advice, pango_install_line
from beltwise.printing.worker import Progress, Worker
from beltwise.resources import STATIC, TEMPLATES

_PRINT_STYLES = STATIC / "css" / "print"
_WORDS_FOR_TEMPLATES = (
    "_",
    "ngettext",
    "Quantity",
    "QuantityRange",
    "format_date",
    "format_instant",
    "format_number",
    "format_quantity",
)
_INLINE_BLOCK = re.compile(r"<(style|script)>(.*?)</\1>", re.DOTALL)

# Each PDF takes a core and about 80 MB, so a rush of requests waits its turn.
_turns = threading.BoundedSemaphore(max(2, os.cpu_count() or 1))


@dataclass(frozen=True)
class Document:
    """A whole HTML page that needs no other file. A PDF falls back on the `shorter` ones until it fits on one page."""

    title: str
    html: str
    shorter: tuple[str, ...] = ()


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update({name: getattr(words, name) for name in _WORDS_FOR_TEMPLATES}, qr_svg=qr_svg)
    return environment


def _inline(tag: str, source: str) -> Markup:
    return Markup("<{tag}>{source}</{tag}>").format(tag=tag, source=Markup(source))


def render_document(
    template: str, /, *, title: str, page_mm: tuple[float, float] | None = None, **context: object
) -> Document:
    """Fill a template for the present reader. `static/css/print/NAME.css` styles the template `NAME.html`.

    The page is A4, or Letter for a reader in inch-pound units, unless `page_mm` gives its width and height.
    """
    reader = words.current_reader()
    usual_paper = "letter" if reader.units is words.Units.INCH_POUND else "A4"
    paper = "{:g}mm {:g}mm".format(*page_mm) if page_mm else usual_paper
    sheets = [_PRINT_STYLES / "base.css", _PRINT_STYLES / f"{PurePosixPath(template).stem}.css"]
    rules = [f"@page {{ size: {paper}; }}", *(path.read_text(encoding="utf-8") for path in sheets if path.is_file())]
    styles = _inline("style", "\n".join(rules))
    html = _templates().get_template(template).render(context, title=title, language=reader.language, styles=styles)
    return Document(title, html)


def _with_notice(html: str, template: str, **context: object) -> str:
    return html.replace("<body>", "<body>" + _templates().get_template(template).render(context), 1)


def lay_out(html: str) -> Any:
    """WeasyPrint's pages for this HTML. It may read `data:` addresses and nothing else, neither files nor network."""
    if not has_pango():
        raise PdfUnavailableError(pango_advice())
    from weasyprint import HTML
    from weasyprint.urls import URLFetcher

    return HTML(string=html, url_fetcher=URLFetcher(allowed_protocols={"data"})).render()


def _write_pdf(_progress: Progress, document: Document) -> bytes:
    for html in (document.html, *document.shorter):
        warning = font_warning(html)
        laid_out = lay_out(_with_notice(html, "print/_font_notice.html", warning=warning) if warning else html)
        if len(laid_out.pages) == 1:
            break
    pdf: bytes = laid_out.write_pdf()
    return pdf


def to_pdf(document: Document) -> bytes:
    """Raises `PdfUnavailableError` where Pango is missing; `browser_page` then gives the same document."""
    with _turns, Worker() as worker:
        return worker.run(_write_pdf, document)


def browser_page(document: Document, *, pango_missing: bool) -> str:
    """The document under a bar with a Print button, which is left off the paper."""
    return _with_notice(
        document.html,
        "print/_browser_bar.html",
        install_line=pango_install_line() if pango_missing else None,
        script=_inline("script", (STATIC / "js" / "print-page.js").read_text(encoding="utf-8")),
    )


def content_security_policy(page: str) -> str:
    """Allows a browser page its first style and script, which are ours, by their hashes, and nothing else."""
    first = dict(reversed(_INLINE_BLOCK.findall(page)))
    hashes = "".join(
        f"{tag}-src 'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'; "
        for tag, source in sorted(first.items())
    )
    return f"default-src 'none'; {hashes}img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
