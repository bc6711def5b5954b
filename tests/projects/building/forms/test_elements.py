import pytest
from django.template.loader import render_to_string

from projects.building.changes import operations
from projects.building.changes.service import edit
from projects.building.current import building_of
from projects.building.examples import examples
from projects.building.forms.elements import ElementForm
from projects.building.forms.questions import Asker
from projects.building.kinds import all_kinds, document_of, place, places_of

BEAMS, PANELS = place("beams", "typical"), place("panels", "typical")


def html(form):
    return render_to_string("building/elements/fields.html", {"form": form})


@pytest.fixture
def submit(project, owner, filled):
    def send(shown, **typed):
        form = ElementForm(shown.project, shown.place, shown.keys, filled(html(shown), **typed))
        form.save(owner)
        return form

    return send


def typical(project):
    return building_of(project).plans["typical"]


def change_beam(project, user, key, **values):
    edit(project, user, "", lambda document: BEAMS.items(document)[key].update(values))


def test_figures_are_read_as_people_type_them(project, submit):
    submit(ElementForm(project, BEAMS, ["1:A-B"]), depth="۴۰ cm", self_weight="250 kg/m", end="۲/۵ ؛ 1")
    beam = typical(project).beams[0]
    assert (beam.depth, beam.self_weight, beam.end) == (0.4, 2.5, (2.5, 1))


def test_a_new_element_gets_an_id_and_the_defaults(project, submit):
    form = submit(ElementForm(project, PANELS), outline="A/1 B/1 B/2", assembly="roof", occupancy="office")
    panel = typical(project).panels[-1]
    assert (form.keys, panel.span, panel.slope, panel.open_to_sky) == (["P2"], "x", 0, None)


def test_a_fault_is_shown_on_its_field_and_the_typing_is_kept(project, submit, filled):
    form = submit(ElementForm(project, BEAMS, ["1:A-B"]), kll="9", depth="45 cm")
    assert (form.status, form.errors) == (422, {"kll": ["Give 4 or less."]})
    assert filled(html(form))["depth"] == "45 cm"


def test_an_emptied_field_returns_to_its_default(project, owner, submit):
    change_beam(project, owner, "1:A-B", depth=0.4)
    submit(ElementForm(project, BEAMS, ["1:A-B"]), depth="")
    assert typical(project).beams[0].depth is None


def test_many_at_once_take_only_what_was_changed(project, owner, submit):
    change_beam(project, owner, "1:A-B", depth=0.4, cantilever=True, kll=2)
    submit(ElementForm(project, BEAMS, ["1:A-B", "2:A-B"]), kll="1")
    first, second, third, _ = typical(project).beams
    assert [(beam.depth, beam.cantilever, beam.kll) for beam in (first, second, third)] == [
        (0.4, True, 1),
        (None, False, 1),
        (None, False, None),
    ]


def test_joists_can_run_at_an_angle(project, submit):
    submit(ElementForm(project, PANELS, ["P1"]), span="angle", span_angle="۳۰")
    assert typical(project).panels[0].span == 30


def test_renaming_carries_the_references_along(project, submit):
    submit(ElementForm(project, place("partitions", "typical"), ["PT1"]), panels=["P1"])
    submit(ElementForm(project, PANELS, ["P1"]), id="Hall")
    assert typical(project).partitions[0].panels == ("Hall",)


def test_a_taken_id_is_refused(project, submit):
    form = submit(ElementForm(project, BEAMS, ["1:A-B"]), id="2:A-B")
    assert form.non_field_errors() == ["The name “2:A-B” is taken. Give another."]


def test_a_bare_number_is_in_the_units_that_the_user_saw(project, owner, engineer, submit):
    edit(project, owner, "", lambda document: document.update(units="kgf"))
    shown = ElementForm(project, BEAMS, ["1:A-B"])
    edit(project, engineer, "", lambda document: document.update(units="kN", gravity=9.81))
    submit(shown, self_weight="300")
    assert typical(project).beams[0].self_weight == 3


