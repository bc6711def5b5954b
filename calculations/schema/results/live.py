"""Stairs, machines, cranes, fittings, concentrated loads and continuous beams."""

from typing import Any, TypeAlias

Live: TypeAlias = dict[str, Any]
