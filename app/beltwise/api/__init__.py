"""The JSON API: each route parses, calls the action that the pages call, and shows the result."""

from functools import cache
from threading import Lock

from flask import Flask, request
from werkzeug.wrappers import Response

from beltwise.api import swagger


def install(app: Flask) -> None:
    """Hands all of `/api/` to an application of its own, built on first use: many plants never call it."""
    building = Lock()

    @cache
    def build() -> Flask:
        from beltwise.api.application import create_api

        return create_api(app)

    @app.before_request
    def hand_over() -> Response | None:
        if not request.path.startswith("/api/") or request.blueprint == swagger.blueprint.name:
            return None
        with building:
            api = build()
        return Response.from_app(api, request.environ, buffered=True)

    app.register_blueprint(swagger.blueprint)
