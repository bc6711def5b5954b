"""Wind on the building and on other structures."""

from typing import Any, TypeAlias

Wind: TypeAlias = dict[str, Any]
StructureRow: TypeAlias = dict[str, Any]
