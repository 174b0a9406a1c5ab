"""A reading's verdict, a drive's history, and the last readings for other pages to show."""

from datetime import timedelta
from zoneinfo import ZoneInfo

from flask import render_template, request, url_for
from flask.blueprints import BlueprintSetupState
from markupsafe import Markup
from werkzeug.wrappers import Response

from beltwise.drawing.forecast import forecast_layers
from beltwise.drawing.readings import reading_chart
from beltwise.engineering.assessment import Measure
from beltwise.engineering.verdict import is_misaligned
from beltwise.plant import labels
from beltwise.plant.access import EVERYONE
from beltwise.plant.checks import advice, history, photos
from beltwise.plant.checks import timeline as timelines
from beltwise.plant.checks.recording import target_has_changed
from beltwise.plant.installations import REMOVAL_REASONS
from beltwise.records.checks import Reading
from beltwise.records.register import Drive
from beltwise.web.access import allow
from beltwise.web.arguments import page_number
from beltwise.web.checks import blueprint
from beltwise.web.current import current_plant
from beltwise.web.forms import page


@blueprint.record_once
def _add_wording(setup: BlueprintSetupState) -> None:
    setup.app.jinja_env.globals.update(check_words=advice, is_misaligned=is_misaligned)


@blueprint.app_template_global()
def reading_unit(reading: Reading) -> str:
    return Measure(str(reading.method)).unit


@blueprint.app_template_global()
def latest_checks(drive: Drive) -> Markup:
    """One query. It shows no name, note or photo, so it is fit for a page that needs no login."""
    readings = history.latest_readings(current_plant(), drive)
    return Markup(render_template("checks/_latest.html", drive=drive, readings=readings))


@blueprint.app_template_global()
def scanned_page(drive: Drive) -> str:
    """The way back from a check, since it is the page that a phone is sure to have stored."""
    return url_for("scan.label", code=labels.first_codes(current_plant(), [drive.machine_id])[drive.machine_id])


@blueprint.app_template_global()
def changed_ms_ago(drive: Drive) -> int:
    """Tells a phone which of its stored pages may show an earlier target."""
    changed_at = max(row.updated_at for row in (drive, drive.installation) if row)
    return max(0, (current_plant().now - changed_at) // timedelta(milliseconds=1))


@blueprint.get("/readings/<int:reading_id>")
@allow(EVERYONE)
def show(reading_id: int) -> Response:
    plant = current_plant()
    reading = plant.get(Reading, reading_id)
    return page(
        "checks/show.html",
        reading=reading,
        drive=reading.drive,
        correction=history.correction_of(plant, reading),
        is_latest=reading.standing and history.latest_reading(plant, reading.drive) is reading,
        target_has_changed=target_has_changed(plant, reading),
        photos=photos.through_corrections(plant, reading),
    )


@blueprint.get("/drives/<int:drive_id>/history")
@allow(EVERYONE)
def timeline(drive_id: int) -> Response:
    plant = current_plant()
    drive = plant.get(Drive, drive_id)
    events = timelines.timeline(plant, drive, page_number())
    charted = timelines.readings_to_chart(plant, drive)
    measure = next((each for each in charted if each == request.args.get("method")), next(iter(charted), None))
    chart = None
    if measure:
        zone = ZoneInfo(drive.machine.site.time_zone)
        installations = history.installations_of(plant, drive)
        chart = reading_chart(charted[measure], installations, zone, forecast_layers(plant, drive, measure))
    return page(
        "checks/timeline.html",
        drive=drive,
        events=events,
        chart=chart,
        measure=measure,
        measures=list(charted),
        photo_ids=photos.photo_ids(plant, [event.row.id for event in events if event.kind == "reading"]),
        removal_reasons=REMOVAL_REASONS,
    )