def test_the_second_person_sees_both_values_and_loses_nothing(project, engineer, submit):
    shown = ElementForm(project, BEAMS, ["1:A-B"])
    change_beam(project, engineer, "1:A-B", depth=0.5, kll=2)
    told = submit(shown, depth="0.6", self_weight="3")
    assert told.status == 409
    assert [(clash.theirs, clash.yours) for clash in told.clashes] == [("0.5 m", "0.6 m"), ("2", "")]
    assert typical(project).beams[0].depth == 0.5
    assert submit(told).status == 200
    beam = typical(project).beams[0]
    assert (beam.depth, beam.self_weight, beam.kll) == (0.6, 3, 2)


def test_a_change_to_another_element_is_no_conflict(project, engineer, submit):
    shown = ElementForm(project, BEAMS, ["1:A-B"])
    change_beam(project, engineer, "2:A-B", depth=0.5)
    submit(shown, depth="0.6")
    assert [beam.depth for beam in typical(project).beams[:2]] == [0.6, 0.5]


def test_an_element_removed_meanwhile_can_be_saved_back(project, engineer, submit):
    shown = ElementForm(project, BEAMS, ["1:A-B"])
    edit(project, engineer, "", lambda document: operations.remove(document, BEAMS, ["1:A-B"]))
    told = submit(shown, depth="0.6")
    assert (told.status, told.gone) == (409, ["1:A-B"])
    submit(told)
    beam = typical(project).beams[-1]
    assert (beam.id, beam.start, beam.depth) == ("1:A-B", "A/1", 0.6)


def test_a_new_element_s_answers_can_be_had_without_its_geometry(project, filled):
    def make(data=None):
        return ElementForm(project, BEAMS, data=data, without=("id", "from", "to"))

    form = make(filled(html(make()), depth="30 cm"))
    assert form.is_valid()
    assert form.answers() == {"depth": 0.3, "cantilever": False, "joined": False}


def test_a_use_written_out_in_place_survives_its_form(make_project, small_document, submit):
    small_document["plans"]["typical"]["panels"][0] |= {"occupancy": {"live": 3.3}, "span": 100 / 3}
    project = make_project(small_document)
    submit(ElementForm(project, PANELS, ["P1"]), slope="2")
    panel = typical(project).panels[0]
    assert (panel.occupancy.live, panel.span, panel.slope) == (3.3, 100 / 3, 2)


@pytest.mark.parametrize("name", [None, *examples()])
def test_saving_any_form_untouched_changes_nothing(make_project, submit, name):
    project = make_project(examples().get(name))
    document = document_of(building_of(project))
    for where in (where for kind in all_kinds() if kind.asks for where in places_of(kind, document)):
        keys = list(where.items(document))
        for chosen in [keys[-1:], keys[:5]] if keys else []:
            form = submit(ElementForm(project, where, chosen))
            assert (where.kind.name, form.errors, project.version) == (where.kind.name, {}, 1)


@pytest.mark.parametrize("kind", [kind for kind in all_kinds() if kind.asks], ids=lambda kind: kind.name or "building")
def test_every_question_has_a_field(project, kind):
    building = building_of(project)
    where = place(kind.name, *["typical"] * kind.address.count("*"))
    asker = Asker(building, document_of(building), where, project.display)
    assert [asker.field(ask).label for ask in kind.asks] == [ask.label for ask in kind.asks]


@pytest.mark.parametrize(
    ("edition", "wind", "asked"),
    [("1398", {}, []), ("1398", {"stepped": True}, ["stepped"]), ("1388", {}, ["stepped", "shortcut"])],
)
def test_another_edition_s_option_is_asked_only_where_it_is_set(make_project, small_document, edition, wind, asked):
    project = make_project(small_document | {"edition": edition, "site": {"wind": wind}})
    assert [
        name for name in ElementForm(project, place("site.wind")).fields if name in ("stepped", "shortcut")
    ] == asked


@pytest.mark.parametrize("where", [("stairs", "typical"), ("sections",)])
def test_nothing_is_built_of_gold_or_mercury(project, where):
    offered = ElementForm(project, place(*where)).fields["material"].entries
    assert "steel" in offered and not {"gold", "mercury"} & offered.keys()


@pytest.mark.parametrize(("method", "offered"), [("edition", False), ("1388", True)])
def test_the_1388_snow_rule_is_offered_only_where_it_is_set(make_project, small_document, method, offered):
    project = make_project(small_document | {"site": {"snow": {"zone": 4, "method": method}}})
    assert ("The 1388 rule" in str(ElementForm(project, place("site.snow"))["method"])) == offered
