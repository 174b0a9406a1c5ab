"""Files to upload."""

import io

from PIL import Image


def jpeg_bytes(size=(64, 48)):
    encoded = io.BytesIO()
    Image.new("RGB", size, "grey").save(encoded, "JPEG")
    return encoded.getvalue()
