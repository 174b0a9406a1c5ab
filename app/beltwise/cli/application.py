"""Builds the web application."""

import gc

from flask import Flask
from werkzeug.middleware.proxy_fix import ProxyFix

from beltwise import api, web
from beltwise.cli import ALLOCATIONS_A_COLLECTION
from beltwise.plant.context import Database
from beltwise.plant.settings import secret_key
from beltwise.resources import TEMPLATES


def create_app(database: Database, *, demo: bool = False) -> Flask:
    """`database` must be migrated. `demo` offers a login for each role with no password."""
    app = Flask("beltwise", template_folder=TEMPLATES, static_folder=None)
    app.extensions["beltwise"] = database
    app.config["DEMO"] = demo
    with database.open() as plant:
        app.secret_key = secret_key(plant)
    web.install(app)
    api.install(app)
    if proxies := database.environment.trusted_proxies:
        app.wsgi_app = ProxyFix(  # type: ignore[method-assign]
            app.wsgi_app, x_for=proxies, x_proto=1, x_host=1, x_prefix=1
        )
    # What is loaded by now lives as long as the server. A page that reads every drive would keep searching it.
    gc.set_threshold(ALLOCATIONS_A_COLLECTION)
    gc.freeze()
    return app
