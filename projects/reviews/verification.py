"""Whether a PDF is exactly a report that this installation stamped.

Sound signatures are not enough: they survive an appended byte, and cutting off the last one leaves a valid file. So the
file must first match the hash kept when it was stamped; that also means that no stranger's file reaches a PDF parser.
"""

import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

from calculations.common.text import Text
from projects.models.revisions import Revision
from projects.results.frozen import read, sha256
from projects.reviews.signing import ENGINEER_FIELD, REVIEWER_FIELD

if TYPE_CHECKING:
    from projects.reviews.signing.pades import Signature

# Each signature carries its revision's address, where a PDF string may write the slash in octal.
_PUBLIC_CODE = re.compile(rb"verify(?:/|\\057)([0-9a-f]{32})")


@dataclass(frozen=True)
class Verdict:
    genuine: bool
    text: Text
    signatures: tuple["Signature", ...] = ()


def revision_of(pdf: bytes) -> Revision | None:
    stamped = Revision.objects.filter(stamped__isnull=False)
    named = _PUBLIC_CODE.search(pdf)
    by_name = stamped.filter(public_code=named[1].decode() if named else "")
    return stamped.filter(pdf_hash=sha256(pdf)).first() or by_name.first()


def _what_is_wrong(revision: Revision, pdf: bytes) -> Text:
    if sha256(pdf[: revision.pdf_size]) == revision.pdf_hash:
        return Text("Something was added to this file after it was stamped.")
    if revision.approved and pdf == read(revision.stamped_pdf.name):
        return Text("The reviewer's signature is missing: it was removed, or this copy was made before the approval.")
    if revision_of(pdf) != revision:
        return Text("This is another document, or its signatures were removed.")
    return Text("This file was changed after it was stamped.")


def verify(revision: Revision, pdf: bytes) -> Verdict:
    from projects.reviews.signing import pades

    if sha256(pdf) != revision.pdf_hash:
        return Verdict(False, _what_is_wrong(revision, pdf))
    found = tuple(pades.signatures(pdf))
    expected = [ENGINEER_FIELD, REVIEWER_FIELD] if revision.approved else [ENGINEER_FIELD]
    if [each.field for each in found] != expected or not (
        all(each.sound for each in found) and found[-1].covers_the_file
    ):
        return Verdict(False, Text("The signatures in this file do not hold."))
    return Verdict(True, Text("This file is exactly the report that was stamped, and its signatures hold."), found)
