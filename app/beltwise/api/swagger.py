"""The page that shows the OpenAPI document. The Swagger plugin's own needs inline script, so we use its files."""

from importlib.resources import files

from flask import Blueprint, render_template, send_from_directory
from werkzeug.wrappers import Response

PREFIX = "/api/v1"
blueprint = Blueprint("api_docs", __name__, url_prefix=PREFIX)
_FOLDERS = {"swagger-ui.css": "css", "swagger-ui-bundle.js": "js"}


@blueprint.get("/docs")
def page() -> str:
    return render_template("api/docs.html")


@blueprint.get(f"/docs/<any{tuple(_FOLDERS)}:name>")
def swagger_file(name: str) -> Response:
    folder = files("flask_openapi_swagger") / "templates" / "swagger" / _FOLDERS[name]
    return send_from_directory(str(folder), name, mimetype="text/css" if name.endswith(".css") else "text/javascript")
