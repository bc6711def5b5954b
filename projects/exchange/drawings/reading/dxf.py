"""Opens a DXF file, or says why it cannot be."""

import codecs
import logging
import re
from io import BytesIO
from pathlib import Path

from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.filemanagement import readfile

from calculations.common.text import InputError, Text
from projects.exchange.drawings.reading.formats import BINARY_DXF

HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}


def open_dxf(content: bytes, scratch: Path) -> Drawing:
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    if not content.startswith(BINARY_DXF):
        content = _as_cad_writes_it(content)
    # Asked to recover a file that is cut short, ezdxf gives part of the drawing without a word.
    if not re.search(rb"[\s\0]EOF\b", content[-4096:]):
        raise InputError(Text("The file is cut short: its end is missing. Copy or save it again."))
    path = scratch / "drawing.dxf"
    path.write_bytes(content)
    try:
        return readfile(path)
    except MemoryError:
        raise
    except Exception:  # a damaged file can fail in any way
        return _recovered(content)


def _recovered(content: bytes) -> Drawing:
    try:
        return recover.read(BytesIO(content))[0]
    except MemoryError:
        raise
    except Exception:
        raise InputError(Text("The drawing is damaged. Open it with RECOVER in CAD, and save it again.")) from None


def _as_cad_writes_it(content: bytes) -> bytes:
    """Undoes what a text editor or a mail program may have done to it."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        content = content.decode("utf-16", "replace").encode()
    elif b"\0" in content[:2]:
        content = content.decode("utf-16-le" if content[0] else "utf-16-be", "replace").encode()
    lines = content.removeprefix(codecs.BOM_UTF8).strip(b" \t\r\n\x1a\0").replace(b"\r\r\n", b"\n").splitlines()
    return b"\n".join(line.rstrip() for line in lines) + b"\n"
