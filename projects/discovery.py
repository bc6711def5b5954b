"""Packages that grow by adding a file: each module in the folder is found, so no list has to be kept."""

import pkgutil
from importlib import import_module
from types import ModuleType
from typing import Any


def modules_of(package: str) -> list[ModuleType]:
    """Imports and returns the modules of a package, in order of name."""
    names = sorted(module.name for module in pkgutil.iter_modules(import_module(package).__path__))
    return [import_module(f"{package}.{name}") for name in names]


def collect(package: str, attribute: str) -> list[Any]:
    """Joins the lists that the modules of a package keep under one name."""
    return [item for module in modules_of(package) for item in getattr(module, attribute, ())]
