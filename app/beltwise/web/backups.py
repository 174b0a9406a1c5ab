"""The admin's page for backups."""

import tempfile

from flask import Blueprint, send_file, url_for
from werkzeug.wrappers import Response

from beltwise.exchange.backup.taking import note_backup, write_backup
from beltwise.plant import backups
from beltwise.plant.access import ADMINS
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.web.fields import WholeField
from beltwise.web.forms import Done, Form, no_store, page, submit
from beltwise.words import Text, _

blueprint = Blueprint("backups", __name__, url_prefix="/admin/backups")


class RetentionForm(Form):
    kept = WholeField(Text("Daily backups to keep"), Text("0 turns the daily backup off."), required=True)


@blueprint.route("", methods=["GET", "POST"])
@allow(ADMINS)
def index() -> Response:
    plant = current_plant()
    form = RetentionForm(kept=backups.daily_backups_kept(plant))

    def save() -> Done:
        backups.keep_daily_backups(plant, form.kept.data)
        return Done(url_for(".index"), _("Saved."))

    folder = plant.database.environment.effective_backup_dir
    return submit(form, save) or page("backups/index.html", form=form, runs=backups.recent_runs(plant), folder=folder)


@blueprint.post("/download")
@allow(ADMINS)
def download() -> Response:
    plant = current_plant()
    name = f"beltwise-{plant.today()}.zip"
    file = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
    write_backup(plant, file)
    note_backup(plant, name, file.tell())
    file.seek(0)
    return no_store(send_file(file, "application/zip", as_attachment=True, download_name=name))
