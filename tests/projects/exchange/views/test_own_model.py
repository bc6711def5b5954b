from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.calculations.sketches import document
from tests.projects.exchange.etabs.into.offices import BARE, OFFICE, WALLED

CHOICES = {"loads": "slabs", "wind": "governing", "download": ""}


def upload(client, address, text=OFFICE):
    return client.post(address, {"file": SimpleUploadedFile("own.e2k", text.encode("cp1256"))})


def test_a_model_comes_back_with_its_own_bytes_and_only_to_who_gave_it(make_project, viewer_client, owner_client):
    address = reverse("own_model", args=[make_project(document(WALLED, BARE)).pk])
    preview = upload(viewer_client, address, OFFICE.replace("Jobs", "كار").replace("QZ", "<b>")).url
    shown = viewer_client.get(preview).text
    assert ("keeps its vertical load" in shown, "&lt;b&gt;" in shown, "<b>" in shown) == (True, True, False)
    loaded = b"".join(viewer_client.post(preview, CHOICES).streaming_content)
    assert loaded.startswith("$ File D:\\كار".encode("cp1256"))
    assert b'LC "D"  FVAL 0.0025' in loaded
    assert "no longer kept" in owner_client.post(preview, CHOICES).text
    stopped = viewer_client.post(preview, CHOICES | {"storey0": "Roof"})
    assert (stopped.status_code, "nowhere to go" in stopped.text) == (422, True)


def test_a_file_that_is_cut_short_is_refused_by_its_cause(reviewer_client, revision):
    refused = upload(reviewer_client, reverse("revision_own_model", args=[revision.pk]), OFFICE.partition("$ LOG")[0])
    assert (refused.status_code, "stops before its END line" in refused.text) == (422, True)
