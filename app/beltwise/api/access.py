"""Who is calling. Only a bearer token counts, never a cookie, and a route that names no roles is refused."""

from contextlib import ExitStack

from flask import Flask, current_app, g, request
from werkzeug.datastructures import WWWAuthenticate
from werkzeug.exceptions import Unauthorized

from beltwise.api.parsing import check_request
from beltwise.plant.access import NOBODY, Actor
from beltwise.plant.context import Plant
from beltwise.plant.tokens import user_with_token
from beltwise.words import LANGUAGES, Reader, _, reading_as

PUBLIC_BLUEPRINT = "document"


def caller_plant() -> Plant:
    plant: Plant = g.api_plant
    return plant


def _caller(plant: Plant) -> Actor:
    """Read on every request, so that a revoked token, a changed role or a disabled user counts at once."""
    scheme, _space, token = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() != "bearer" or not token.strip():
        cause = _("Send a token as “Authorization: Bearer TOKEN”. Make one under My account.")
    elif user := user_with_token(plant, token.strip()):
        return Actor.of(user)
    else:
        cause = _("This token is wrong or revoked, or its user is disabled.")
    raise Unauthorized(cause, www_authenticate=WWWAuthenticate("bearer"))


def _guard() -> None:
    g.api_held = held = ExitStack()
    held.enter_context(reading_as(Reader(request.accept_languages.best_match(LANGUAGES, "en"))))
    if request.endpoint is None or request.blueprint == PUBLIC_BLUEPRINT or request.method == "OPTIONS":
        return
    g.api_plant = plant = held.enter_context(current_app.extensions["beltwise"].open(NOBODY))
    plant.act_as(_caller(plant))
    # Messages stay metric like the fields that they are about.
    held.enter_context(reading_as(Reader(request.accept_languages.best_match(LANGUAGES, plant.actor.reader.language))))
    plant.require(getattr(current_app.view_functions[request.endpoint], "token_roles", frozenset()))
    check_request()


def _let_go(_fault: BaseException | None) -> None:
    if "api_held" in g:
        g.pop("api_held").close()


def install(app: Flask) -> None:
    app.before_request(_guard)
    app.teardown_request(_let_go)
