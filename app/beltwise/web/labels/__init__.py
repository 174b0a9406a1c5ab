"""Pages for printing labels."""

from flask import Blueprint

from beltwise.web.navigation import Entry, Section
from beltwise.words import Text

blueprint = Blueprint("labels", __name__, url_prefix="/labels")

NAVIGATION = [Entry(Section.PLANT, 40, Text("Labels"), "labels.choose", "label")]
