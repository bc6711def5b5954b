import pytest
from django.urls import reverse

from projects.building.buildups.library import library_of
from projects.building.changes.service import edit


@pytest.fixture
def editor(owner_client, filled):
    """Opens the layer editor; each call then presses a button with some typing."""

    def start(url):
        shown = [owner_client.get(url)]

        def press(**typed):
            response = owner_client.post(url, dict(filled(shown[-1], **typed).lists()))
            if "preview" not in typed:
                shown.append(response)
            return response

        return press

    return start


@pytest.fixture
def partition(editor, project):
    return editor(f"{reverse('build_up', args=[project.pk])}?key=partition")


@pytest.fixture
def act(owner_client, project):
    return lambda **data: owner_client.post(reverse("build_ups", args=[project.pk]), data, follow=True)


def test_the_total_runs_while_typing_and_nothing_is_saved(partition, project):
    partition(add="mortar_gypsum")
    lines = partition(preview=1, **{"new0-thickness": "۲ cm"}).context["lines"]
    project.refresh_from_db()
    assert ([line["running"] for line in lines], project.version) == (pytest.approx([0.6, 0.86]), 1)


def test_layers_are_added_moved_and_saved(partition, project, stored):
    partition(add="mortar_gypsum")
    partition(up="new0", **{"new0-thickness": "15 mm"})
    partition(add="ceiling_gypsum")
    assert partition(save="").status_code == 302
    layers = stored(project).assemblies["partition"].layers
    assert [(layer.material, layer.thickness) for layer in layers] == [
        ("mortar_gypsum", 0.015),
        (None, 0.1),
        ("ceiling_gypsum", None),
    ]


def test_a_bare_whole_number_for_a_thickness_is_asked_about(partition):
    response = partition(save="", **{"layer0-thickness": "5"})
    assert (response.status_code, "Is this 5 cm or 5 m?" in response.text) == (422, True)


def test_an_empty_build_up_is_refused(partition):
    partition(drop="layer0")
    assert "Give a weight, or add a layer." in partition(save="").text


def test_the_second_person_sees_what_was_saved_and_keeps_their_draft(partition, project, engineer, stored):
    edit(project, engineer, "", lambda document: document["assemblies"]["partition"]["layers"][0].update(thickness=0.2))
    told = partition(save="", **{"layer0-density": "700"})
    assert (told.status_code, "1.2 kN/m²" in told.text) == (409, True)
    assert stored(project).assemblies["partition"].layers[0].density == 600
    partition(save="")
    layer = stored(project).assemblies["partition"].layers[0]
    assert (layer.density, layer.thickness) == (700, 0.2)


def test_every_usual_detail_passes_through_the_editor_unchanged(editor, office):
    before = library_of(office)
    for key in before:
        assert editor(f"{reverse('library_build_up', args=[office.pk])}?key={key}")(save="").status_code == 302
    assert library_of(office) == before


def test_a_change_to_the_library_moves_no_project(act, editor, project, office, other_office, stored):
    act(take="partition_aac")
    before = stored(project)
    editor(f"{reverse('library_build_up', args=[office.pk])}?key=partition_aac")(save="", **{"layer1-thickness": "0.2"})
    assert [library_of(each)["partition_aac"].layers[1].thickness for each in (office, other_office)] == [0.2, 0.1]
    assert stored(project) == before
    assert before.assemblies["AAC block partition, 10 cm"].layers[1].thickness == 0.1


def test_a_removed_usual_detail_stays_out_until_restored(owner_client, office):
    address = reverse("office_library", args=[office.pk])
    owner_client.post(address, {"remove": "jack_arch"})
    assert "jack_arch" not in library_of(office)
    owner_client.post(address, {"reset": ""})
    assert "jack_arch" in library_of(office)


def test_a_project_s_build_up_goes_to_the_library(act, office):
    act(shelve="floor")
    assert [assembly.weight for assembly in library_of(office).values() if assembly.name == "floor"] == [5]


def test_a_build_up_in_use_is_not_removed(act):
    assert "still used by Panel P1 (typical)" in act(remove="floor").text


def test_an_office_s_material_is_found_and_copied_into_the_layer(owner_client, office, partition, project, stored):
    owner_client.post(reverse("office_materials", args=[office.pk]), {"name": "ایزوگام", "weight": "۴/۵"})
    [found] = owner_client.get(reverse("material_search", args=[office.pk]), {"q": "ايزوگام"}).context["found"]
    partition(add=found.key)
    partition(save="")
    office.materials.all().delete()
    assert stored(project).assemblies["partition"].layers[1].weight == pytest.approx(0.045)


def test_a_material_has_one_figure_and_a_name_of_its_own(owner_client, office):
    address = reverse("office_materials", args=[office.pk])
    typed = [{"density": "900"}, {"density": "800"}, {"name": "Other"}, {"name": "Other", "density": 1, "weight": 1}]
    statuses = [owner_client.post(address, {"name": "Block"} | data).status_code for data in typed]
    assert statuses == [302, 422, 422, 422]
