"""Logging in and out, with a limit on guesses that every server shares."""

import secrets
from datetime import timedelta

from sqlalchemy import bindparam
from sqlmodel import col, delete, select

from beltwise.plant import accounts, validate
from beltwise.plant.context import Plant
from beltwise.records.accounts import EndedLogin, LoginAttempt, User
from beltwise.words import InputError, Text

WINDOW_MINUTES = 15
GUESSES_AT_A_NAME_FROM_AN_ADDRESS = 5
GUESSES_AT_A_NAME = 25
GUESSES_FROM_AN_ADDRESS = 100
# Built once, since every request asks.
_USER_OF_LOGIN = select(User).where(
    User.id == bindparam("user_id"),
    User.session_stamp == bindparam("stamp"),
    ~col(User.disabled),
    ~select(EndedLogin.id).where(EndedLogin.key == bindparam("key")).exists(),
)


class TooManyGuessesError(InputError):
    status = 429


def count_guess(plant: Plant, name_key: str, address: str) -> None:
    """A guess is counted before it is checked, so that many at once cannot slip past the limit."""
    with plant.writing():
        expired = col(LoginAttempt.at) < plant.now - timedelta(minutes=WINDOW_MINUTES)
        plant.session.exec(delete(LoginAttempt).where(expired))
        at_name = plant.all(select(LoginAttempt.address).where(LoginAttempt.name_key == name_key))
        if (
            at_name.count(address) >= GUESSES_AT_A_NAME_FROM_AN_ADDRESS
            or len(at_name) >= GUESSES_AT_A_NAME
            or plant.count(select(LoginAttempt).where(LoginAttempt.address == address)) >= GUESSES_FROM_AN_ADDRESS
        ):
            raise TooManyGuessesError(
                "", Text("Too many wrong tries. Wait {minutes} minutes, then try again.", minutes=WINDOW_MINUTES)
            )
        plant.add(LoginAttempt(name_key=name_key, address=address, at=plant.now))


def forgive_guesses(plant: Plant, user: User) -> None:
    with plant.writing():
        plant.session.exec(delete(LoginAttempt).where(col(LoginAttempt.name_key) == user.name_key))


def log_in(plant: Plant, name: str, password: str, address: str) -> User:
    count_guess(plant, validate.key_of(validate.line("name", name)), address)
    user = accounts.find_user(plant, name)
    if not accounts.password_matches(user, password) or user is None or user.disabled:
        raise InputError("password", Text("The name or the password is wrong."))
    forgive_guesses(plant, user)
    return user


def new_login_id(user: User) -> str:
    """What the signed cookie holds. The stamp ends all of a user's logins, and the key ends this one."""
    return f"{user.id}:{user.session_stamp}:{secrets.token_hex(12)}"


def user_of_login(plant: Plant, login_id: str) -> User | None:
    user_id, stamp, key, *_rest = *login_id.split(":"), ""
    return plant.session.exec(_USER_OF_LOGIN, params={"user_id": int(user_id), "stamp": stamp, "key": key}).first()


def log_out(plant: Plant, login_id: str) -> None:
    with plant.writing():
        if user_of_login(plant, login_id):
            plant.session.add_all(EndedLogin(key=key) for key in login_id.split(":")[2:])
