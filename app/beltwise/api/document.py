"""The OpenAPI document. It holds none of the plant's data, so it needs no token."""

import json
from functools import cache
from typing import Any

from flask import Blueprint, request
from flask_openapi.openapi import OpenAPI
from werkzeug.wrappers import Response

from beltwise.api import problems, routing
from beltwise.api.access import PUBLIC_BLUEPRINT
from beltwise.api.routing import Route
from beltwise.api.swagger import PREFIX
from beltwise.records.accounts import Role

blueprint = Blueprint(PUBLIC_BLUEPRINT, __name__, url_prefix=PREFIX)

_INTRODUCTION = """\
A plant's belt drives, readings, jobs and stock, with the same rules and roles as its pages.

Make a token under **My account**, or with `beltwise token add NAME`, and give it to **Authorize**.
Values are metric, instants are UTC, and what is not known is null. Every error is a problem document (RFC 9457).
"""
_REFUSALS = {
    400: "The body is not JSON.",
    401: "The token is missing, wrong or revoked.",
    403: "The token's user does not have a role that allows this.",
    404: "There is no such record among the user's sites.",
    409: "The plant's present state rules this out: stock is short, a name is taken, or `version` is stale.",
    412: "`If-Match` is stale: someone else changed the record.",
    413: "The body is too large.",
    422: "A field cannot be used, or the `Idempotency-Key` was used for another request.",
    428: "Neither `version` nor `If-Match` was sent.",
    503: "The database is not answering.",
}
_HEADERS = {
    "Idempotency-Key": "Any text that is new for each write. Sent again, it gets the first answer and records nothing.",
    "If-Match": "The record's `ETag`, in place of `version` in the body. `*` overwrites whatever is there.",
}


def _refusals(route: Route) -> dict[int, Any]:
    statuses = {401, 403, 422, 503} | ({404} if "<" in route.rule else set())
    statuses |= set() if route.method == "get" else {400, 413}
    statuses |= {409} if route.writes else set()
    statuses |= {412, 428} if route.method == "patch" else set()
    content = {problems.MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}
    return {status: {"description": _REFUSALS[status], "content": content} for status in sorted(statuses)}


def _describe(route: Route) -> dict[str, Any]:
    summary, _break, details = (route.view.__doc__ or "").partition("\n")
    roles = ", ".join(role for role in Role if role in route.roles)
    return {
        "operation_id": route.view.__name__,
        "summary": summary.removesuffix("."),
        "description": "\n".join([*map(str.strip, details.splitlines()), "", f"Roles: {roles}."]).strip(),
        "tags": [{"name": route.subject}],
        "security": [{"token": []}],
        "responses": {route.status: route.answer, **_refusals(route)},
    }


def _add_headers(route: Route, operation: dict[str, Any]) -> None:
    text = {"schema": {"type": "string"}}
    taken = {"Idempotency-Key": route.writes, "If-Match": route.method == "patch"}
    operation.setdefault("parameters", []).extend(
        {"name": name, "in": "header", "description": _HEADERS[name], **text} for name in taken if taken[name]
    )
    sent = {"ETag": "version" in route.answer.model_fields, "Location": route.status == 201 and route.answer.collection}
    operation["responses"][str(route.status)]["headers"] = {name: text for name in sent if sent[name]}


@cache
def _document() -> dict[str, Any]:
    described = OpenAPI(
        __name__,
        info={"title": "Beltwise", "version": "1", "description": _INTRODUCTION},
        security_schemes={"token": {"type": "http", "scheme": "bearer"}},
        validation_error_model=problems.Problem,
        doc_ui=False,
    )
    # Client generators do not yet read 3.2, which flask-openapi would claim.
    described.openapi_version = "3.1.0"
    described.register_api(routing.blueprint(_describe))
    document = described.api_doc
    operations = {each["operationId"]: each for path in document["paths"].values() for each in path.values()}
    for route in routing.routes():
        _add_headers(route, operations[route.view.__name__])
    return document


@blueprint.get("/openapi.json")
def openapi() -> Response:
    document = _document() | {"servers": [{"url": request.script_root or "/"}]}
    return Response(json.dumps(document), mimetype="application/json")
