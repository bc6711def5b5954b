import subprocess
from datetime import UTC, datetime, timedelta
from io import BytesIO, StringIO

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.urls import reverse
from pypdf import PdfReader, PdfWriter

from calculations.common.text import InputError
from projects.models.revisions import Revision
from projects.results import frozen
from projects.reviews import stamping, verification
from projects.reviews.signing import keys


@pytest.fixture
def approved(revision, reviewer):
    stamping.approve(revision, reviewer, "Private note")
    return revision


@pytest.fixture
def command(tmp_path):
    def verify(pdf):
        (tmp_path / "report.pdf").write_bytes(pdf)
        try:
            call_command("verify", tmp_path / "report.pdf", stdout=(printed := StringIO()))
        except CommandError as error:
            return error.returncode, str(error)
        return 0, printed.getvalue()

    return verify


def upload(client, revision, pdf):
    return client.post(reverse("verify", args=[revision.public_code]), {"file": SimpleUploadedFile("a.pdf", pdf)}).text


def without_signatures(pdf):
    writer, output = PdfWriter(), BytesIO()
    writer.add_page(PdfReader(BytesIO(pdf)).pages[0], excluded_keys=["/Annots"])
    writer.write(output)
    return output.getvalue()


def own_certificate(days_left, bits=2048):
    key, now = rsa.generate_private_key(65537, bits), datetime.now(UTC)
    name = x509.Name.from_rfc4514_string("CN=Own certificate")
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - timedelta(9), now + timedelta(days_left))
    locked = serialization.BestAvailableEncryption(b"secret")
    return pkcs12.serialize_key_and_certificates(None, key, builder.sign(key, hashes.SHA256()), None, locked)


def test_a_short_key_is_refused():
    with pytest.raises(InputError, match="too short to be safe"):
        keys.from_pkcs12(own_certificate(9, bits=1024), "secret")


def test_the_approved_report_verifies_and_poppler_accepts_it(approved, client_for, command, poppler):
    pdf = frozen.read(approved.pdf.name)
    assert "exactly the report" in upload(client_for(), approved, pdf)
    status, printed = command(pdf)
    assert status == 0 and "Reviewer: Test reviewer, certified by this installation" in printed
    said = subprocess.run(["pdfsig", approved.pdf.path], capture_output=True, text=True).stdout
    assert said.count("Signature is Valid") == said.count("ETSI.CAdES.detached") == 2
    assert said.count("- Total document signed") == 1


def test_every_kind_of_tampering_is_caught_by_page_and_command(approved, client_for, command):
    pdf = frozen.read(approved.pdf.name)
    for tampered, cause in [
        (pdf[:200] + bytes([pdf[200] ^ 1]) + pdf[201:], "was changed"),
        (pdf + b"\n", "was added"),
        (frozen.read(approved.stamped_pdf.name), "signature is missing"),
        (without_signatures(pdf), "signatures were removed"),
        (b"not a PDF", "signatures were removed"),
    ]:
        assert cause in upload(client_for(), approved, tampered)
        status, printed = command(tampered)
        assert status == 1 and cause in printed


def test_a_forged_hash_in_the_database_does_not_make_a_changed_file_verify(approved):
    changed = frozen.read(approved.pdf.name).replace(b"595", b"596", 1)
    Revision.objects.update(pdf_hash=frozen.sha256(changed))
    assert "do not hold" in str(verification.verify(Revision.objects.get(), changed).text)


def test_the_public_page_gives_the_state_and_the_title_block_only(approved, client_for, engineer, command):
    address = reverse("verify", args=[approved.public_code])
    page = client_for().get(address).text
    assert all(fact in page for fact in ("in force", "Small building", "Test office", "Test reviewer", "10-300-00000"))
    assert not any(secret in page for secret in ("Private note", "@example.com", str(approved.pk)))
    stamping.withdraw(approved, engineer, "Private reason")
    page = client_for().get(address).text
    assert "Withdrawn" in page and "Private reason" not in page
    assert command(frozen.read(approved.pdf.name))[0] == 3
    assert client_for().get(reverse("verify", args=["0" * 32])).status_code == 404


def test_an_own_certificate_signs_once_and_is_not_stored(revision, reviewer_client, settings):
    def approve(content, password):
        form = {"certificate": SimpleUploadedFile("key.p12", content), "certificate_password": password}
        return reviewer_client.post(reverse("revision_decide", args=[revision.pk]), form | {"decision": "approve"})

    certificate = own_certificate(days_left=9)
    assert "password is wrong" in approve(certificate, "wrong").text
    assert "has expired" in approve(own_certificate(days_left=-1), "secret").text
    approve(certificate, "secret")
    revision.refresh_from_db()
    verdict = verification.verify(revision, frozen.read(revision.pdf.name))
    signers = [(signature.signer, signature.by_this_installation) for signature in verdict.signatures]
    assert verdict.genuine and signers == [("Test engineer", True), ("Own certificate", False)]
    assert not any(certificate in path.read_bytes() for path in settings.MEDIA_ROOT.rglob("*") if path.is_file())
