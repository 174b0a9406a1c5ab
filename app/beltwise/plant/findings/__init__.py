"""The plant-wide audit: every drive's findings, stored, listed and accepted."""

from beltwise.plant.findings.storing import refresh, refresh_if_stale

__all__ = ["refresh", "refresh_if_stale"]
