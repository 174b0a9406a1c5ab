"""Any list as a download."""

import codecs
import tempfile
from collections.abc import Callable
from contextlib import ExitStack
from typing import IO
from urllib.parse import urlencode

from flask import Blueprint, request, send_file, url_for
from werkzeug.wrappers import Response

from beltwise.exchange.exports import export_list
from beltwise.exchange.tables import FORMATS, MEDIA_TYPES, Format
from beltwise.plant.access import EVERYONE
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.words import InputError, Text

blueprint = Blueprint("exports", __name__)

_NOT_FILTERS = ("page", "format")


@blueprint.get("/export/<name>")
@allow(EVERYONE)
def download(name: str) -> Response:
    plant = current_plant()
    return send_table(
        f"{name}-{plant.today().isoformat()}",
        lambda file, file_format: export_list(plant, name, request.args.to_dict(), file, file_format),
    )


def send_table(file_stem: str, write: Callable[[IO[bytes], Format], None]) -> Response:
    """Sends what `write` writes, in the format that the address asks for."""
    file_format = next((each for each in FORMATS if each == request.args.get("format", "csv")), None)
    if file_format is None:
        raise InputError("format", Text("Choose csv, xlsx or json."))
    with ExitStack() as on_failure:
        file = on_failure.enter_context(tempfile.TemporaryFile())
        if file_format == "csv":
            file.write(codecs.BOM_UTF8)  # Without it, Excel garbles accents.
        write(file, file_format)
        on_failure.pop_all()
    file.seek(0)
    return send_file(file, MEDIA_TYPES[file_format], as_attachment=True, download_name=f"{file_stem}.{file_format}")


@blueprint.app_template_global()
def export_urls(name: str, **more_filters: object) -> dict[Format, str]:
    """A list's address in each format, with this page's filters."""
    given = request.args.to_dict() | more_filters
    filters = {key: value for key, value in given.items() if value and key not in _NOT_FILTERS}
    address = url_for("exports.download", name=name)
    return {each: f"{address}?{urlencode({'format': each, **filters})}" for each in FORMATS}
