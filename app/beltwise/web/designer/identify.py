"""Name a V-belt whose print has worn off."""

from werkzeug.wrappers import Response

from beltwise.engineering.inputs import inputs_of
from beltwise.engineering.v import identify as worn_belts
from beltwise.plant.access import EVERYONE
from beltwise.web.access import allow
from beltwise.web.designer import blueprint, tabs
from beltwise.web.designer.forms import question_form
from beltwise.web.drive_fields import to_query
from beltwise.web.forms import page

_FORM = question_form(worn_belts.WornBelt, inputs_of(worn_belts.WornBelt))


@blueprint.get("/worn-belt")
@allow(EVERYONE)
def identify() -> Response:
    form = _FORM({})
    matches = form.answer(lambda values: worn_belts.identify(worn_belts.WornBelt(**values))) if form.asked else None
    return page(
        "designer/identify.html",
        form=form,
        matches=matches,
        no_match=worn_belts.NO_MATCH,
        tabs=tabs("identify"),
        to_query=to_query,
    )
