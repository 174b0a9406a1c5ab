"""The demo plant, with one of each record that it lacks, so that every route has something to show."""

from sqlmodel import col, select

from beltwise.demo import fill_showcase
from beltwise.exchange.imports.uploads import add_upload
from beltwise.exchange.loggers.uploads import keep_upload
from beltwise.plant import attachments, tokens
from beltwise.plant.access import Actor
from beltwise.plant.digest import channels
from beltwise.plant.schedule import feed
from beltwise.plant.settings import PlantSettings, change_settings, secret_key
from beltwise.plant.work_packs import make_pack
from beltwise.printing.custom_sheets import add_sheet
from beltwise.printing.jobs import queue_labels
from beltwise.printing.labels import LabelFormat, PrintSetup, Sheet
from beltwise.records.accounts import Role, User
from beltwise.records.checks import Photo, Reading
from beltwise.records.diagnosis import OwnSymptom
from beltwise.records.labels import Label
from beltwise.records.planning import DeliveryState, DigestDelivery, MailSecurity
from beltwise.records.printings import PrintFile, PrintState
from beltwise.records.register import Drive
from beltwise.records.schedule import Job
from beltwise.records.stock import Stocktake
from beltwise.records.stores import Store
from tests.support.plants import BASE_URL, user_for
from tests.support.uploads import jpeg_bytes

NORTH, SOUTH = 1, 2
BLANK_CODE = "B7ANK000"
_SHEET = Sheet("Roll", 100, 50, 100, 50)
_LOGGER_FILE = b"time,temperature_c,humidity_pct\n2020-01-13 08:00,18.5,50\n2020-01-13 09:00,18.7,51\n"
_DRIVES_FILE = b"tag,name,site,belt\nP-101,Renamed by an import,North works,B60\nNEW-1,New,North works,B59\n"


def _add_own_records(plant):
    """What only its maker may see."""
    feed.add_feed(plant, only_own_jobs=False)
    if plant.actor.role is not Role.VIEWER:
        label = plant.first(select(Label).where(Label.machine_id > 0))
        job = queue_labels(plant, [label.id], PrintSetup(_SHEET, LabelFormat.SVG), True)
        job.state, job.file_format = PrintState.DONE, LabelFormat.SVG
        plant.add(PrintFile(job_id=job.id, data=b"<svg/>"))
    if plant.actor.role in (Role.PLANNER, Role.ADMIN):
        add_upload(plant, "drives", "drives.csv", _DRIVES_FILE)
    if plant.actor.role is Role.STOREKEEPER:
        add_upload(plant, "stock", "stock.csv", b"belt,quantity,store\nB59,2,Main store\n")


def _add_missing_records(plant, mail_port):
    for store in plant.all(select(Store)):
        keep_upload(plant, store, "logger.csv", _LOGGER_FILE)
        plant.add(Stocktake(store_id=store.id, started_at=plant.now))
    reading = plant.first(select(Reading).where(Reading.drive_id == 1))
    plant.add(Photo(reading_id=reading.id, jpeg=jpeg_bytes(), thumbnail=jpeg_bytes()))
    attachments.attach(plant, plant.get(Drive, 1), "Pump manual", pdf=b"%PDF-1.4")
    attachments.attach(plant, "B59", "Belt leaflet", url="https://maker.example/b59")
    plant.add(Label(code=BLANK_CODE, created_at=plant.now))
    plant.add(OwnSymptom(title="Smells of rubber", families=["flat"]))
    make_pack(plant, plant.all(select(Job.id).where(col(Job.drive_id).in_([1, 2, 13, 14, 15]))))
    add_sheet(plant, _SHEET)
    email = channels.Email(
        recipients="office@plant.example",
        sender="belts@plant.example",
        smtp_host="127.0.0.1",
        smtp_port=mail_port,
        smtp_security=MailSecurity.NONE,
    )
    channel = channels.save_channel(plant, None, channels.Timing(name="Office"), email)
    plant.add(DigestDelivery(channel_id=channel.id, day=plant.today(), state=DeliveryState.FAILED, tried_at=plant.now))


def build(database, mail_port):
    """Returns an API token for each user's id."""
    with database.open() as plant:
        secret_key(plant)
        change_settings(plant, PlantSettings("Test plant", "UTC", BASE_URL))
        fill_showcase(plant)
        with plant.writing():
            _add_missing_records(plant, mail_port)
    made = {}
    for user in [user_for(database, role, site_ids) for site_ids in (None, [SOUTH]) for role in Role]:
        with database.open(Actor.of(user)) as plant, plant.writing():
            made[user.id] = tokens.add_token(plant, plant.get(User, user.id))
            _add_own_records(plant)
    return made
