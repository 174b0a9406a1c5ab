"""The plant-wide audit: every drive's findings, stored, listed and accepted."""

from beltwise.plant.findings.storing import is_stale, refresh, refresh_if_stale

__all__ = ["is_stale", "refresh", "refresh_if_stale"]
