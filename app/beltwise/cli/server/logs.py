"""A log line for each write, refusal and slow request. It names routes, since an address may be a secret."""

import logging
import time
from typing import Any

from flask import Flask, g, request
from werkzeug.wrappers import Response

logger = logging.getLogger("beltwise.requests")
SLOW_S = 1.0


def start_logging(verbose: bool) -> None:
    logging.basicConfig(format="%(asctime)s %(levelname)s [%(process)d] %(name)s: %(message)s")
    logging.getLogger("beltwise").setLevel(logging.DEBUG if verbose else logging.INFO)
    # It reports every request that waits for a thread.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)


def _note_start() -> None:
    g.started_s = time.perf_counter()
    # The API is an application of its own, and names its route and user here.
    request.environ["beltwise.log"] = {}


def _log_request(response: Response) -> Response:
    taken_s = time.perf_counter() - g.get("started_s", time.perf_counter())
    named = request.environ.get("beltwise.log", {})
    routine = request.method in {"GET", "HEAD"} and response.status_code < 400 and taken_s < SLOW_S
    logger.log(
        logging.DEBUG if routine else logging.INFO,
        "%s %s %d %.0f ms user=%s from=%s",
        request.method,
        named.get("route", request.url_rule) or "(no such page)",
        response.status_code,
        taken_s * 1000,
        named.get("user_id", g.plant.actor.id if "plant" in g else None),
        request.remote_addr,
    )
    return response


def _log_fault(exc_info: Any) -> None:
    logger.error("%s %s failed", request.method, request.url_rule, exc_info=exc_info)


def log_requests(app: Flask) -> None:
    # Flask's own line has the whole address.
    app.log_exception = _log_fault  # type: ignore[method-assign]
    app.before_request_funcs.setdefault(None, []).insert(0, _note_start)
    app.after_request(_log_request)
