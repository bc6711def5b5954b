"""Features are found by scanning, so a new one is a new folder and no list has to be kept."""

import pkgutil
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any


def modules_of(package: str) -> list[ModuleType]:
    """Imports and returns the modules of a package, in order of name."""
    names = sorted(module.name for module in pkgutil.iter_modules(import_module(package).__path__))
    return [import_module(f"{package}.{name}") for name in names]


def collect(part: str, attribute: str) -> list[Any]:
    """Joins the lists that the features keep under one name, each in its module or package called `part`."""
    return [item for module in _parts(part) for item in getattr(module, attribute, ())]


def _parts(part: str) -> Iterator[ModuleType]:
    for package in ("projects", "projects.loads"):
        for feature in sorted(each for folder in import_module(package).__path__ for each in Path(folder).iterdir()):
            if (feature / part / "__init__.py").exists():
                yield from modules_of(f"{package}.{feature.name}.{part}")
            elif (feature / f"{part}.py").exists():
                yield import_module(f"{package}.{feature.name}.{part}")
