"""Routes deny by default: each view says who may reach it, with `allow` or `public`."""

from collections.abc import Callable
from contextlib import ExitStack
from itertools import chain
from typing import TypeVar

from flask import Flask, abort, current_app, g, request, session
from flask_login import LoginManager, UserMixin, current_user, login_user, logout_user
from flask_wtf import CSRFProtect

from beltwise.plant import logins
from beltwise.plant.access import Actor, Roles
from beltwise.records.accounts import User
from beltwise.web.current import current_plant
from beltwise.words import LANGUAGES, Reader, reading_as

ViewT = TypeVar("ViewT", bound=Callable[..., object])
_csrf = CSRFProtect()
_logins = LoginManager()


def _mark(name: str, value: object) -> Callable[[ViewT], ViewT]:
    def decorate(view: ViewT) -> ViewT:
        setattr(view, name, value)
        return view

    return decorate


def allow(roles: Roles, *, writing: Roles | None = None) -> Callable[[ViewT], ViewT]:
    """`writing` narrows who may post to a page that `roles` may read."""
    return _mark("roles", {"GET": roles, "POST": writing or roles})


def public(view: ViewT) -> ViewT:
    """Needs no login. The view still knows who is logged in."""
    return _mark("is_public", True)(view)


def anonymous(view: ViewT) -> ViewT:
    """Needs no login and looks for none, so that it costs no query."""
    return _mark("is_anonymous", True)(public(view))


def accepts_up_to(size_bytes: int) -> Callable[[ViewT], ViewT]:
    """Raises the limit on a request's size for one view."""
    return _mark("largest_request_bytes", size_bytes)


def may_open(endpoint: str, method: str = "GET") -> bool:
    view = current_app.view_functions.get(endpoint)
    roles = getattr(view, "roles", {}).get("GET" if method in {"GET", "HEAD", "OPTIONS"} else "POST", frozenset())
    return hasattr(view, "is_public") or current_plant().actor.may(roles)


class _Login(UserMixin):  # type: ignore[misc]
    def __init__(self, user: User, login_id: str) -> None:
        self.id = login_id
        self.actor = Actor.of(user)


def start_login(user: User) -> None:
    session.permanent = True
    login_user(_Login(user, logins.new_login_id(user)))


def end_login() -> None:
    if current_user.is_authenticated:
        logins.log_out(current_plant(), current_user.id)
    logout_user()


def _load_login(login_id: str) -> _Login | None:
    """Read on every request, so that a changed role or a disabled user counts at once."""
    user = logins.user_of_login(current_plant(), login_id)
    return _Login(user, login_id) if user else None


def read_as(reader: Reader) -> None:
    g.setdefault("readers", ExitStack()).enter_context(reading_as(reader))


def _stop_reading(_fault: BaseException | None) -> None:
    if "readers" in g:
        g.pop("readers").close()


def _guard() -> None:
    view = current_app.view_functions.get(request.endpoint or "")
    # The API has tokens in place of cookies, and guards itself.
    if hasattr(view, "is_anonymous") or request.path.startswith("/api/"):
        return
    read_as(Reader(request.accept_languages.best_match(LANGUAGES, "en")))
    if current_user.is_authenticated:
        current_plant().act_as(current_user.actor)
        read_as(current_user.actor.reader)
    if request.endpoint is None:
        return
    if not may_open(request.endpoint, request.method):
        abort(403 if current_user.is_authenticated else 401)
    if hasattr(view, "largest_request_bytes"):
        request.max_content_length = view.largest_request_bytes  # type: ignore[union-attr]
    if any("\0" in text for text in (request.path, *chain(*request.args.listvalues()))):
        abort(400)
    if current_app.config["WTF_CSRF_ENABLED"]:
        _csrf.protect()


def install(app: Flask) -> None:
    # A token lasts as long as the login: a form may sit on a phone for a whole shift.
    app.config.update(WTF_CSRF_CHECK_DEFAULT=False, WTF_CSRF_TIME_LIMIT=None, WTF_CSRF_SSL_STRICT=False)
    _csrf.init_app(app)
    _logins.init_app(app, add_context_processor=False)
    _logins.user_loader(_load_login)
    # A phone's address changes as it roams between access points.
    _logins.session_protection = None
    app.before_request(_guard)
    app.teardown_request(_stop_reading)
