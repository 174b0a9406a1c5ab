"""Answers a request with something to print: a PDF, or a page for the browser to print where Pango is missing."""

import io
import re
from contextlib import suppress

from flask import request, send_file
from werkzeug.wrappers import Response

from beltwise.printing.documents import Document, browser_page, content_security_policy, to_pdf
from beltwise.printing.labels import LabelFormat
from beltwise.printing.support import PdfUnavailableError


def file_response(data: bytes, file_format: LabelFormat, file_stem: str) -> Response:
    """A PDF or a page opens in the browser, ready to print; the other formats are saved."""
    name = re.sub(r"[^\w.-]+", "-", file_stem).strip("-.") or "beltwise"
    opens = file_format in {LabelFormat.PDF, LabelFormat.HTML}
    response = send_file(
        io.BytesIO(data), file_format.media_type, as_attachment=not opens, download_name=f"{name}.{file_format}"
    )
    response.headers["Cache-Control"] = "no-store"
    if file_format is LabelFormat.HTML:
        response.headers["Content-Security-Policy"] = content_security_policy(data.decode())
    return response


def document_response(document: Document, file_stem: str) -> Response:
    """`?format=html` in the address asks for the browser's page even where a PDF could be made."""
    wants_pdf = request.args.get("format") != LabelFormat.HTML
    if wants_pdf:
        with suppress(PdfUnavailableError):
            return file_response(to_pdf(document), LabelFormat.PDF, file_stem)
    return file_response(browser_page(document, pango_missing=wants_pdf).encode(), LabelFormat.HTML, file_stem)
