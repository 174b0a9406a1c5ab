"""Turning an upload into a small, upright JPEG that says nothing about where it was taken."""

import io
import threading
import warnings
from dataclasses import dataclass
from typing import IO, TYPE_CHECKING

from beltwise.words import InputError, Text

if TYPE_CHECKING:
    from PIL.Image import Image

MOST_MEGABYTES = 20
MOST_BYTES = MOST_MEGABYTES * 1_000_000
MOST_MEGAPIXELS = 65
LONGEST_SIDE_PX = 1600
THUMBNAIL_SIDE_PX = 320
JPEG_QUALITY = 82
FORMATS = ("JPEG", "PNG", "WEBP", "HEIF")

# A decoded photo can take 250 MB, so each process decodes one at a time.
_decoding = threading.Lock()


@dataclass(frozen=True)
class CleanImage:
    jpeg: bytes
    thumbnail: bytes


def refuse_too_large(upload: IO[bytes], name: str, field: str) -> None:
    if upload.seek(0, io.SEEK_END) > MOST_BYTES:
        raise InputError(field, too_large(name))
    upload.seek(0)


def too_large(name: str) -> Text:
    return Text("{name} is larger than {limit} MB.", name=name, limit=MOST_MEGABYTES)


def not_a_photo(name: str) -> Text:
    return Text("{name} is not a photo that can be read. Use JPEG, HEIC, PNG or WebP.", name=name)


def clean_image(upload: IO[bytes], name: str, field: str = "photos") -> CleanImage:
    """Re-encode an upload. Its size and pixel count are checked before anything is decoded."""
    from PIL import Image, ImageFile
    from pillow_heif import register_heif_opener

    refuse_too_large(upload, name, field)
    register_heif_opener(thumbnails=False)
    # Importing WeasyPrint turns this on for the whole process.
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    try:
        with _decoding, warnings.catch_warnings(action="ignore"), Image.open(upload, formats=FORMATS) as opened:
            if opened.width * opened.height > MOST_MEGAPIXELS * 1_000_000:
                raise Image.DecompressionBombError
            pixels = _bare_pixels(opened)
    except Image.DecompressionBombError:
        message = Text("{name} has more than {limit} megapixels.", name=name, limit=MOST_MEGAPIXELS)
        raise InputError(field, message) from None
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError):
        raise InputError(field, not_a_photo(name)) from None
    jpeg = _as_jpeg(pixels)
    pixels.thumbnail((THUMBNAIL_SIDE_PX, THUMBNAIL_SIDE_PX))
    return CleanImage(jpeg, _as_jpeg(pixels))


def _bare_pixels(opened: "Image") -> "Image":
    """The picture scaled down and upright, on a new canvas that carries no metadata."""
    from PIL import Image, ImageOps

    if opened.mode.startswith("I;16"):
        opened = opened.point(lambda level: level / 256).convert("L")
    opened.thumbnail((LONGEST_SIDE_PX, LONGEST_SIDE_PX))
    upright = ImageOps.exif_transpose(opened).convert("RGBA")
    canvas = Image.new("RGB", upright.size, "white")
    canvas.paste(upright, mask=upright)
    return canvas


def _as_jpeg(pixels: "Image") -> bytes:
    encoded = io.BytesIO()
    pixels.save(encoded, "JPEG", quality=JPEG_QUALITY, optimize=True)
    return encoded.getvalue()
