"""Settings that an admin can change, and secrets. Both live in the database, so that every server sees the same."""

import ipaddress
import re
import secrets
from dataclasses import asdict, dataclass, fields
from typing import Any
from urllib.parse import urlsplit

from sqlmodel import select

from beltwise.plant import validate
from beltwise.plant.access import ADMINS
from beltwise.plant.context import Plant, action
from beltwise.records.housekeeping import Secret, Setting
from beltwise.words import InputError, Text

FALLBACK_BASE_URL = "http://localhost:8000"
_WEB_ADDRESS = re.compile(
    r"https?://([a-z0-9_.-]+|\[[0-9a-f:]+\])(:\d{1,5})?(/[a-z0-9._~/-]*)?", re.IGNORECASE | re.ASCII
)


@dataclass(frozen=True)
class PlantSettings:
    name: str = ""
    time_zone: str = "UTC"
    base_url: str = FALLBACK_BASE_URL
    public_scans: bool = True


def read_setting(plant: Plant, name: str, default: Any = None) -> Any:
    return plant.stored_settings.get(name, default)


def write_setting(plant: Plant, name: str, value: object) -> None:
    """For use inside an action. The value must be JSON."""
    row = plant.first(select(Setting).where(Setting.name == name)) or Setting(name=name)
    row.value = value
    plant.add(row)
    plant.stored_settings[name] = value


def read_secret(plant: Plant, name: str) -> str | None:
    return plant.first(select(Secret.value).where(Secret.name == name))


def write_secret(plant: Plant, name: str, value: str) -> None:
    """For use inside an action."""
    row = plant.first(select(Secret).where(Secret.name == name)) or Secret(name=name, value=value)
    row.value = value
    plant.add(row)


def secret_key(plant: Plant) -> str:
    """The key that signs cookies and links, generated on first use."""
    key = plant.database.environment.secret_key or read_secret(plant, "secret_key")
    if key is None:
        with plant.writing():
            key = read_secret(plant, "secret_key") or secrets.token_urlsafe(48)
            write_secret(plant, "secret_key", key)
    return key


def plant_settings(plant: Plant) -> PlantSettings:
    values = {field.name: read_setting(plant, field.name, field.default) for field in fields(PlantSettings)}
    if address := plant.database.environment.base_url:
        values["base_url"] = clean_base_url(address, "BELTWISE_BASE_URL")
    return PlantSettings(**values)


def base_url(plant: Plant) -> str:
    """The address that phones use, with no slash at its end. It never comes from a request."""
    return plant_settings(plant).base_url


def clean_base_url(address: str, field: str = "base_url") -> str:
    address = validate.line(field, address, longest=120, required=True).rstrip("/")
    if not _WEB_ADDRESS.fullmatch(address):
        raise InputError(
            field, Text("“{address}” is not a web address. Write it like http://192.168.1.20:8000.", address=address)
        )
    return address


def phones_can_reach(address: str) -> bool:
    """False for an address that means "this computer", which on a phone is the phone."""
    host = urlsplit(address).hostname or ""
    try:
        number = ipaddress.ip_address(host)
    except ValueError:
        return not (host in {"", "localhost"} or host.endswith(".localhost"))
    return not (number.is_loopback or number.is_unspecified)


@action(ADMINS)
def change_settings(plant: Plant, settings: PlantSettings) -> None:
    checked = PlantSettings(
        name=validate.line("name", settings.name, longest=80, required=True),
        time_zone=validate.time_zone("time_zone", settings.time_zone),
        base_url=clean_base_url(settings.base_url),
        public_scans=settings.public_scans,
    )
    for name, value in asdict(checked).items():
        write_setting(plant, name, value)
