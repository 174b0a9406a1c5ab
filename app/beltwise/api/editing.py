"""Changing a record. The caller says which version it saw, so that it cannot overwrite another's change unawares."""

from typing import Any

from flask import request
from pydantic import ConfigDict, Field

from beltwise.api.shapes import OMITTED, Given, Id, Shown
from beltwise.words import ConflictError, InputError, Text


class StaleTagError(InputError):
    status = 412


class NoVersionError(InputError):
    status = 428


class Changes(Given):
    # So that a record can be sent back whole. `changes_to` refuses any other name.
    model_config = ConfigDict(extra="allow")

    version: Id = Field(OMITTED, description="The version that was read. Needed unless `If-Match` is sent.")


def _expect(version: int, seen: int | None) -> None:
    if seen is None and not request.if_match:
        raise NoVersionError("version", Text("Send the version that you read, or its ETag as If-Match."))
    stale = Text("Someone else changed this record, which is now at version {version}. Read it again.", version=version)
    # A proxy that compresses an answer weakens its tag.
    if request.if_match and not request.if_match.contains_weak(str(version)):
        raise StaleTagError("If-Match", stale)
    if seen not in (None, version):
        raise ConflictError("version", stale)


def changes_to(present: Shown, body: Changes) -> dict[str, Any]:
    """The fields that the body would change. One that is only shown may be sent too, with the value that it has."""
    shown = present.model_dump(mode="json")
    _expect(shown["version"], body.version)
    for name, value in (body.model_extra or {}).items():
        if name not in shown:
            raise InputError(name, Text("There is no such field."))
        if value != shown[name]:
            raise InputError(name, Text("This field cannot be changed here."))
    values, declared = present.model_dump(), body.given(*type(body).model_fields)
    return {name: value for name, value in declared.items() if name not in values or value != values[name]}
