"""Seismic weight and base shear."""

from typing import Any, TypeAlias

Seismic: TypeAlias = dict[str, Any]
