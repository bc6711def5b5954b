"""A PDF's page or a photo, as a picture. A PDF gives its paths too, for the pointer to snap to."""

import ctypes
import re
from collections.abc import Iterator
from io import BytesIO
from typing import Any, NamedTuple

import numpy as np
import pypdfium2 as pdfium
from PIL import Image, ImageOps
from pypdfium2 import raw

from calculations.common.text import InputError, Text
from projects.common.pdf_pages import as_webp, pdf_page, rendered
from projects.exchange.drawings.linework import Box, Form, Layer, Linework, Placement, Stroke
from projects.exchange.drawings.reading import limits

_LONGEST_SIDE = 4096  # pixels
_POINT = 0.0254 / 72  # metres of paper
_USUAL_RATIO = 100
_USUAL_WIDTH = 25  # metres across a photo


class Picture(NamedTuple):
    linework: Linework
    content: bytes  # WebP
    box: Box
    guess: Placement


def read_pdf(content: bytes, number: int) -> Picture:
    with pdf_page(content, number) as page:
        turn = -page.get_rotation()
        page.set_rotation(0)
        image = rendered(page, _LONGEST_SIDE)
    stated = re.search(r"\b1 ?[:/] ?(20|25|50|75|100|125|150|200|250|500)\b", page.get_textpage().get_text_bounded())
    box = page.get_bbox()
    guess = Placement(_POINT * (int(stated[1]) if stated else _USUAL_RATIO), turn, box[:2])
    left, bottom = guess.to_plan([box[:2], box[2:]]).min(axis=0)
    guess = guess.with_origin_at((left, bottom))
    return Picture(Linework.of(list(_strokes(page)), [Layer("PDF")], []), as_webp(image, lossless=True), box, guess)


def _strokes(page: Any) -> Iterator[Stroke]:
    matrices, points = {-1: pdfium.PdfMatrix()}, 0
    for count, part in enumerate(page.get_objects(max_depth=limits.NESTING)):
        limits.check_count(count, points)
        if part.type in (raw.FPDF_PAGEOBJ_FORM, raw.FPDF_PAGEOBJ_PATH):
            matrix = matrices[part.level] = part.get_matrix().multiply(matrices[part.level - 1])
            for run in _straight_runs(part) if part.type == raw.FPDF_PAGEOBJ_PATH else ():
                points += len(run)
                yield Stroke(np.array([matrix.on_point(*point) for point in run]), 0, Form.LINE)


def _straight_runs(path: Any) -> list[list[tuple[float, float]]]:
    runs: list[list[tuple[float, float]]] = [[]]
    x, y = ctypes.c_float(), ctypes.c_float()
    for index in range(raw.FPDFPath_CountSegments(path)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if raw.FPDFPathSegment_GetType(segment) != raw.FPDF_SEGMENT_LINETO:
            runs.append([])
        runs[-1].append((x.value, y.value))
    return [run for run in runs if len(run) > 1]


def read_photo(content: bytes) -> Picture:
    too_large = InputError(Text("The picture has over {most} megapixels. Make it smaller.", most=limits.MEGAPIXELS))
    try:
        opened = Image.open(BytesIO(content), formats=("PNG", "JPEG", "TIFF", "WEBP", "BMP"))
        if opened.width * opened.height > limits.MEGAPIXELS * 10**6:
            raise too_large
        upright = ImageOps.exif_transpose(opened).convert("RGBA")
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError):
        raise InputError(Text("The picture is damaged or cut short. Copy or save it again.")) from None
    width, height = upright.size
    upright.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    image = Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright)
    guess = Placement(_USUAL_WIDTH / max(width, height))
    return Picture(Linework.of([], [], []), as_webp(image, lossless=False), (0, 0, width, height), guess)
