"""Finds the modules of a folder, so that a new kind of import or list needs no entry elsewhere."""

import importlib
import pkgutil
from types import ModuleType

from beltwise.words import NotFoundError, Text


def names_in(package: str) -> list[str]:
    modules = pkgutil.iter_modules(importlib.import_module(package).__path__)
    return sorted(module.name.replace("_", "-") for module in modules)


def module_named(package: str, name: str) -> ModuleType:
    if name not in (names := names_in(package)):
        raise NotFoundError(Text("There is no “{name}”. Choose from: {names}.", name=name, names=", ".join(names)))
    return importlib.import_module(f"{package}.{name.replace('-', '_')}")
