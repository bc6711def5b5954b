"""Snow, rain and ice."""

from typing import Any, TypeAlias

Snow: TypeAlias = dict[str, Any]
Rain: TypeAlias = dict[str, Any]
Ice: TypeAlias = dict[str, Any]
