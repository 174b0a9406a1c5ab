"""Reading the address: ids, page numbers, filters, and where to return to."""

import re
from urllib.parse import urlencode

from flask import request, url_for

from beltwise.plant.machine_list import MachineFilter
from beltwise.records.base import LARGEST_ID

# Browsers read a backslash as a slash and drop tabs, either of which could turn a path into another host.
_LOCAL_PATH = re.compile(r"/(?!/)[^\\\x00-\x20\x7f]*")


def number_argument(name: str) -> int | None:
    """An id or a page number from the query; None if it is absent or could be neither."""
    number = request.args.get(name, type=int)
    return number if number is not None and 0 <= number <= LARGEST_ID else None


def posted_ids(name: str) -> list[int]:
    """The ids of the ticked rows. One that no row can have becomes 0, which none has either."""
    return [number if 0 <= number <= LARGEST_ID else 0 for number in request.form.getlist(name, type=int)]


def page_number() -> int:
    return number_argument("page") or 1


def machine_filter() -> MachineFilter:
    return MachineFilter(
        search=request.args.get("q", ""),
        site_id=number_argument("site"),
        area_id=number_argument("area"),
        archived=bool(request.args.get("archived")),
    )


def url_with(**changes: object) -> str:
    """This page's address with some of its query changed. None drops a name."""
    query = request.args.copy()
    for name, value in changes.items():
        query.setlist(name, [] if value is None else [str(value)])
    return f"{request.script_root}{request.path}?{urlencode(list(query.items(multi=True)))}"


def here() -> str:
    return request.script_root + request.full_path.rstrip("?")


def return_url(default: str | None = None) -> str:
    """The page named by `next`, if it is one of ours."""
    wanted = request.values.get("next", "")
    if _LOCAL_PATH.fullmatch(wanted) and wanted.startswith(f"{request.script_root}/"):
        return wanted
    return default or url_for("home.index")
