"""The plant-wide audit: every drive's findings, and accepting one."""

from flask import Blueprint, request, url_for
from werkzeug.wrappers import Response
from wtforms import HiddenField

from beltwise.engineering import Family, Severity
from beltwise.exchange.lists.findings import finding_filter
from beltwise.plant import places
from beltwise.plant.access import EVERYONE, PLANNERS
from beltwise.plant.findings import listing
from beltwise.plant.findings.storing import is_stale
from beltwise.plant.findings.titles import title_of
from beltwise.plant.machine_list import has_machines
from beltwise.web.access import allow
from beltwise.web.arguments import page_number, return_url
from beltwise.web.current import current_plant
from beltwise.web.fields import NoteField
from beltwise.web.forms import Done, Form, page, perform, submit
from beltwise.web.navigation import Entry, Section
from beltwise.words import Text, _

blueprint = Blueprint("audit", __name__, url_prefix="/audit")
NAVIGATION = [Entry(Section.ENGINEERING, 30, Text("Audit"), "audit.index", "shield")]
_TONES = {Severity.DANGER: "bad", Severity.WARNING: "warn", Severity.INFO: "info"}


class AcceptForm(Form):
    reason = NoteField(Text("Why it is accepted"), Text("Everyone can read this, with your name and today's date."))
    seen = HiddenField()


@blueprint.get("")
@allow(EVERYONE)
def index() -> Response:
    plant = current_plant()
    given = {name: value for name, value in request.args.items() if value}
    wanted = finding_filter(given)
    any_machines = has_machines(plant)
    return page(
        "audit/index.html",
        audit=listing.audit(plant, wanted, page_number()),
        wanted=wanted,
        filtered=wanted != listing.FindingFilter(),
        any_machines=any_machines,
        stale=any_machines and is_stale(plant),
        sites=places.sites(plant),
        areas=places.areas(plant),
        families=[(family.value, family.label) for family in Family],
        tones=_TONES,
        title_of=title_of,
    )


@blueprint.route("/<int:drive_id>/<code>/accept", methods=["GET", "POST"])
@allow(PLANNERS)
def accept(drive_id: int, code: str) -> Response:
    plant = current_plant()
    row = listing.one_finding(plant, drive_id, code)
    form = AcceptForm(data={"seen": row.fingerprint})
    back = return_url(url_for(".index"))

    def save() -> Done:
        listing.accept(plant, drive_id, code, form.reason.data, form.seen.data)
        return Done(back, _("Accepted for {tag}.", tag=row.tag))

    if done := submit(form, save):
        return done
    # The page now shows the finding as it stands, so that is what a second send accepts.
    form.seen.data = row.fingerprint
    return page("audit/accept.html", form=form, row=row, back=back, tones=_TONES, title_of=title_of)


@blueprint.post("/<int:drive_id>/<code>/reopen")
@allow(PLANNERS)
def reopen(drive_id: int, code: str) -> Response:
    def save() -> Done:
        listing.reopen(current_plant(), drive_id, code)
        return Done(return_url(url_for(".index")), _("The finding is open again."))

    return perform(save)
