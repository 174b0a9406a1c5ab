"""The one error format: problem details, as RFC 9457 defines them."""

import json
import logging
from http import HTTPStatus

import sqlalchemy as sa
from flask import g, request
from pydantic import BaseModel, Field, ValidationError
from pydantic_core import ErrorDetails
from werkzeug.exceptions import HTTPException
from werkzeug.wrappers import Response

from beltwise.words import InputError, RefusalError, Text

logger = logging.getLogger(__name__)
MEDIA_TYPE = "application/problem+json"
MOST_FAULTS = 20

_CAUSES = {
    404: Text("There is nothing at this address. /api/v1/docs lists the routes."),
    405: Text("This address does not take that method. The Allow header lists those that it does."),
    413: Text("The body is too large. Send less at a time."),
    500: Text("The fault is in the server's log. Try again, and tell an admin if it happens twice."),
    503: Text("The database is not answering. Try again in a moment, with the same Idempotency-Key."),
}
# Where an action names a field as the pages do, and the API does otherwise.
_FIELD_NAMES = {"job_ids": "id", "assignee_id": "assignee", "unit": "on_roll", "stock": "stock_set", "movement": "id"}
_FIELD_CAUSES = {"missing": Text("This cannot be empty."), "extra_forbidden": Text("There is no such field.")}


class FieldFault(BaseModel, defer_build=True):
    field: str = Field(description="A field of the body, a query parameter or a header. Dots lead into lists.")
    detail: str


class Problem(BaseModel, defer_build=True, json_schema_serialization_defaults_required=True):
    """Why a request was refused (RFC 9457). Nothing was changed."""

    type: str = "about:blank"
    title: str
    status: int
    detail: str = Field(description="The cause, for people. Its wording may change.")
    errors: list[FieldFault] = Field(description="The fields at fault, if any.")


def _problem(status: int, cause: object = None, *faults: FieldFault) -> Response:
    detail = str(cause or " ".join(f"{fault.field}: {fault.detail}" for fault in faults) or _CAUSES[status])
    problem = Problem(title=HTTPStatus(status).phrase, status=status, detail=detail, errors=list(faults))
    # Escaped to ASCII, since a refusal may quote text that cannot be encoded.
    return Response(json.dumps(problem.model_dump()), status, mimetype=MEDIA_TYPE)


def _fault(error: ErrorDetails) -> FieldFault:
    if not error["loc"]:
        return FieldFault(field="body", detail=str(Text("Send a JSON object.")))
    cause = _FIELD_CAUSES.get(error["type"]) or error.get("ctx", {}).get("error") or f"{error['msg']}."
    return FieldFault(field=".".join(map(str, error["loc"])), detail=str(cause))


def invalid(refusal: ValidationError) -> Response:
    return _problem(422, None, *map(_fault, refusal.errors()[:MOST_FAULTS]))


def _from_http(error: HTTPException) -> Response:
    status = error.code or 500
    response = _problem(status, _CAUSES.get(status, error.description))
    response.headers.extend([header for header in error.get_headers() if header[0] != "Content-Type"])
    return response


def problem_for(fault: Exception) -> Response:
    match fault:
        case InputError(field=field) if field:
            return _problem(
                fault.status, None, FieldFault(field=_FIELD_NAMES.get(field, field), detail=str(fault.message))
            )
        case RefusalError():
            return _problem(fault.status, fault.message)
        case HTTPException():
            return _from_http(fault)
        case sa.exc.OperationalError() | sa.exc.InterfaceError() | sa.exc.TimeoutError():
            cause = getattr(fault, "orig", fault)
            logger.error("The database failed during %s %s: %s", request.method, request.url_rule, cause)
            g.api_plant.session.invalidate()
            response = _problem(503)
            response.headers["Retry-After"] = "5"
            return response
    logger.error("%s %s failed", request.method, request.url_rule, exc_info=fault)
    return _problem(500)
