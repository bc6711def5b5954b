"""Standard output and error."""

import io
import sys


def speak_utf8() -> None:
    """A Windows console's own code page cannot print a Persian name."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
