import http.server
import os
import threading

import pypdfium2
import pytest
from PIL import Image

from beltwise.printing.documents import Document, lay_out, render_document, to_pdf
from beltwise.printing.support import PdfUnavailableError, printing_support
from beltwise.printing.worker import PrintFailedError, Worker
from beltwise.words import Reader, Units, reading_as
from tests.printing.paper import ink_mm, page_pictures, text_of


def test_a_document_keeps_markup_as_text_and_warns_of_characters_with_no_font(fontconfig_has):
    sign = "\N{CUNEIFORM SIGN A}"
    text = text_of(to_pdf(render_document("print/base.html", title=f"<i>Pump</i> {sign}")))
    assert "<i>Pump</i>" in text
    assert ("No font on the server" in text) != fontconfig_has(sign)


@pytest.mark.parametrize(("units", "points"), [(Units.METRIC, (595.3, 841.9)), (Units.INCH_POUND, (612, 792))])
def test_the_paper_follows_the_readers_units(units, points):
    with reading_as(Reader(units=units)):
        document = render_document("print/base.html", title="Pump")
    assert pypdfium2.PdfDocument(lay_out(document.html).write_pdf())[0].get_size() == pytest.approx(points, abs=0.1)


def test_a_pdf_fetches_nothing_from_disk_or_network(tmp_path):
    asked = []

    class Recorder(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    picture = tmp_path / "black.png"
    Image.new("L", (50, 50)).save(picture)
    with http.server.HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        html = "".join(
            f'<link rel="stylesheet" href="{url}"><link rel="attachment" href="{url}"><img src="{url}">'
            f'<svg width="50" height="50"><image href="{url}" width="50" height="50"/></svg>'
            for url in (picture.as_uri(), f"http://127.0.0.1:{server.server_port}/black.png")
        )
        pdf = to_pdf(Document("Fetching", html))
        server.shutdown()
    assert asked == []
    assert ink_mm(page_pictures(pdf)[0]) is None
    assert pypdfium2.PdfDocument(pdf).count_attachments() == 0


def test_without_pango_the_refusal_gives_an_install_line(without_pango):
    with pytest.raises(PdfUnavailableError, match=r"Install it with: .*pango"):
        to_pdf(Document("Pump", "<p>Pump"))
    assert not printing_support().has_pango


def stop_dead(_progress):
    os._exit(1)


def test_a_worker_that_dies_is_a_clear_failure(without_pango, monkeypatch, request):
    monkeypatch.setenv("PYTHONPATH", str(request.config.rootpath), prepend=os.pathsep)
    with Worker() as worker, pytest.raises(PrintFailedError, match="Try again"):
        worker.run(stop_dead)
