import re
from xml.etree import ElementTree

import pytest

from projects.common.drawing.canvas import Drawing
from projects.common.drawing.markup import for_print, for_screen
from projects.common.drawing.symbols import hatch, load_block


def sheet():
    return Drawing("Title", (0, 0, 10, 5), 200, 200)


def test_the_tighter_side_sets_the_scale_and_y_points_up():
    assert sheet().paper((10, 5)) == (200, -100)


def test_a_drawing_of_one_point_has_a_size():
    assert min(Drawing("", (2, 2, 2, 2)).view_box[2:]) > 0


def test_the_picture_grows_to_hold_what_lies_outside_its_bounds():
    drawing = sheet()
    drawing.line((0, 0), (15, 0))
    left, _top, width, _height = drawing.view_box
    assert left + width >= 300


def test_an_optional_label_gives_way_to_an_earlier_one():
    drawing = sheet()
    drawing.text((5, 2), "first")
    assert not drawing.text((5, 2), "second", optional=True)
    assert drawing.text((5, 2), "third", up=12, optional=True)
    assert "second" not in for_screen(drawing)


@pytest.mark.parametrize("render", [for_screen, for_print])
@pytest.mark.parametrize("words", ['<script>"&', 'تیر <img src="x">'])
def test_users_words_stay_text(render, words):
    drawing = Drawing(words, (0, 0, 1, 1))
    with drawing.link("/?a=1&b=2", words):
        drawing.text((0, 0), words)
    drawing.legend(words)
    root = ElementTree.fromstring(render(drawing))
    assert words in "".join(root.itertext())
    assert not [element for element in root.iter() if element.tag.endswith(("script", "img"))]


def test_persian_is_laid_over_in_print_and_no_style_reaches_a_page():
    drawing = sheet()
    drawing.text((1, 1), "چشمه")
    drawing.text((5, 1), "B2")
    svg, overlay = for_print(drawing).split("</svg>")
    assert "B2" in svg and "چشمه" not in svg and "چشمه" in overlay
    assert "style=" not in for_screen(drawing)


def test_print_joins_strokes_of_one_pen_and_loses_none():
    drawing = sheet()
    drawing.line((0, 0), (1, 0))
    drawing.line((0, 1), (1, 1))
    drawing.line((0, 2), (1, 2), width=3)
    assert [path.count("M") for path in re.findall(' d="(.*?)"', for_print(drawing))] == [2, 1]


@pytest.mark.parametrize(("height", "tip"), [(20, 0), (-20, -20)])
def test_a_load_points_at_its_base_and_suction_away(height, tip):
    drawing = sheet()
    load_block(drawing, [(0, 0), (10, 0)], [height, height])
    assert {float(y) for y in re.findall(r"M\S+ (\S+?)L", drawing.parts[-1])} == {tip}


def test_a_hatch_stays_inside_its_outline():
    drawing = sheet()
    hatch(drawing, [(0, 0), (10, 0), (0, 5)])
    points = [(float(x), -float(y)) for x, y in re.findall(r"[ML](-?[\d.]+) (-?[\d.]+)", drawing.parts[0])]
    assert len(points) > 20
    assert all(x >= -0.1 and y >= -0.1 and x / 200 + y / 100 <= 1.002 for x, y in points)
