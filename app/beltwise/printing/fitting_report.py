"""The fitting report, to file or to keep in a sleeve on the machine."""

from beltwise.engineering.assessment import LOCK_OUT
from beltwise.plant.fitting.report import Report
from beltwise.printing.documents import Document, render_document
from beltwise.words import _


def fitting_report(report: Report) -> Document:
    title = _("Fitting report: {drive}", drive=report.fitting.drive.title)
    return render_document("print/fitting_report.html", title=title, report=report, lock_out=LOCK_OUT)
