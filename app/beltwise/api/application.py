"""The API's own application. It shares the pages' database and limits, but none of their cookies or error pages."""

from flask import Flask, g, request
from flask_openapi.openapi import OpenAPI
from werkzeug.wrappers import Response

from beltwise.api import access, document, problems, routing


def _name_for_the_log(response: Response) -> Response:
    """The outer application writes the log, and knows neither the route nor the token's user."""
    if (named := request.environ.get("beltwise.log")) is not None:
        named.update(route=request.url_rule, user_id=g.api_plant.actor.id if "api_plant" in g else None)
    return response


def create_api(pages: Flask) -> OpenAPI:
    api = OpenAPI(__name__, static_folder=None, doc_ui=False, validation_error_callback=problems.invalid)
    api.extensions = pages.extensions
    api.config["MAX_CONTENT_LENGTH"] = pages.config["MAX_CONTENT_LENGTH"]
    api.url_map.converters.update(pages.url_map.converters)
    api.register_error_handler(Exception, problems.problem_for)
    access.install(api)
    api.after_request(_name_for_the_log)
    api.register_api(routing.blueprint())
    api.register_blueprint(document.blueprint)
    return api
