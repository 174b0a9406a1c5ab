"""Users and their passwords."""

import secrets
from collections.abc import Sequence

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError
from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.plant import places, validate
from beltwise.plant.access import ADMINS, EVERYONE, SYSTEM
from beltwise.plant.context import Plant, action, expect_version
from beltwise.plant.settings import PlantSettings, change_settings, read_setting
from beltwise.records.accounts import Role, User
from beltwise.records.register import Site
from beltwise.words import LANGUAGES, ConflictError, InputError, Reader, Text, current_reader

SHORTEST_PASSWORD = 8
LONGEST_PASSWORD = 256
# OWASP's setting for Argon2id. The library's own takes 64 MB for each login, too much for a small server.
_HASHER = PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)


def _as_bytes(password: str) -> bytes:
    return password.encode(errors="backslashreplace")


def hash_password(password: str) -> str:
    if not SHORTEST_PASSWORD <= len(password) <= LONGEST_PASSWORD:
        raise InputError(
            "password", Text("Use {least} to {most} characters.", least=SHORTEST_PASSWORD, most=LONGEST_PASSWORD)
        )
    return _HASHER.hash(_as_bytes(password))


def password_matches(user: User | None, password: str) -> bool:
    if user is None:
        # An unknown name takes as long as a wrong password, so the wait gives no names away.
        _HASHER.hash(_as_bytes(password))
        return False
    try:
        return _HASHER.verify(user.password_hash, _as_bytes(password))
    except (VerificationError, InvalidHashError):
        return False


def find_user(plant: Plant, name: str) -> User | None:
    return plant.first(select(User).where(User.name_key == validate.key_of(validate.line("name", name))))


def user_named(plant: Plant, name: str) -> User:
    user = find_user(plant, name)
    if user is None:
        raise InputError("name", Text("There is no user called “{name}”.", name=name))
    return user


def all_users() -> SelectOfScalar[User]:
    return select(User).order_by(col(User.disabled), col(User.name_key))


def active_users(plant: Plant, roles: frozenset[Role] = EVERYONE) -> list[User]:
    query = select(User).where(col(User.role).in_(roles), ~col(User.disabled))
    return plant.all(query.order_by(col(User.name_key)))


def has_admin(plant: Plant) -> bool:
    return plant.first(select(User.id).where(User.role == Role.ADMIN)) is not None


def _free_name(plant: Plant, name: str, user: User | None = None) -> str:
    name = validate.line("name", name, longest=60, required=True)
    if find_user(plant, name) not in (None, user):
        raise InputError("name", Text("There is already a user called “{name}”.", name=name))
    return name


def _checked_sites(plant: Plant, site_ids: Sequence[int] | None) -> list[int] | None:
    return sorted({plant.get(Site, site_id, "site_ids").id for site_id in site_ids}) if site_ids else None


@action(ADMINS)
def add_user(plant: Plant, name: str, role: Role, password: str, site_ids: Sequence[int] | None = None) -> User:
    name = _free_name(plant, name)
    user = User(
        name=name,
        name_key=validate.key_of(name),
        role=role,
        password_hash=hash_password(password),
        session_stamp=secrets.token_hex(16),
        site_ids=_checked_sites(plant, site_ids),
        language=current_reader().language,
        units=current_reader().units,
    )
    return plant.add(user)


@action(ADMINS)
def edit_user(
    plant: Plant,
    user: User,
    *,
    name: str,
    role: Role,
    disabled: bool,
    site_ids: Sequence[int] | None,
    version: int | None = None,
) -> None:
    expect_version(user, version)
    if (disabled or role is not Role.ADMIN) and active_users(plant, ADMINS) == [user]:
        raise ConflictError("role", Text("This is the only admin. Make someone else an admin first."))
    name = _free_name(plant, name, user)
    user.site_ids = _checked_sites(plant, site_ids)
    if disabled and not user.disabled:
        user.session_stamp = secrets.token_hex(16)
    user.name, user.name_key, user.role, user.disabled = name, validate.key_of(name), role, disabled


def set_password(plant: Plant, user: User, password: str) -> None:
    """Ends the user's logins and reset links. The caller has shown that it may."""
    with plant.writing():
        user.password_hash = hash_password(password)
        user.session_stamp = secrets.token_hex(16)


@action(EVERYONE)
def change_own_password(plant: Plant, current_password: str, password: str) -> User:
    user = plant.get(User, plant.actor.id)
    if not password_matches(user, current_password):
        raise InputError("current_password", Text("That is not your present password."))
    set_password(plant, user, password)
    return user


@action(EVERYONE)
def change_own_preferences(plant: Plant, reader: Reader) -> None:
    if reader.language not in LANGUAGES:
        raise InputError("language", Text("Beltwise does not speak that language."))
    user = plant.get(User, plant.actor.id)
    user.language, user.units = reader.language, reader.units


def set_up(plant: Plant, settings: PlantSettings, admin_name: str, password: str) -> User:
    """Creates the first admin. The caller has checked the one-time link."""
    with plant.writing():
        if has_admin(plant):
            raise ConflictError("", Text("This plant is already set up."))
        plant.act_as(SYSTEM)
        if read_setting(plant, "time_zone") is None:
            # Sites that were imported before now had no zone to take.
            for site in places.sites(plant):
                site.time_zone = validate.time_zone("time_zone", settings.time_zone)
        change_settings(plant, settings)
        places.site_named(plant, None)
        try:
            return add_user(plant, admin_name, Role.ADMIN, password)
        except InputError as fault:
            raise InputError("admin_name" if fault.field == "name" else fault.field, fault.message) from fault
