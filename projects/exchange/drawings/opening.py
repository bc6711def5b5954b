"""Reads a drawing in a child process, and makes the first guess at its scale and place."""

import logging
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from calculations.common.text import InputError, Text, some
from loadsite.processes.child import ChildStopped, Progress, run_in_child
from projects.building.geometry.plane import XY
from projects.exchange.drawings.finding.structure import Structure, settle, the_largest_plan
from projects.exchange.drawings.finding.units import guess_unit
from projects.exchange.drawings.linework import UNITS, Box, Linework, Placement
from projects.exchange.drawings.reading import limits
from projects.exchange.drawings.reading.formats import format_of


@dataclass(frozen=True)
class Opened:
    linework: bytes
    placement: Placement
    window: Sequence[XY] | None = None
    structure: Structure | None = None
    header_unit: str = ""
    notes: Sequence[Text] = ()
    picture: bytes = b""
    picture_box: Box | None = None


def open_drawing(
    content: bytes,
    *,
    page: int = 1,
    unit: str | None = None,
    window: Sequence[XY] | None = None,
    progress: Progress | None = None,
) -> Opened:
    """Raises `InputError`."""
    limits.check_size(len(content))
    if format_of(content) is None:
        raise InputError(
            Text("This is no DXF, DWG, PDF or photo, or it is packed or encrypted. Unpack it, or save it again.")
        )
    seconds, megabytes = limits.SECONDS, limits.MEGABYTES_OF_MEMORY
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        try:
            order = (content, Path(scratch), page, unit, window)
            return run_in_child(_open, *order, seconds=seconds, megabytes=megabytes, progress=progress)
        except ChildStopped as stop:
            logging.getLogger("loadsite.drawings").info("Reading a drawing was stopped: %s", stop)
            causes = {
                "time": Text("Reading took over {most} seconds. Save the one plan in a file of its own.", most=seconds),
                "memory": Text(
                    "Reading took over {most} MB of memory. Save the one plan in a file of its own.", most=megabytes
                ),
                "crash": Text("The drawing is damaged. Open it with RECOVER in CAD, and save it again."),
            }
            raise InputError(causes[stop.cause]) from None


def _open(
    progress: Progress, content: bytes, scratch: Path, page: int, unit: str | None, window: Sequence[XY] | None
) -> Opened:
    progress(0.05)
    kind = format_of(content)
    if kind in ("pdf", "photo"):
        # The readers are imported late, so that only the child loads them.
        from projects.exchange.drawings.reading.pictures import read_pdf, read_photo

        read = read_pdf(content, page) if kind == "pdf" else read_photo(content)
        return Opened(read.linework.to_bytes(), read.guess, picture=read.content, picture_box=read.box)
    whole, header_unit, notes = _read_cad(progress, content, scratch)
    progress(0.7)
    linework = whole.within(window)
    if not len(linework):
        box = ", ".join(f"{side:.0f}" for side in whole.frame())
        raise InputError(Text("Nothing is drawn in the window. The drawing lies within {box}.", box=box))
    placement, structure = settle(linework, UNITS[unit or guess_unit(linework, header_unit)])
    progress(0.85)
    if not window and (corners := the_largest_plan(structure)):
        window = [(x, y) for x, y in placement.to_drawing(corners).tolist()]
        placement, structure = settle(whole.within(window), placement.scale)
        notes.append(Text("The sheet holds more than one plan. The one with the most columns was boxed."))
    return Opened(whole.to_bytes(), placement, window, structure, header_unit, notes)


def _read_cad(progress: Progress, content: bytes, scratch: Path) -> tuple[Linework, str, list[Text]]:
    from projects.exchange.drawings.reading.dwg import to_dxf
    from projects.exchange.drawings.reading.dxf import HEADER_UNITS, open_dxf
    from projects.exchange.drawings.reading.flattening import Flattener

    document = open_dxf(to_dxf(content, scratch) if format_of(content) == "dwg" else content, scratch)
    flattener = Flattener(document)
    linework, notes = flattener.linework(lambda done: progress(0.4 + 0.3 * done)), []
    if flattener.references:
        notes.append(
            Text(
                "The drawing refers to other files, which were not opened: {names}. Bind them in CAD to see them.",
                names=some(sorted(flattener.references)),
            )
        )
    if flattener.unread:
        counts = some([f"{count} {kind}" for kind, count in flattener.unread.items()])
        notes.append(Text("These entities could not be read: {counts}. Explode them in CAD.", counts=counts))
    if not len(linework):
        raise InputError(notes[0] if notes else Text("The drawing's model space is empty. Put the plan there."))
    return linework, HEADER_UNITS.get(document.units, ""), notes
