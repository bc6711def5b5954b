import json
import re

import pytest
from django.urls import reverse

from calculations.part6 import reduction
from projects.building.changes.service import edit
from projects.building.current import building_of, results_of
from projects.reviews.checklist.sheets import sheets_of
from tests.fixtures.projects import example
from tests.fixtures.revisions import confirm_everything

KEY = "live.residential"


def sheet_of(project, table="live"):
    project.refresh_from_db()
    return next(sheet for sheet in sheets_of(project, results_of(project)) if sheet.table.key == table)


def seen_on(page):
    return re.search(r'name="seen" value="(\w+)"', page.text)[1]


@pytest.fixture
def answer(engineer_client):
    def post(project, typed=None, table="live", button="confirm", query=""):
        address = reverse("checklist_table", args=[project.pk, table]) + query
        form = {"seen": seen_on(engineer_client.get(address)), button: "", **(typed or {})}
        return engineer_client.post(address, form)

    return post


@pytest.fixture
def press(engineer_client):
    def post(project, button):
        address = reverse("project_checklist", args=[project.pk])
        return engineer_client.post(address, {"seen": seen_on(engineer_client.get(address)), button: ""})

    return post


def with_use(document, use):
    return json.loads(json.dumps(document).replace('"residential"', f'"{use}"'))


def test_the_apartment_takes_at_most_twelve_confirmations_and_the_next_project_none(make_project, answer):
    first = make_project(example("apartment"))
    tables = [sheet.table.key for sheet in sheets_of(first, results_of(first))]
    assert len(tables) <= 12
    for table in tables:
        last = answer(first, table=table)
    assert last.url == reverse("project_revisions", args=[first.pk])

    document = json.loads(json.dumps(with_use(example("apartment"), "hotel_room")).replace("travertine", "marble"))
    document["site"] |= {"city": "Tabriz", "terrain": "open"}
    second = make_project(document | {"risk_group": 2})
    used = {figure["key"] for figure in results_of(second).data["unconfirmed"]}
    assert {"material.marble", "snow.zone.tabriz", "wind.exposure.open", "wind.importance.2"} <= used
    assert all(sheet.settled for sheet in sheets_of(second, results_of(second)))


def test_only_the_rows_that_were_shown_are_confirmed(project, make_project, small_document, answer, other_office):
    answer(project, query="?rows=used")
    assert sheet_of(project).settled and not other_office.code_answers.exists()
    unanswered = sheet_of(make_project(with_use(small_document, "restaurant"))).unanswered
    assert [item.row.key for item in unanswered] == ["live.restaurant"]


def test_a_correction_changes_the_loads_and_leaves_a_colleagues_credit(project, owner, engineer, office, answer):
    confirm_everything(project, owner)
    answer(project, {KEY: "۲/۵", "live.restaurant": "6"})
    assert sheet_of(project).settled and building_of(project).code_values == {KEY: 2.5}
    assert results_of(project).data["balance"]["L0"]["foundation"] == pytest.approx(30 * 2.5)
    credits = {each.key: each.checker for each in office.code_answers.all()}
    assert (credits[KEY], credits["live.roof_ordinary"]) == (engineer.name, owner.name)
    answer(project)
    assert sheet_of(project).settled and building_of(project).code_values == {}


def test_the_offices_correction_is_neither_applied_silently_nor_passed_over(project, make_project, answer, press):
    answer(project, {KEY: "2.5"})
    another = make_project()
    press(another, "unchecked")
    assert not sheet_of(another).settled and building_of(another).code_values == {}
    press(another, "take")
    assert sheet_of(another).settled and building_of(another).code_values == {KEY: 2.5}


@pytest.mark.parametrize(("printed", "message"), [("0", "wrong sign"), ("200", "many times off")])
def test_a_bad_correction_is_refused_and_what_was_typed_stays(project, answer, office, printed, message):
    page = answer(project, {KEY: printed, "live.restaurant": "6.25"}).text
    assert message in page and 'value="6.25"' in page and "autofocus" in page
    assert not office.code_answers.exists()


def test_a_confirmation_lapses_with_its_value_or_its_formula(project, make_project, engineer, office, monkeypatch):
    confirm_everything(project, engineer)
    office.code_answers.filter(key=KEY).update(asked_about=1.9)
    assert [item.row.key for item in sheet_of(project).unanswered] == [KEY]
    monkeypatch.setitem(reduction._ROOF_RULES, "roof.area_factor", "R_1 = 1.2 − 0.011 × A_T")
    assert [item.row.key for item in sheet_of(make_project(), "reduction").unanswered] == ["roof.area_factor"]


def test_a_confirmation_can_be_withdrawn_but_its_corrections_stay(project, answer, office):
    answer(project, {KEY: "2.5"})
    answer(project, button="withdraw")
    assert not sheet_of(project).settled and [each.key for each in office.code_answers.all()] == [KEY]


def test_a_page_left_open_does_not_undo_a_colleagues_correction(project, answer, owner_client):
    address = reverse("checklist_table", args=[project.pk, "live"])
    left_open = {"seen": seen_on(owner_client.get(address)), "confirm": ""}
    answer(project, {KEY: "2.5"})
    refused = owner_client.post(address, left_open)
    assert "changed since you opened" in refused.text and f'name="{KEY}" value="2.5"' in refused.text
    assert sheet_of(project).settled and building_of(project).code_values == {KEY: 2.5}


def test_the_reviewer_is_told_what_was_not_checked_and_what_differs(
    project, make_project, answer, press, submit, reviewer_client
):
    answer(project, {"roof.area_factor": "<b>The limit</b> is 54 m²"}, "reduction")
    press(project, "unchecked")
    assert not sheet_of(make_project()).settled
    revision = submit(project)
    page = reviewer_client.get(revision.get_absolute_url()).text
    assert "Not checked against print:</b> Load combinations; Live loads by use." in page
    assert "&lt;b&gt;The limit&lt;/b&gt; is 54 m²" in page and "<b>The limit" not in page
    frozen = {check["key"]: check for check in revision.checks}
    assert not frozen[KEY]["checked"] and "R_1 = 0.6, A_T ≥ 54" in frozen["roof.area_factor"]["statement"]


def test_a_provisional_wind_speed_cannot_be_left_unchecked(project, engineer, answer, press):
    edit(project, engineer, "", lambda document: document["site"].update(city="Tehran", wind={}))
    press(project, "unchecked")
    answer(project, table="wind-speed", button="unchecked")
    assert [each.table.key for each in sheets_of(project, results_of(project)) if not each.settled] == ["wind-speed"]
    answer(project, {"wind.speed.tehran": "110"}, "wind-speed")
    assert sheet_of(project, "wind-speed").settled and results_of(project).data["wind"]["speed"] == 110


def test_the_tables_are_ranked_by_what_they_move(project, engineer_client):
    page = engineer_client.post(reverse("checklist_effects", args=[project.pk])).text
    assert re.findall(r"/checklist/([\w-]+)/", page)[:2] == ["combinations", "live"]
    # 1.6 × 10 % of 2 kN/m² on 30 m², which no column may reduce
    assert "9.6 kN" in page
