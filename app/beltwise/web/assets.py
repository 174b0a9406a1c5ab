"""Static files, compressed, under addresses that change with their content so that a phone keeps them for good."""

import gzip
import hashlib
import mimetypes
from functools import cache
from pathlib import Path
from typing import Any

from flask import Flask, abort, request
from werkzeug.wrappers import Response

from beltwise.resources import STATIC
from beltwise.web.access import anonymous

# Windows takes these from its registry, where they are often wrong.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".wasm": "application/wasm"}


@cache
def _files() -> dict[str, Path]:
    return {path.relative_to(STATIC).as_posix(): path for path in STATIC.rglob("*") if path.is_file()}


@cache
def _version(filename: str) -> str:
    return hashlib.sha256(_files()[filename].read_bytes()).hexdigest()[:10]


@cache
def _compressed(filename: str) -> bytes:
    return gzip.compress(_files()[filename].read_bytes(), mtime=0)


@anonymous
def _serve(filename: str) -> Response:
    path = _files().get(filename) or abort(404)
    response = Response(mimetype=_TYPES.get(path.suffix) or mimetypes.guess_type(path.name)[0])
    if path.suffix in _TYPES and request.accept_encodings["gzip"]:
        response.data, response.content_encoding = _compressed(filename), "gzip"
    else:
        response.data = path.read_bytes()
    response.vary.add("Accept-Encoding")
    lasting = request.args.get("v") == _version(filename)
    response.headers["Cache-Control"] = "public, max-age=31536000, immutable" if lasting else "no-cache"
    response.set_etag(_version(filename), weak=True)
    return response.make_conditional(request)


def _add_version(endpoint: str, values: dict[str, Any]) -> None:
    if endpoint == "static" and values["filename"] in _files():
        values.setdefault("v", _version(values["filename"]))


def install(app: Flask) -> None:
    app.add_url_rule("/static/<path:filename>", "static", _serve)
    app.url_defaults(_add_version)
