"""The API's own application. It shares the pages' database and limits, but none of their cookies or error pages."""

from flask import Flask
from flask_openapi.openapi import OpenAPI

from beltwise.api import access, document, problems, routing


def create_api(pages: Flask) -> OpenAPI:
    api = OpenAPI(__name__, static_folder=None, doc_ui=False, validation_error_callback=problems.invalid)
    api.extensions = pages.extensions
    api.config["MAX_CONTENT_LENGTH"] = pages.config["MAX_CONTENT_LENGTH"]
    api.url_map.converters.update(pages.url_map.converters)
    api.register_error_handler(Exception, problems.problem_for)
    access.install(api)
    api.register_api(routing.blueprint())
    api.register_blueprint(document.blueprint)
    return api
