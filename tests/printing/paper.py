"""Reads what was printed, as a printer and a phone would."""

import pypdfium2
import zxingcpp

DPI = 203
DOTS_PER_MM = DPI / 25.4


def page_pictures(pdf):
    return [page.render(DPI / 72, grayscale=True).to_pil() for page in pypdfium2.PdfDocument(pdf)]


def page_texts(pdf):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(pdf)]


def text_of(pdf):
    return " ".join(page_texts(pdf))


def scan(picture):
    return zxingcpp.read_barcodes(picture, formats=zxingcpp.BarcodeFormat.QRCode)


def addresses_in(pdf):
    return sorted(code.text for picture in page_pictures(pdf) for code in scan(picture))


def ink_mm(picture):
    """Left, top, right and bottom of everything dark, or None for clean paper."""
    box = picture.convert("L").point(lambda shade: 255 * (shade < 160)).getbbox()
    return box and tuple(dots / DOTS_PER_MM for dots in box)
