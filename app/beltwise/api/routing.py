"""Declaring a route, and what happens around each: one transaction under its idempotency key, and the answer."""

import importlib
import inspect
import json
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any, TypeVar

from flask import request
from flask_openapi.blueprint import APIBlueprint
from werkzeug.wrappers import Response

from beltwise.api.access import caller_plant
from beltwise.api.shapes import Shown
from beltwise.api.swagger import PREFIX
from beltwise.plant.access import EVERYONE, Roles
from beltwise.plant.once import once

ViewT = TypeVar("ViewT", bound=Callable[..., Shown])


@dataclass(frozen=True)
class Route:
    """The view takes the plant and then, by name, whichever of `path`, `query` and `body` it declares."""

    method: str
    rule: str
    roles: Roles
    status: int
    writes: bool
    view: Callable[..., Shown]

    @property
    def answer(self) -> type[Shown]:
        shown: type[Shown] = inspect.get_annotations(self.view)["return"]
        return shown

    @property
    def subject(self) -> str:
        return self.view.__module__.rpartition(".")[2]


_ROUTES: list[Route] = []


def _declare(method: str, rule: str, roles: Roles, status: int, writes: bool) -> Callable[[ViewT], ViewT]:
    def decorate(view: ViewT) -> ViewT:
        _ROUTES.append(Route(method, rule, roles, status, writes, view))
        return view

    return decorate


def get(rule: str, roles: Roles = EVERYONE) -> Callable[[ViewT], ViewT]:
    return _declare("get", rule, roles, 200, writes=False)


def post(rule: str, roles: Roles, *, status: int = 201, writes: bool = True) -> Callable[[ViewT], ViewT]:
    return _declare("post", rule, roles, status, writes)


def patch(rule: str, roles: Roles) -> Callable[[ViewT], ViewT]:
    return _declare("patch", rule, roles, 200, writes=True)


def routes() -> list[Route]:
    """Those of every module in `api/routes/`."""
    package = importlib.import_module("beltwise.api.routes")
    for module in pkgutil.iter_modules(package.__path__, f"{package.__name__}."):
        importlib.import_module(module.name)
    return sorted(_ROUTES, key=lambda route: route.subject)


def _carry_out(route: Route, parsed: dict[str, Any]) -> dict[str, Any]:
    plant = caller_plant()

    def answer() -> dict[str, Any]:
        return route.view(plant, **parsed).model_dump(mode="json")

    if not route.writes:
        return answer()
    asked = json.dumps([request.method, request.path, request.get_json(silent=True)], sort_keys=True)
    return once(plant, request.headers.get("Idempotency-Key"), asked, answer)


def _served(route: Route) -> Callable[..., Response]:
    @wraps(route.view)
    def serve(**parsed: Any) -> Response:
        shown = _carry_out(route, parsed)
        response = Response(json.dumps(shown, ensure_ascii=False), route.status, mimetype="application/json")
        if "version" in shown:
            response.set_etag(str(shown["version"]))
        if route.status == 201 and route.answer.collection:
            response.location = f"{request.script_root}{PREFIX}/{route.answer.collection}/{shown['id']}"
        return response

    vars(serve)["token_roles"] = route.roles
    return serve


def blueprint(describe: Callable[[Route], dict[str, Any]] | None = None) -> APIBlueprint:
    """Every route. Describing them takes time and memory, so it is left until the document is asked for."""
    made = APIBlueprint("api", __name__, url_prefix=PREFIX, doc_ui=describe is not None)
    for route in routes():
        getattr(made, route.method)(route.rule, **(describe(route) if describe else {}))(_served(route))
    return made
