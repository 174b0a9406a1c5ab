"""Reads the TOML files that hold checklists and symptoms, naming the file in any complaint."""

import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, StringConstraints

Key = Annotated[str, StringConstraints(pattern=r"^[a-z0-9]+(-[a-z0-9]+)*$", max_length=60)]
Wording = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]


class SeedError(ValueError):
    """A data file that breaks its format."""


class SeedModel(BaseModel):
    """A misspelt key is an error, not a step that silently loses its warning."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


@contextmanager
def reading_toml(path: Path) -> Iterator[dict[str, Any]]:
    """The file's tables. A `ValueError` raised while they are checked becomes a `SeedError` naming the file."""
    try:
        yield tomllib.loads(path.read_text(encoding="utf-8"))
    except ValueError as error:
        raise SeedError(f"{path.name}: {error}") from error
