"""The chapters that the engineer chooses, and their own paragraphs."""

import pytest
from django.urls import reverse
from django.utils import translation

from projects.building.changes.authorship import authors_of
from projects.reports.description import ChapterChoice, Description, Report
from projects.reports.options import chosen_chapters
from projects.reports.parts import write_parts


def written(results, depth="standard", **choices):
    with translation.override("en"):
        return "".join(
            part.html for part in write_parts(Report(results, Description("en", depth, chapters=choices)), 0)
        )


@pytest.fixture
def choose(project):
    return lambda client, **data: client.post(
        reverse("report_chapters", args=[project.pk]), {name.replace("_", "-"): value for name, value in data.items()}
    )


def test_a_chapter_that_is_left_out_is_named_but_the_basis_cannot_be_left_out(small_results):
    never = ChapterChoice(False, "Unsaid")
    html = written(small_results, dead=never, basis=ChapterChoice(False), values=ChapterChoice(False))
    assert "Dead loads</h1>" not in html and "Unsaid" not in html
    assert "left out of this report:</b> Dead loads</p>" in html
    assert "Basis of the calculations</h1>" in html and "Basis of the values</h1>" in html


def test_the_short_depth_takes_a_chapter_that_is_asked_for(small_results):
    html = written(small_results, "short", columns=ChapterChoice(True))
    assert "Column schedule</h1>" in html and "Beam schedule" not in html


def test_paragraphs_head_their_chapter_and_stay_text(small_results):
    html = written(small_results, notes=ChapterChoice(text="<h2>{{ one }}</h2>\r\n\r\nدو"))
    expected = '<p dir="ltr">&lt;h2&gt;{{ one }}&lt;/h2&gt;</p><p dir="rtl">دو</p>'
    assert f'notes</h1><div class="own-words">{expected}' in html


def test_only_what_was_changed_is_saved_and_its_writer_cannot_review(project, engineer, engineer_client, choose):
    project.chosen_chapters.create(key="dead", text="A colleague's")
    project.earlier_authors.clear()
    choose(engineer_client, dead_printed="never", initial_dead_printed="", dead_text="", initial_dead_text="")
    assert chosen_chapters(project) == {"dead": {"printed": False, "text": "A colleague's"}}
    assert engineer.pk not in authors_of(project)
    choose(engineer_client, basis_printed="never", basis_text="Mine")
    assert chosen_chapters(project)["basis"] == {"printed": None, "text": "Mine"}
    assert engineer.pk in authors_of(project)


def test_too_long_a_text_is_refused_and_nothing_typed_is_lost(project, owner_client, choose):
    response = choose(owner_client, dead_text="x" * 6001, notes_text="Keep this")
    assert response.status_code == 422 and not chosen_chapters(project)
    assert "at most 6000" in response.content.decode() and "Keep this" in response.content.decode()
