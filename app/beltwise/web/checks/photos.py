"""A check's photos: adding more, showing one, and removing it."""

from flask import abort, request, url_for
from werkzeug.wrappers import Response

from beltwise.plant.access import CREW, EVERYONE
from beltwise.plant.checks import history, photos
from beltwise.records.checks import Photo, Reading
from beltwise.web.access import accepts_up_to, allow
from beltwise.web.checks import blueprint
from beltwise.web.checks.forms import LARGEST_FORM_BYTES, PhotosForm
from beltwise.web.current import current_plant
from beltwise.web.forms import Done, page, perform, submit
from beltwise.words import _


def _kept(photo_id: int) -> Photo:
    stored = current_plant().get(Photo, photo_id)
    return abort(404) if stored.removed_at else stored


def _as_it_stands(reading_id: int) -> Reading:
    """The check, after any corrections."""
    plant = current_plant()
    reading = plant.get(Reading, reading_id)
    while later := history.correction_of(plant, reading):
        reading = later
    return reading


@blueprint.route("/readings/<int:reading_id>/photos", methods=["GET", "POST"])
@allow(CREW)
@accepts_up_to(LARGEST_FORM_BYTES)
def add_photos(reading_id: int) -> Response:
    reading, form = _as_it_stands(reading_id), PhotosForm()

    def write() -> Done:
        photos.add_photos(current_plant(), reading, form.images)
        return Done(url_for("checks.show", reading_id=reading.id), _("Saved."))

    return submit(form, write) or page("checks/add_photos.html", form=form, reading=reading)


@blueprint.get("/photos/<int:photo_id>")
@allow(EVERYONE)
def photo_page(photo_id: int) -> Response:
    stored = _kept(photo_id)
    may_remove = photos.may_remove(current_plant(), stored)
    return page("checks/photo.html", photo=stored, reading=_as_it_stands(stored.reading_id), may_remove=may_remove)


@blueprint.get("/photos/<int:photo_id>.jpg")
@allow(EVERYONE)
def photo(photo_id: int) -> Response:
    stored = _kept(photo_id)
    response = Response(stored.thumbnail if request.args.get("small") else stored.jpeg, mimetype="image/jpeg")
    response.add_etag()
    return response.make_conditional(request)


@blueprint.post("/photos/<int:photo_id>/remove")
@allow(CREW)
def remove_photo(photo_id: int) -> Response:
    def write() -> Done:
        stored = current_plant().get(Photo, photo_id)
        photos.remove_photo(current_plant(), stored)
        return Done(url_for("checks.show", reading_id=_as_it_stands(stored.reading_id).id), _("The photo is removed."))

    return perform(write)
