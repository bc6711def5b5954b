"""A drawing as HTML. WeasyPrint sets SVG text letter by letter, which breaks Persian, so in print it is laid over."""

import re
from collections.abc import Iterable, Iterator
from html import escape
from itertools import groupby

from django.utils.safestring import SafeString, mark_safe

from projects.common.drawing.canvas import Drawing, Label, LegendEntry, Link
from projects.wording import direction

PAGE_WIDTH = 680
_PAGE_HEIGHT = 860
_ON_SCREEN = 1.3
_LABEL_BOX = 600
_MERGES = re.compile('<path d="[^"]*"( fill="none".*| fill="[^"]*"/>)')
_ISOLATES = re.compile("[\u2066-\u2069\u200e\u200f]")
_SAFE_IN_SVG = re.compile("[ -~°²³·×−–…٫\u00a0۰-۹]*")


def fragment(drawing: Drawing) -> SafeString:
    """What goes inside a page's <svg>."""
    return mark_safe("".join(map(_on_screen, drawing.parts)))


def for_screen(drawing: Drawing, zoom: bool = False) -> SafeString:
    width, height = (side * _ON_SCREEN for side in drawing.view_box[2:])
    role = "group" if zoom or any(isinstance(part, Link) for part in drawing.parts) else "img"
    extra = f' role="{role}" aria-label="{escape(drawing.title)}"' + ' data-panzoom="page" tabindex="0"' * zoom
    svg = _svg(drawing, width, height, fragment(drawing), extra)
    return mark_safe(f'<div class="drawing">{svg}{_legend(drawing)}</div>')


def for_print(drawing: Drawing, most_width: float = PAGE_WIDTH) -> SafeString:
    left, top, width, height = drawing.view_box
    scale = min(1, most_width / width, _PAGE_HEIGHT / height)
    shapes, texts, overlays = [], [], []
    for part in drawing.parts:
        if isinstance(part, str) and part.startswith(("<path", "<circle")):
            shapes.append(part)
        elif isinstance(part, Label):
            bare = _ISOLATES.sub("", part.words)
            if _SAFE_IN_SVG.fullmatch(bare):
                texts.append(_text(part, bare))
            else:
                overlays.append(_overlay(part, (part.x - left) * scale, (part.y - top) * scale, scale))
    width, height = width * scale, height * scale
    picture = _svg(drawing, width, height, "".join([*_merged(shapes), *texts])) + "".join(overlays)
    sheet = f'<div class="sheet" style="width:{width:.1f}px;height:{height:.1f}px">{picture}</div>'
    return mark_safe(f'<div class="drawing"><div dir="ltr">{sheet}</div>{_legend(drawing)}</div>')


def _merged(shapes: Iterable[str]) -> Iterator[str]:
    """Time goes by the element, so strokes, or solid squares, that follow one another with one pen become one path."""
    for paint, group in groupby(shapes, lambda shape: found[1] if (found := _MERGES.fullmatch(shape)) else ""):
        run = list(group)
        yield from ['<path d="' + "".join(shape.split('"')[1] for shape in run) + f'"{paint}'] if paint else run


def _svg(drawing: Drawing, width: float, height: float, content: str, extra: str = "") -> str:
    box = " ".join(f"{figure:.1f}" for figure in drawing.view_box)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}" width="{width:.1f}" height="{height:.1f}" '
        f'font-family="Vazirmatn,Loadsite Symbols" stroke-linejoin="round"{extra}>{content}</svg>'
    )


def _on_screen(part: str | Label | Link) -> str:
    if isinstance(part, Label):
        return _text(part, f"\u2067{part.words}\u2069" if direction(part.words) == "rtl" else part.words)
    if isinstance(part, Link):
        return f'<a href="{escape(part.url)}"><title>{escape(part.title)}</title>' if part.url else "</a>"
    return part


def _text(label: Label, words: str) -> str:
    turn = f' transform="rotate({-label.angle:.1f} {label.x:.1f} {label.y:.1f})"' if label.angle else ""
    weight = ' font-weight="700"' * label.bold
    return (
        f'<text x="{label.x:.1f}" y="{label.y + label.size * 0.33:.1f}" font-size="{label.size:g}" '
        f'text-anchor="{label.anchor}" fill="{label.colour}"{weight}{turn}>{escape(words)}</text>'
    )


def _overlay(label: Label, x: float, y: float, scale: float) -> str:
    share, align = {"start": (0, "left"), "middle": (0.5, "center"), "end": (1, "right")}[label.anchor]
    size = label.size * scale
    style = (
        f"left:{x - share * _LABEL_BOX:.1f}px;top:{y - size * 0.45:.1f}px;width:{_LABEL_BOX}px;text-align:{align};"
        f"font-size:{size:.1f}px;color:{label.colour}" + ";font-weight:700" * label.bold
    )
    if label.angle:
        style += f";transform-origin:{share:.0%} 50%;transform:rotate({-label.angle:.1f}deg)"
    return f'<div class="label" dir="{direction(label.words)}" style="{style}">{escape(label.words)}</div>'


def _legend(drawing: Drawing) -> str:
    entries = " ".join(
        f'<span class="entry">{_swatch(entry)} <span dir="{direction(entry.words)}">{escape(entry.words)}</span></span>'
        for entry in drawing.legend_entries
    )
    return f'<p class="legend">{entries}</p>' if entries else ""


def _swatch(entry: LegendEntry) -> str:
    path, width = ("M0 5H18", 2) if entry.fill == "none" else ("M.5 .5h17v9H.5Z", 0.6)
    dash = f' stroke-dasharray="{entry.dash}"' if entry.dash else ""
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 18 10" width="18" height="10" aria-hidden="true">'
        f'<path d="{path}" fill="{entry.fill}" stroke="{entry.stroke}" stroke-width="{width}"{dash}/></svg>'
    )
