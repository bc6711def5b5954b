"""Build-ups and sections."""

from typing import Any, TypeAlias

AssemblyRow: TypeAlias = dict[str, Any]
SectionRow: TypeAlias = dict[str, Any]
