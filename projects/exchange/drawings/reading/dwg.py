"""DWG, by way of DXF."""

from pathlib import Path

from calculations.common.text import InputError, Text

_OLDEST = b"AC1014"  # Release 14
_WITH_SECURITY_FLAGS = (b"AC1018", b"AC1021", b"AC1024", b"AC1027", b"AC1032")
_SECURITY_FLAGS, _ENCRYPTED = 0x18, 0b11


def to_dxf(content: bytes, scratch: Path) -> bytes:
    version = content[:6]
    if not _OLDEST <= version < b"AC2":
        raise InputError(Text("This DWG is older than AutoCAD 14. Save it in a later version, or as DXF."))
    if version in _WITH_SECURITY_FLAGS and len(content) > _SECURITY_FLAGS and content[_SECURITY_FLAGS] & _ENCRYPTED:
        raise InputError(Text("The file is locked with a password. Save a copy without one."))
    try:
        from acadsharp.native import NativeError, NativeRuntime

        runtime = NativeRuntime()
    except (ImportError, OSError, RuntimeError):
        raise InputError(Text("This installation cannot read DWG. Save the drawing as DXF, and use that.")) from None
    source, target = scratch / "drawing.dwg", scratch / "converted.dxf"
    source.write_bytes(content)
    try:
        document = runtime.type("ACadSharp.IO.DwgReader").call("Read", str(source), None)
        runtime.type("ACadSharp.IO.DxfWriter").call("Write", str(target), document, False, None, None)
    except NativeError:
        raise InputError(
            Text("This DWG is damaged, cut short, or of a kind that cannot be read. Copy it again, or save it as DXF.")
        ) from None
    return target.read_bytes()
