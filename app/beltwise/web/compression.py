"""Pages and generated scripts are compressed: a phone on a weak signal gets a third of the bytes."""

import gzip

from flask import Blueprint, request
from werkzeug.wrappers import Response

blueprint = Blueprint("compression", __name__)
SMALLEST_WORTHWHILE_BYTES = 500
QUICK_LEVEL = 3
COMPRESSED_TYPES = {"text/html", "text/javascript"}


@blueprint.after_app_request
def compress_page(response: Response) -> Response:
    # Under waitress a file has a length, and so does not count as streamed.
    is_file = response.is_streamed or response.direct_passthrough
    if response.mimetype not in COMPRESSED_TYPES or is_file or response.content_encoding:
        return response
    response.vary.add("Accept-Encoding")
    # A compressed page's size gives its secrets away to another site that can have it fetched at will (BREACH).
    exposed = request.headers.get("Sec-Fetch-Site") in {"cross-site", "same-site"} or response.cache_control.no_store
    if request.accept_encodings["gzip"] and not exposed and len(response.data) >= SMALLEST_WORTHWHILE_BYTES:
        response.data, response.content_encoding = gzip.compress(response.data, QUICK_LEVEL, mtime=0), "gzip"
    return response
