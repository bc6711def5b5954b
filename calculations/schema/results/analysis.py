"""The combinations for an analysis model."""

from typing import Any, TypeAlias

Analysis: TypeAlias = dict[str, Any]
