"""API tokens. Only a digest is stored, so a token is shown once."""

import hashlib
import secrets

from sqlmodel import col, select

from beltwise.plant import validate
from beltwise.plant.access import ADMINS, EVERYONE
from beltwise.plant.context import Plant, action
from beltwise.records.accounts import Token, User
from beltwise.words import InputError, Text


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


def _require_owner_or_admin(plant: Plant, user_id: int) -> None:
    if plant.actor.id != user_id:
        plant.require(ADMINS)


@action(EVERYONE)
def add_token(plant: Plant, user: User, name: str = "") -> str:
    _require_owner_or_admin(plant, user.id)
    if user.disabled:
        raise InputError("name", Text("“{name}” is disabled.", name=user.name))
    token = f"bw_{secrets.token_urlsafe(32)}"
    plant.add(Token(user_id=user.id, name=validate.line("name", name), digest=_digest(token), created_at=plant.now))
    return token


@action(EVERYONE)
def revoke_token(plant: Plant, token: Token) -> None:
    _require_owner_or_admin(plant, token.user_id)
    token.revoked_at = token.revoked_at or plant.now


def live_tokens(plant: Plant, user: User) -> list[Token]:
    query = select(Token).where(Token.user_id == user.id, col(Token.revoked_at).is_(None))
    return plant.all(query.order_by(col(Token.id)))


def user_with_token(plant: Plant, token: str) -> User | None:
    live = select(User).join(Token).where(col(Token.revoked_at).is_(None), ~col(User.disabled))
    return plant.first(live.where(Token.digest == _digest(token)))
