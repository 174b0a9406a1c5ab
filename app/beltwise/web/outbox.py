"""The server's side of a phone's outbox: when a form was filled in, in which units, and a receipt for it."""

from datetime import datetime, timedelta

from flask import request, session
from werkzeug.wrappers import Response

from beltwise.web.access import read_as
from beltwise.words import LANGUAGES, Reader, Units

AGE_HEADER = "Beltwise-Age-Ms"
LONGEST_WAIT = timedelta(days=366)
# Past this the fitter has moved on, and "Saved" would appear on some unrelated page.
MESSAGE_LASTS = timedelta(seconds=10)


def time_in_outbox() -> timedelta | None:
    """How long ago the form was filled in; None if it was posted the plain way."""
    age_ms = request.headers.get(AGE_HEADER, type=int)
    if age_ms is None:
        return None
    return timedelta(milliseconds=min(max(age_ms, 0), LONGEST_WAIT // timedelta(milliseconds=1)))


def filled_in_at(now: datetime) -> datetime:
    return now - (time_in_outbox() or timedelta())


def read_as_filled_in() -> None:
    """The person may have chosen other units since. The figures are still in those that the form showed."""
    language, _space, units = request.headers.get("Beltwise-Reader", "").partition(" ")
    if language in LANGUAGES and units in list(Units):
        read_as(Reader(language, Units(units)))


def give_receipt(response: Response) -> Response:
    """A script cannot read a redirect without following it, so the outbox gets the address in a header."""
    waited = time_in_outbox()
    if waited is None or request.method != "POST" or response.status_code not in {302, 303}:
        return response
    if waited > MESSAGE_LASTS:
        session.pop("_flashes", None)
    response.status_code = 204
    response.headers["Beltwise-Next"] = response.headers.pop("Location")
    return response
