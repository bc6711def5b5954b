"""Visible PAdES signatures, made and checked with pyHanko. Nothing here uses the network."""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from io import BytesIO
from typing import Any, TypeVar

from asn1crypto import keys as asn1_keys
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from pyhanko.pdf_utils.content import PdfContent
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import AxisAlignment, BoxConstraints, Margins, SimpleBoxLayoutRule
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko.sign.validation.status import SignatureCoverageLevel
from pyhanko.stamp import StaticStampStyle
from pyhanko_certvalidator import ValidationContext
from pyhanko_certvalidator.registry import SimpleCertificateStore

from projects.reviews.signing.keys import Identity, authority

Outcome = TypeVar("Outcome")
Box = tuple[float, float, float, float]  # left, bottom, right and top on the first page, in points


@dataclass(frozen=True)
class Signature:
    field: str
    signer: str
    issuer: str
    sound: bool  # it matches the bytes that it covers, and only signatures were added after it
    covers_the_file: bool
    by_this_installation: bool


class _Appearance(PdfContent):
    """The first page of a PDF. pyHanko's own class for this reads only from a named file."""

    def __init__(self, pdf: bytes) -> None:
        super().__init__()
        self.pdf = pdf

    def render(self) -> bytes:
        page = self._ensure_writer.import_page_as_xobject(PdfFileReader(BytesIO(self.pdf)))
        self.resources.xobject["/Appearance"] = page
        left, bottom, right, top = page.get_object()["/BBox"]
        self.box = BoxConstraints(width=right - left, height=top - bottom)
        return b"/Appearance Do"


def _in_own_thread(function: Callable[..., Outcome], *arguments: Any, **options: Any) -> Outcome:
    """pyHanko starts an event loop, which fails in a thread that already runs one."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(function, *arguments, **options).result()


def _asn1(certificate: x509.Certificate) -> asn1_x509.Certificate:
    return asn1_x509.Certificate.load(certificate.public_bytes(Encoding.DER))


def add_fields(pdf: bytes, boxes: Mapping[str, Box]) -> bytes:
    """Every field must exist before the first signature, which adding one later would break."""
    writer, output = IncrementalPdfFileWriter(BytesIO(pdf)), BytesIO()
    for name, (left, bottom, right, top) in boxes.items():
        box = (round(left), round(bottom), round(right), round(top))
        fields.append_signature_field(writer, fields.SigFieldSpec(name, box=box))
    writer.write(output)
    return output.getvalue()


def sign(pdf: bytes, field: str, identity: Identity, appearance: bytes, contact: str) -> bytes:
    """Appends a signature, shown as the one-page PDF `appearance` scaled into the field."""
    key = identity.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    chain = SimpleCertificateStore.from_certs([_asn1(certificate) for certificate in identity.chain])
    signer = signers.SimpleSigner(_asn1(identity.certificate), asn1_keys.PrivateKeyInfo.load(key), chain)
    metadata = signers.PdfSignatureMetadata(
        field_name=field, md_algorithm="sha256", subfilter=fields.SigSeedSubFilter.PADES, contact_info=contact
    )
    centred = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MID, AxisAlignment.ALIGN_MID, Margins.uniform(1))
    style = StaticStampStyle(border_width=0, background=_Appearance(appearance), background_layout=centred)
    output = BytesIO()
    sign_pdf = signers.PdfSigner(metadata, signer, stamp_style=style).sign_pdf
    _in_own_thread(sign_pdf, IncrementalPdfFileWriter(BytesIO(pdf)), existing_fields_only=True, output=output)
    return output.getvalue()


def signatures(pdf: bytes) -> list[Signature]:
    found = []
    for embedded in PdfFileReader(BytesIO(pdf)).embedded_signatures:
        trust = ValidationContext(trust_roots=[_asn1(authority().certificate)], allow_fetching=False)
        status = _in_own_thread(validate_pdf_signature, embedded, trust)
        subject, issuer = status.signing_cert.subject, status.signing_cert.issuer
        found.append(
            Signature(
                field=embedded.field_name,
                signer=str(subject.native.get("common_name", subject.human_friendly)),
                issuer=str(issuer.native.get("common_name", issuer.human_friendly)),
                sound=status.intact and status.valid and bool(status.docmdp_ok),
                covers_the_file=status.coverage == SignatureCoverageLevel.ENTIRE_FILE,
                by_this_installation=status.trusted,
            )
        )
    return found
