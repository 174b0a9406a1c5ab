"""The pages: each view authorises, parses, calls one action and responds."""

import importlib
import pkgutil

from flask import Flask
from werkzeug.routing import IntegerConverter, Map

from beltwise.records.base import LARGEST_ID
from beltwise.web import access, assets, errors, headers, navigation, templating
from beltwise.web.current import close_plant

LARGEST_REQUEST_BYTES = 2_000_000


class _IdConverter(IntegerConverter):
    def __init__(self, url_map: Map) -> None:
        super().__init__(url_map, max=LARGEST_ID)


def install(app: Flask) -> None:
    """Adds every module here that has a `blueprint`, and its `NAVIGATION`."""
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST_BYTES
    app.url_map.converters["int"] = _IdConverter
    for part in (access, assets, errors, headers, templating):
        part.install(app)
    app.teardown_request(close_plant)
    # Every module is imported first: a blueprint cannot gain routes once it is registered.
    modules = [importlib.import_module(found.name) for found in pkgutil.walk_packages(__path__, f"{__name__}.")]
    for blueprint in dict.fromkeys(module.blueprint for module in modules if hasattr(module, "blueprint")):
        app.register_blueprint(blueprint)
    entries = [entry for module in modules for entry in getattr(module, "NAVIGATION", ())]
    app.extensions["navigation"] = navigation.in_menu_order(entries)
