import io
import struct
import zlib

import pillow_heif
import pytest
from PIL import ExifTags, Image

from beltwise.plant.images import clean_image
from beltwise.words import InputError

TURN_CLOCKWISE = 6


def encoded(image, image_format, **options):
    pillow_heif.register_heif_opener()
    upload = io.BytesIO()
    image.save(upload, image_format, **options)
    upload.seek(0)
    return upload


def cleaned(upload):
    return Image.open(io.BytesIO(clean_image(upload, "photo").jpeg))


def phone_photo(image_format, size):
    """Taken sideways, red on its left, with a position."""
    image = Image.new("RGB", size, "blue")
    image.paste("red", (0, 0, size[0] // 2, size[1]))
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = TURN_CLOCKWISE
    exif[ExifTags.IFD.GPSInfo] = {ExifTags.GPS.GPSLatitudeRef: "S", ExifTags.GPS.GPSLatitude: (34.0, 36.0, 12.0)}
    return encoded(image, image_format, exif=exif.tobytes(), comment=b"Gate 4")


@pytest.mark.parametrize("image_format", ["JPEG", "HEIF", "WEBP", "PNG"])
def test_a_photo_comes_out_upright_as_a_jpeg_without_its_position(image_format):
    photo = cleaned(phone_photo(image_format, (128, 64)))
    assert (photo.format, photo.size) == ("JPEG", (64, 128))
    red, _green, blue = photo.getpixel((32, 10))
    assert red > 200 > 60 > blue
    assert not photo.getexif()
    assert not {"exif", "xmp", "comment"} & set(photo.info)


def test_a_large_photo_is_scaled_down_and_gets_a_thumbnail():
    image = clean_image(phone_photo("JPEG", (4000, 3000)), "photo")
    assert Image.open(io.BytesIO(image.jpeg)).size == (1200, 1600)
    assert Image.open(io.BytesIO(image.thumbnail)).size == (240, 320)


@pytest.mark.parametrize(
    ("mode", "colour", "grey"), [("RGBA", (0, 0, 0, 0), 255), ("I;16", 32768, 128), ("1", 0, 0), ("L", 90, 90)]
)
def test_other_colour_modes_keep_their_look(mode, colour, grey):
    photo = cleaned(encoded(Image.new(mode, (8, 8), colour), "PNG"))
    assert photo.getpixel((4, 4)) == pytest.approx((grey,) * 3, abs=2)


@pytest.mark.parametrize(
    "content", [b"", b"%PDF-1.7", b"<svg xmlns='http://www.w3.org/2000/svg'/>", b"\xff\xd8\xff\xe0 cut short"]
)
def test_what_is_not_a_photo_is_refused_by_name(content):
    with pytest.raises(InputError, match=r"photos: notes\.jpg is not a photo"):
        clean_image(io.BytesIO(content), "notes.jpg")


@pytest.mark.parametrize("image_format", ["JPEG", "HEIF", "PNG"])
def test_half_a_photo_is_refused(image_format):
    whole = encoded(Image.effect_noise((96, 96), 60).convert("RGB"), image_format).read()
    with pytest.raises(InputError, match="not a photo"):
        clean_image(io.BytesIO(whole[: len(whole) // 2]), "photo")


@pytest.mark.parametrize("side_px", [8100, 10_000, 60_000])
def test_too_many_pixels_are_refused_from_the_header_alone(side_px):
    png = bytearray(encoded(Image.new("L", (1, 1)), "PNG").read())
    png[16:24] = struct.pack(">II", side_px, side_px)
    png[29:33] = struct.pack(">I", zlib.crc32(png[12:29]))
    with pytest.raises(InputError, match="more than 65 megapixels"):
        clean_image(io.BytesIO(png), "photo")


def test_too_many_bytes_are_refused():
    with pytest.raises(InputError, match="larger than 20 MB"):
        clean_image(io.BytesIO(bytes(20_000_001)), "photo")
