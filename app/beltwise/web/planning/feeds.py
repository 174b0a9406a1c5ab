"""A user's calendar feeds, and the feed itself."""

from flask import Blueprint, url_for
from werkzeug.wrappers import Response

from beltwise.plant.access import EVERYONE, PLANNERS
from beltwise.plant.schedule import feed
from beltwise.plant.settings import base_url
from beltwise.records.planning import CalendarFeed
from beltwise.web.access import allow, public
from beltwise.web.current import current_plant
from beltwise.web.fields import RadioField
from beltwise.web.forms import Done, Form, no_store, page, perform, submit
from beltwise.words import Text, _

blueprint = Blueprint("feeds", __name__)
_CONTENTS = {"own": Text("My jobs"), "all": Text("Every job at my sites")}


class FeedForm(Form):
    contents = RadioField(Text("What it shows"), _CONTENTS, required=True)


@blueprint.route("/planning/feeds", methods=["GET", "POST"])
@allow(EVERYONE)
def index() -> Response:
    plant = current_plant()
    form = FeedForm(data={"contents": "all" if plant.actor.may(PLANNERS) else "own"})
    made: list[str] = []

    def save() -> Done:
        secret = feed.add_feed(plant, only_own_jobs=form.contents.data == "own")
        made.append(f"{base_url(plant)}/calendar/{secret}.ics")
        return Done(url_for(".index"))

    answer = submit(form, save)
    # The address is shown in this reply alone, since a redirect would have to store it.
    if answer and not made:
        return answer
    return no_store(page("feeds/index.html", form=form, feeds=feed.own_feeds(plant), made=made, contents=_CONTENTS))


@blueprint.post("/planning/feeds/<int:feed_id>/revoke")
@allow(EVERYONE)
def revoke(feed_id: int) -> Response:
    def write() -> Done:
        feed.revoke_feed(current_plant(), current_plant().get(CalendarFeed, feed_id))
        return Done(url_for(".index"), _("That address no longer works."))

    return perform(write)


@blueprint.get("/calendar/<secret>.ics")
@public
def calendar(secret: str) -> Response:
    return no_store(Response(feed.calendar_for(current_plant(), secret), mimetype="text/calendar"))
