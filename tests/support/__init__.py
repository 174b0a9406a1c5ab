import os

import pytest


def lacking(what):
    """Skips for want of something on this machine. CI installs everything, so there it is a failure."""
    if os.environ.get("CI"):
        pytest.fail(f"{what} is not installed")
    pytest.skip(f"{what} is not installed")
