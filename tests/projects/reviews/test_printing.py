import subprocess
from io import BytesIO

from django.core.files.base import ContentFile
from PIL import Image

from projects.building.current import results_of
from projects.reports.description import ChapterChoice
from projects.reviews import submission
from projects.reviews.checklist import answering
from projects.reviews.checklist.sheets import Finding, sheets_of
from tests.fixtures.revisions import license_engineer, settle_everything


def test_an_unreviewed_report_says_so_lists_the_checklist_and_shows_the_stamp(project, engineer, poppler):
    Image.new("RGB", (200, 100), "red").save(stamp := BytesIO(), "PNG")
    license_engineer(engineer).stamp.save("stamp.png", ContentFile(stamp.getvalue()))
    project.calculations.create(calculator="panel", query={"edition": "1398"}, note="Attached for the lobby")
    settle_everything(project, engineer)
    findings = {"live.residential": Finding(2.375), "roof.area_factor": Finding(None, "Misprint")}
    sheets = sheets_of(project, results_of(project))
    answering.leave_unchecked(project, engineer, sheets)
    for sheet in sheets[1:]:
        shown = [item.row.key for item in sheet.used if item.row.key != "live.roof_ordinary"]
        answering.confirm(project, engineer, sheet, {key: findings.get(key, Finding()) for key in shown})
    revision = submission.submit(project, engineer, None, seen_version=project.version, language="en")

    text = subprocess.run(["pdftotext", revision.pdf.path, "-"], capture_output=True, text=True, check=True).stdout
    assert (
        all(words in text for words in ("Not reviewed", "2.375", "Misprint", "for the lobby", "Left out"))
        and "DRAFT" not in text
    )
    assert "Not checked against print: Load combinations; Live loads by use (in part)." in text
    cover = subprocess.run(["pdftoppm", "-l", "1", "-r", "40", revision.pdf.path], capture_output=True, check=True)
    assert (255, 0, 0) in [colour for _, colour in Image.open(BytesIO(cover.stdout)).getcolors(10**6)]


def test_the_members_and_chapters_chosen_at_submission_are_the_ones_printed(project, submit, real_report, monkeypatch):
    project.picked_members.create(kind="beam", floor="1", name="B:1-2")
    project.chosen_chapters.create(key="dead", printed=True, text="As built")
    with monkeypatch.context() as held:
        held.setattr(submission, "start_preparing", lambda *arguments, **options: None)
        revision = submit(project)
    project.picked_members.all().delete()
    project.chosen_chapters.update(text="Changed since")
    described = []
    monkeypatch.setattr("projects.reviews.printing.make_report", lambda results, what: described.append(what))
    submission.start_preparing(revision, own_key=True)
    assert described[0].members == [("beam", "1", "B:1-2")]
    assert described[0].chapters == {"dead": ChapterChoice(True, "As built")}
