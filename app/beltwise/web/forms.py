"""Carrying out a form: one transaction, once only, with any refusal shown beside the field that caused it."""

import json
import secrets
from collections.abc import Callable
from typing import Any, NamedTuple

import wtforms
from flask import flash, g, make_response, redirect, render_template, request
from werkzeug.datastructures import CombinedMultiDict
from werkzeug.wrappers import Response

from beltwise.plant.once import KeyReusedError, once
from beltwise.web.current import current_plant
from beltwise.words import InputError, _


class Done(NamedTuple):
    """Where to go after a write, and what to say there."""

    url: str
    message: str = ""


class Form(wtforms.Form):
    """Reads the posted values by itself. Give it `obj` or `data` on every request: see `ParsedField`."""

    def __init__(self, formdata: Any = None, **sources: Any) -> None:
        if formdata is None and request.method == "POST":
            formdata = CombinedMultiDict([request.files, request.form])
        super().__init__(formdata, **sources)

    def values(self, *names: str) -> dict[str, Any]:
        return {name: self[name].data for name in names if name in self}

    def refuse(self, fault: InputError) -> None:
        field = self._fields.get(fault.field)
        if field is None or field.flags.hidden:
            self.form_errors.append(str(fault.message))
        else:
            field.errors = [*field.errors, str(fault.message)]
        g.form_status = fault.status


def new_write_key() -> str:
    return secrets.token_urlsafe(16)


def _is_content(name: str) -> bool:
    # A password would be easier to guess from the content's quick digest than from its own slow one.
    return name not in {"csrf_token", "once"} and "password" not in name


def perform(write: Callable[[], Done]) -> Response:
    """For a post with nothing typed to keep, such as a button. A repeat gets the first answer."""
    posted = [(name, values) for name, values in sorted(request.form.lists()) if _is_content(name)]
    files = [(name, upload.filename) for name, upload in request.files.items(multi=True)]
    url, message = once(current_plant(), request.form.get("once"), json.dumps([request.path, posted, files]), write)
    if message:
        flash(message)
    if is_htmx():
        return Response(status=204, headers={"HX-Redirect": url})
    return redirect(url, 303)


def submit(form: Form, write: Callable[[], Done]) -> Response | None:
    """Carries out a valid post. None means that the form is to be shown, with its errors if it has any."""
    if request.method != "POST":
        return None
    if not form.validate():
        g.form_status = 422
        return None
    try:
        return perform(write)
    except KeyReusedError:
        form.form_errors.append(_("This form has been saved once already. Send it again to save these values too."))
        g.form_status = 409
    except InputError as fault:
        form.refuse(fault)
    return None


def page(template: str, **context: object) -> Response:
    """Renders a page, with a 4xx status if a form was refused."""
    return make_response(render_template(template, **context), g.get("form_status", 200))


def is_htmx() -> bool:
    """Whether htmx wants a fragment rather than a whole page."""
    return request.headers.get("HX-Request-Type") == "partial"


def no_store(response: Response) -> Response:
    """For a page that shows a secret, which neither the browser nor the offline app may keep."""
    response.headers["Cache-Control"] = "no-store"
    return response
