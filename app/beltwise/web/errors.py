"""Pages for when a request cannot be carried out. Where something was typed, the page keeps it to send again."""

import logging

import sqlalchemy as sa
from flask import Flask, current_app, g, make_response, redirect, render_template, request, url_for
from flask_wtf.csrf import CSRFError
from werkzeug.exceptions import HTTPException, InternalServerError
from werkzeug.wrappers import Response

from beltwise.web.arguments import here
from beltwise.web.current import current_plant
from beltwise.web.forms import is_htmx, no_store
from beltwise.words import RefusalError, Text

logger = logging.getLogger(__name__)

_TITLES = {
    401: Text("You are logged out"),
    403: Text("Not allowed"),
    404: Text("Not found"),
    413: Text("Too large"),
    500: Text("Something went wrong"),
    503: Text("The database is not answering"),
}
_CAUSES = {
    401: Text("Log in again in another tab, then come back and send this again."),
    403: Text("Your role does not allow this."),
    404: Text("There is no page at this address."),
    413: Text("That is more than this page takes. Go back, and send a smaller file."),
    500: Text("The fault is in the server's log. Try again, and tell an admin if it happens twice."),
    503: Text("It may be busy, restarting or out of disk space. Try again in a moment: nothing is recorded twice."),
}


def _typed() -> list[tuple[str, str]]:
    """What was posted, unless another site posted it: offering to send that again would defeat the CSRF token."""
    origin = request.headers.get("Origin", request.host_url).partition("://")[2].rstrip("/")
    ours = request.headers.get("Sec-Fetch-Site", "same-origin" if origin == request.host else "") == "same-origin"
    if request.method != "POST" or not ours:
        return []
    # The request may have failed before its view's own limit was set, and a check with photos is over the usual one.
    view = current_app.view_functions.get(request.endpoint or "")
    request.max_content_length = getattr(view, "largest_request_bytes", request.max_content_length)
    try:
        posted = list(request.form.items(multi=True))
    except (HTTPException, OSError):
        return []
    return [(name, value) for name, value in posted if name != "csrf_token" and "password" not in name]


def _error_page(status: int, cause: object = None, *, keep_typed: bool = False) -> Response:
    # The database may be what failed, so this page is built without it.
    g.without_database = True
    body = render_template(
        "errors/_message.html" if is_htmx() else "errors/error.html",
        status=status,
        title=_TITLES.get(status, Text("That cannot be done")),
        cause=cause or _CAUSES.get(status, Text("The request was not understood. Go back and try again.")),
        typed=_typed() if keep_typed else [],
    )
    return no_store(make_response(body, status))


def _http_error(error: HTTPException) -> Response:
    if error.code == 401 and request.method != "POST":
        if is_htmx():
            return Response(status=401, headers={"HX-Refresh": "true"})
        return redirect(url_for("login.log_in", next=here()))
    if isinstance(error, CSRFError):
        return _error_page(400, Text("This form had expired, so nothing was saved."), keep_typed=True)
    return _error_page(error.code or 500, keep_typed=error.code == 401 or isinstance(error, InternalServerError))


def _refusal(refusal: RefusalError) -> Response:
    return _error_page(refusal.status, refusal.message)


def _database_fault(fault: Exception) -> Response:
    logger.error(
        "The database failed during %s %s: %s", request.method, request.url_rule, getattr(fault, "orig", fault)
    )
    current_plant().session.invalidate()
    response = _error_page(503, keep_typed=True)
    response.headers["Retry-After"] = "5"
    return response


def install(app: Flask) -> None:
    app.register_error_handler(HTTPException, _http_error)
    app.register_error_handler(RefusalError, _refusal)
    for fault in (sa.exc.OperationalError, sa.exc.InterfaceError, sa.exc.TimeoutError):
        app.register_error_handler(fault, _database_fault)
