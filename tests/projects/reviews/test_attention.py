import pytest
from django.urls import reverse

from calculations.corrections import corrections_since
from calculations.reading import read_building
from projects.reviews import attention, changes, recomputing, stamping, submission


def test_overrides_custom_loads_and_odd_build_ups_are_put_first(submit, make_project, small_document, reviewer_client):
    small_document["assemblies"]["floor"]["weight"] = 0.5
    small_document["plans"]["typical"]["panels"][0]["occupancy"] = {"use": "residential", "live": 1.5}
    small_document["plans"]["roof"]["panels"][0]["occupancy"] = {"name": "Deck", "live": 1, "reduction": "roof"}
    small_document["plans"]["typical"]["beams"][0]["kll"] = 3
    response = reviewer_client.get(submit(make_project(small_document)).get_absolute_url())
    found = response.context
    assert [(each["value"], each["lower"]) for each in found["overrides"]] == [(1.5, True), (3, False)]
    assert found["custom_uses"] == [("Deck", 1)]
    assert [each.key for each in found["build_ups"]] == ["floor"]
    assert "Lower than the table" in response.text


def test_a_changed_input_is_listed_with_the_loads_it_moved(revision, submit, project, change_floor_weight):
    change_floor_weight(7)
    found = attention.worth_a_look(submit(project), revision)
    assert [(change.before, change.after) for change in found["inputs"]] == [("5 kN/m²", "7 kN/m²")]
    assert [(change.before, change.after) for change in found["totals"]] == [pytest.approx((330, 390))]
    moved = {change.key: change.after - change.before for change in found["members"]}
    # 1.2 × 2 kN/m² more: on 7.5 m² for a column, and over 2.5 m of width and 6 m of span for a beam.
    assert moved["column", "1", "A1"] == pytest.approx(18)
    assert moved["beam", "1", "1:A-B"] == pytest.approx(27)
    assert len(moved) == 6


def test_a_removed_plan_is_one_change_and_not_one_for_each_member(small_document):
    before = read_building(small_document)
    del small_document["plans"]["roof"], small_document["floors"][1]
    found = changes.input_changes(before, read_building(small_document))
    assert [change.what for change in found] == ["Removed", "Removed", "Order, from the bottom"]


def test_recomputing_reports_agreement_or_each_difference(revision, reviewer_client, monkeypatch):
    address, takeoff = reverse("revision_recompute", args=[revision.pk]), submission.takeoff
    assert "No difference" in reviewer_client.post(address).text

    def later_engine(building):
        results = takeoff(building)
        results.data["floors"][0]["columns"]["A1"]["axial"]["D"] += 0.01
        return results

    monkeypatch.setattr(submission, "takeoff", later_engine)
    [difference] = recomputing.compare(revision).differences
    assert difference == ("floors › 1 (1) › columns › A1 › axial › D", pytest.approx(82.5), pytest.approx(82.51))
    assert "A1 › axial" in reviewer_client.post(address).text


def test_recomputing_explains_what_a_later_engine_corrects(revision, client_for, reviewer, monkeypatch):
    takeoff = submission.takeoff

    def later_engine(building):
        results = takeoff(building)
        floor = results.data["floors"][0]
        floor["eccentricities"] = [{"id": "W1"}]
        floor["columns"]["A1"]["envelope"]["axial"] *= 1.01
        floor["beams"]["2:A-B"]["envelope"]["max_moment"] *= 1.5
        return results

    monkeypatch.setattr(submission, "takeoff", later_engine)
    monkeypatch.setattr(recomputing, "ENGINE_VERSION", "10.0.0")
    monkeypatch.setattr(recomputing, "corrections_since", lambda engine: corrections_since("1.0.0"))
    comparison = recomputing.compare(revision)
    assert [(each.key[2], round(each.percent)) for each in comparison.members] == [("2:A-B", 50), ("A1", 1)]
    assert len(comparison.differences) == 2  # a key that is new is none
    assert "within a beam's width" in " ".join(str(each.case) for each in comparison.corrections)
    assert "A basement" in " ".join(str(each.case) for each in comparison.other_corrections)
    page = client_for(reviewer, "fa").post(reverse("revision_recompute", args=[revision.pk])).text
    assert "درون عرض تیر" in page and "2:A-B" in page


def test_recomputing_notices_an_altered_archive(revision, reviewer_client):
    with open(revision.archive.path, "ab") as archive:
        archive.write(b" ")
    assert "damaged or was altered" in reviewer_client.post(reverse("revision_recompute", args=[revision.pk])).text


def test_a_revision_that_nobody_reviewed_hides_no_change(
    revision, submit, project, change_floor_weight, reviewer, reviewer_client
):
    stamping.approve(revision, reviewer)
    change_floor_weight(7)
    submit(project)
    found = reviewer_client.get(submit(project).get_absolute_url()).context
    assert found["baseline"] == revision
    assert [(change.before, change.after) for change in found["inputs"]] == [("5 kN/m²", "7 kN/m²")]


def test_a_warning_names_its_subject_in_words(submit, make_project, small_document, reviewer_client):
    small_document["site"] = {"wind": {"speed": 30}}
    page = reviewer_client.get(submit(make_project(small_document)).get_absolute_url()).text
    assert 'Check its unit.<div class="muted small">Wind ' in page
