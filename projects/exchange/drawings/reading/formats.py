"""Tells a drawing's format from its first bytes."""

import re
from typing import Literal, TypeAlias

Format: TypeAlias = Literal["dxf", "dwg", "pdf", "photo"]

BINARY_DXF = b"AutoCAD Binary DXF"
_PHOTO = re.compile(rb"\x89PNG|\xff\xd8\xff|II\*\0|MM\0\*|RIFF....WEBP|BM....\0\0\0\0", re.DOTALL)
_DXF = re.compile(rb"[\s\xef\xbb\xbf\xfe\xff]*(999[ \t]*[\r\n]|0\s+SECTION)")


def format_of(content: bytes) -> Format | None:
    head = content[:1024]
    if re.match(rb"AC[12][\d.]{3}", head):
        return "dwg"
    if head.startswith(BINARY_DXF) or _DXF.match(head.replace(b"\0", b"")):
        return "dxf"
    if head.lstrip().startswith(b"%PDF-"):
        return "pdf"
    return "photo" if _PHOTO.match(head) else None
