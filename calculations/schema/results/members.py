"""Floors, their members, and the foundation."""

from typing import Any, TypeAlias

FloorRow: TypeAlias = dict[str, Any]
Support: TypeAlias = dict[str, Any]
Balance: TypeAlias = dict[str, Any]
