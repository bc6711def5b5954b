from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

import projects.common.pdf  # noqa: F401  (loading the renderer must not change what Pillow accepts)


def image_bytes(size, kind="PNG", mode="RGB"):
    Image.new(mode, size).save(buffer := BytesIO(), kind)
    return buffer.getvalue()


def upload(client, content):
    return client.post("/profile/", {"name": "Engineer", "new_stamp": SimpleUploadedFile("stamp.png", content)})


def test_a_stamp_is_redrawn_and_shown_to_its_owner_only(engineer_client, owner_client, engineer, client_for):
    upload(engineer_client, image_bytes((1800, 900), "JPEG") + b"<script>")
    served = engineer_client.get("/profile/stamp/").getvalue()
    assert b"<script>" not in served and Image.open(BytesIO(served)).size == (900, 450)
    assert owner_client.get("/profile/stamp/").status_code == 404
    assert client_for().get("/profile/stamp/").status_code == 302
    engineer_client.post("/profile/", {"name": "Engineer", "remove_stamp": "on"})
    assert engineer_client.get("/profile/stamp/").status_code == 404


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "not a PNG or JPEG"),
        (image_bytes((400, 400))[:200], "damaged"),
        (image_bytes((6000, 6000), mode="1"), "too large"),
        (image_bytes((1, 20_001), mode="1"), "too large"),
    ],
    ids=["svg", "cut short", "36 megapixels", "a thread"],
)
def test_bad_images_are_refused_by_cause(engineer_client, content, message):
    assert message in upload(engineer_client, content).text


def test_a_scans_paper_becomes_transparent_and_its_ink_stays(engineer_client):
    scan = Image.new("RGB", (2, 1), "white")
    scan.putpixel((1, 0), (20, 40, 160))
    scan.save(buffer := BytesIO(), "PNG")
    upload(engineer_client, buffer.getvalue())
    kept = Image.open(BytesIO(engineer_client.get("/profile/stamp/").getvalue()))
    assert (kept.getpixel((0, 0))[3], kept.getpixel((1, 0))) == (0, (20, 40, 160, 255))
