import re
from io import BytesIO
from typing import IO, Any

from django.http import FileResponse


def download(content: bytes | IO[Any], file_name: str) -> FileResponse:
    """Sends a private file under a name that may hold users' text."""
    safe_name = re.sub(r'[\x00-\x1f\x7f/\\:*?"<>|]+', "-", file_name).replace("\u200c", " ")
    stream = BytesIO(content) if isinstance(content, bytes) else content
    return FileResponse(stream, as_attachment=True, filename=safe_name, headers={"Cache-Control": "private, no-store"})
