"""Keeping, opening and removing an office's books."""

from django.core.files.base import ContentFile
from django.db import transaction

from calculations.common.text import InputError, Text
from calculations.part6.edition import EDITIONS
from calculations.part6.pages import USUAL_OFFSETS, last_page
from calculations.standard2800.editions import STANDARDS
from projects.models.books import BookPage, CodeBook
from projects.models.history import Action, record
from projects.models.offices import Office, User
from projects.reviews.books.reading import read_page
from projects.wording import say

BOOKS = {name: Text("Part 6, {edition} edition", edition=name) for name in EDITIONS} | {
    str(name): standard.title for name, standard in STANDARDS.items()
}


def keep(office: Office, user: User, book: str, name: str, content: bytes) -> CodeBook:
    """In place of any earlier copy. Raises `InputError`."""
    count = read_page(content, 1).page_count
    if count < last_page(book):
        raise InputError(
            Text(
                "The PDF has only {count} pages, and this edition has at least {least}. Upload the whole book.",
                count=count,
                least=last_page(book),
            )
        )
    copy = CodeBook(office=office, book=book, name=name, page_count=count, offset=USUAL_OFFSETS.get(book, 0))
    copy.file.save(f"{copy.pk}.pdf", ContentFile(content), save=False)
    with transaction.atomic():
        Office.objects.select_for_update(no_key=True).get(pk=office.pk)
        for earlier in CodeBook.objects.filter(office=office, book=book):
            remove(earlier)
        copy.save()
        record(office, user, Action.BOOK_UPLOADED, f"{say(BOOKS[book])}\n{name}")
    return copy


def remove(copy: CodeBook) -> None:
    copy.delete()
    transaction.on_commit(lambda: copy.file.delete(save=False))


def picture(copy: CodeBook, number: int) -> bytes:
    """Raises `InputError`."""
    if kept := copy.pictures.filter(number=number).first():
        return bytes(kept.picture)
    try:
        with copy.file.open("rb") as file:
            content = file.read()
    except FileNotFoundError:
        raise InputError(Text("The book's file is missing from the server. Upload it again.")) from None
    drawn = read_page(content, number).picture
    with transaction.atomic():
        if CodeBook.objects.select_for_update(no_key=True).filter(pk=copy.pk).first():
            BookPage.objects.get_or_create({"picture": drawn}, copy=copy, number=number)
    return drawn


@transaction.atomic
def pin(copy: CodeBook, name: str, number: int | None) -> None:
    """With no number, the pin goes."""
    for latest in CodeBook.objects.select_for_update(no_key=True).filter(pk=copy.pk):
        latest.pins = {key: page for key, page in (latest.pins | {name: number}).items() if page}
        latest.save(update_fields=["pins"])
