"""Signed links that work once: the one that creates the first admin, and those that reset a password."""

import hashlib
import hmac
from datetime import timedelta

from beltwise.plant import accounts
from beltwise.plant.access import ADMINS
from beltwise.plant.context import Plant
from beltwise.plant.settings import base_url, secret_key
from beltwise.records.accounts import User
from beltwise.words import NotFoundError, Text

RESET_LASTS = timedelta(hours=24)


def _signature(plant: Plant, message: str) -> str:
    return hmac.new(secret_key(plant).encode(), message.encode(), hashlib.sha256).hexdigest()[:32]


def _same(expected: str | None, given: str) -> bool:
    return expected is not None and hmac.compare_digest(expected.encode(), given.encode(errors="replace"))


def setup_token(plant: Plant) -> str | None:
    """The same on every server, and None for good once there is an admin."""
    return None if accounts.has_admin(plant) else _signature(plant, "setup")


def check_setup_token(plant: Plant, token: str) -> None:
    if not _same(setup_token(plant), token):
        raise NotFoundError(Text("This set-up link has been used, or is not the one that the server printed."))


def _reset_token(plant: Plant, user: User, expires_s: int) -> str:
    # A new password changes the stamp, which is what spends the link.
    return f"{user.id}-{expires_s}-{_signature(plant, f'reset {user.id} {expires_s} {user.session_stamp}')}"


def reset_link(plant: Plant, user: User) -> str:
    plant.require(ADMINS)
    return f"{base_url(plant)}/reset/{_reset_token(plant, user, int((plant.now + RESET_LASTS).timestamp()))}"


def user_to_reset(plant: Plant, token: str) -> User:
    refusal = NotFoundError(Text("This link has been used, or is too old. Ask an admin for a new one."))
    try:
        user_id, expires_s = map(int, token.split("-")[:2])
        user = plant.get(User, user_id)
    except (ValueError, NotFoundError):
        raise refusal from None
    if user.disabled or expires_s < plant.now.timestamp() or not _same(_reset_token(plant, user, expires_s), token):
        raise refusal
    return user
