"""The JSON API: each route parses, calls the action that the pages call, and shows the result."""

from typing import Any

from flask.typing import ResponseReturnValue
from flask_openapi import OpenAPI

from beltwise.api import access, document, problems, routing


class Application(OpenAPI):
    """Under `/api/`, every fault becomes a problem document, whatever handlers the pages have set."""

    def __init__(self, import_name: str, **options: Any) -> None:
        super().__init__(import_name, doc_ui=False, validation_error_callback=problems.invalid, **options)

    def handle_user_exception(self, e: Exception) -> ResponseReturnValue:
        return problems.problem_for(e) if access.is_for_api() else super().handle_user_exception(e)


def install(app: Application) -> None:
    access.install(app)
    app.register_api(routing.blueprint())
    app.register_blueprint(document.blueprint)
