"""Suggests an address for phones, from this computer's own interfaces. It sends nothing."""

import socket
from urllib.parse import urlsplit

from beltwise.plant.settings import phones_can_reach


def suggested_base_url(opened_at: str) -> str:
    """The address in use, if a phone could use it too; else this computer's address on its network."""
    if phones_can_reach(opened_at):
        return opened_at
    parts = urlsplit(opened_at)
    port = f":{parts.port}" if parts.port else ""
    candidates = (f"{parts.scheme}://{host}{port}{parts.path}" for host in _own_hosts())
    return next(filter(phones_can_reach, candidates), opened_at)


def _own_hosts() -> list[str]:
    import psutil

    interfaces = [entry for entries in psutil.net_if_addrs().values() for entry in entries]
    return [entry.address for entry in interfaces if entry.family == socket.AF_INET] + [socket.gethostname()]
