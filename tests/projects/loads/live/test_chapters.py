from django.utils.html import strip_tags

from projects.building.current import results_of
from projects.loads.live.chapters.equipment import write
from projects.loads.live.tables import governed_beams
from projects.reports.description import Description, Report


def chapter(project, depth):
    return " ".join(strip_tags("".join(write(Report(results_of(project), Description("en", depth))))).split())


def test_the_chapter_holds_each_load_that_the_building_has(workshop):
    standard, full = chapter(workshop, "standard"), chapter(workshop, "full")
    for expected in ("7.625", "Patterns of live load", "Greatest wheel load", "Handrail or guard", "2083"):
        assert expected in standard and expected in full
    assert "Share by the lever rule" in full and "Share by the lever rule" not in standard


def test_the_beam_that_a_wheel_governs_most_comes_first(workshop):
    _, beams, load, _, uniform, concentrated, *_ = governed_beams(results_of(workshop)).rows[0]
    # A wheel of 30 kN at the middle of an unloaded 4 m beam.
    assert (beams.value, load, uniform.value, concentrated.value) == ("B:1-2, C:1-2", 30, 0, 48)
