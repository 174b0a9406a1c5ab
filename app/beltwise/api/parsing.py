"""What every request must pass before its own fields are looked at."""

import re
from collections.abc import Iterator

from flask import request
from werkzeug.exceptions import BadRequest

from beltwise.words import InputError, RefusalError, Text

# PostgreSQL refuses NUL, and half of a surrogate pair cannot be encoded at all.
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def check_request() -> None:
    """Leaves the parsed body where `request.get_json` finds it, whatever content type it was sent as."""
    for name, values in request.args.lists():
        if len(values) > 1:
            raise InputError(name, Text("Give this only once."))
    body = _json_object() if request.method in {"POST", "PATCH"} else {}
    for field, text in _texts({**request.args}, body):
        if _UNSTORABLE.search(text):
            raise InputError(field, Text("This holds a control character, which cannot be stored."))


def _json_object() -> dict[str, object]:
    if not request.get_data():
        raise RefusalError(Text("Send a JSON object."))
    try:
        body = request.get_json(force=True)
    except (BadRequest, RecursionError):
        raise RefusalError(Text("The body is not valid JSON.")) from None
    if not isinstance(body, dict):
        raise InputError("body", Text("Send a JSON object."))
    return body


def _texts(*objects: dict[str, object]) -> Iterator[tuple[str, str]]:
    """Every name and string at any depth, each with the outermost field that holds it."""
    waiting: list[tuple[str, object]] = [(name, [name, value]) for each in objects for name, value in each.items()]
    while waiting:
        field, value = waiting.pop()
        if isinstance(value, str):
            yield field, value
        elif isinstance(value, dict):
            waiting += [(field, part) for part in (*value, *value.values())]
        elif isinstance(value, list):
            waiting += [(field, part) for part in value]
