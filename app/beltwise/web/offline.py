"""The installable app: its manifest and service worker, and the page for working without a signal."""

import hashlib
import json
from functools import cache

from flask import Blueprint, jsonify, request, url_for
from flask_wtf.csrf import generate_csrf
from werkzeug.wrappers import Response

from beltwise.plant.access import EVERYONE
from beltwise.plant.areas_to_take import areas_to_take, label_codes
from beltwise.records.register import Site
from beltwise.resources import STATIC
from beltwise.web import outbox
from beltwise.web.access import allow, anonymous, public
from beltwise.web.arguments import number_argument
from beltwise.web.current import current_plant
from beltwise.web.forms import no_store, page
from beltwise.web.navigation import Entry, Section
from beltwise.words import Text

blueprint = Blueprint("offline", __name__)
blueprint.before_app_request(outbox.read_as_filled_in)
blueprint.after_app_request(outbox.give_receipt)
NAVIGATION = [Entry(Section.PLANT, 90, Text("Work offline"), "offline.index", "offline")]
ICON_SIDES_PX = (192, 512)
# Served as one file each, which spares a weak signal several requests.
SCRIPTS = {
    "page": ("outbox", "pages", "keeper", "status", "forms", "wedge"),
    "worker": ("outbox", "pages", "worker"),
}


@cache
def _joined(name: str) -> str:
    return "\n".join((STATIC / "js" / "offline" / f"{part}.js").read_text(encoding="utf-8") for part in SCRIPTS[name])


@blueprint.app_template_global()
def offline_script_url() -> str:
    return url_for("offline.page_script", v=hashlib.sha256(_joined("page").encode()).hexdigest()[:10])


@blueprint.get("/offline/page.js")
@anonymous
def page_script() -> Response:
    lasting = {"Cache-Control": "public, max-age=31536000, immutable"}
    return Response(_joined("page"), mimetype="text/javascript", headers=lasting)


@blueprint.get("/offline")
@public
def index() -> Response:
    """Also what the service worker shows in place of a page that it has not stored."""
    plant = current_plant()
    return page("offline/index.html", areas=areas_to_take(plant) if plant.actor.may(EVERYONE) else [])


@blueprint.get("/offline/sites/<int:site_id>")
@allow(EVERYONE)
def area_pages(site_id: int) -> Response:
    plant = current_plant()
    codes = label_codes(plant, plant.get(Site, site_id), number_argument("area"))
    return no_store(jsonify([url_for("scan.label", code=code) for code in codes]))


@blueprint.get("/offline/session")
@public
def session() -> Response:
    """A form that has waited may outlive its CSRF token, and the login that it was filled in under."""
    return no_store(jsonify(user=current_plant().actor.id, csrf_token=generate_csrf()))


@blueprint.get("/service-worker.js")
@anonymous
def worker() -> Response:
    """Served from the root, which gives it every page as its scope."""
    addresses = {
        "root": f"{request.script_root}/",
        "session": url_for("offline.session"),
        "notStored": url_for("offline.index"),
    }
    response = Response(f"const ADDRESSES = {json.dumps(addresses)};\n{_joined('worker')}", mimetype="text/javascript")
    response.add_etag(weak=True)
    return response.make_conditional(request)


@blueprint.get("/manifest.webmanifest")
@anonymous
def manifest() -> Response:
    icons = [
        {"src": url_for("static", filename=f"icons/{side}.png"), "sizes": f"{side}x{side}", "type": "image/png"}
        for side in ICON_SIDES_PX
    ]
    response = jsonify(
        name="Beltwise",
        short_name="Beltwise",
        start_url=url_for("scanner.scan"),
        scope=f"{request.script_root}/",
        display="standalone",
        theme_color="#13222f",
        background_color="#13222f",
        icons=icons,
    )
    response.mimetype = "application/manifest+json"
    return response
