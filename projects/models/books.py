"""An office's own PDFs of the codes."""

import uuid

from django.db import models

from projects.models.offices import Office


class CodeBook(models.Model):
    """Its file never changes: another PDF is another row, so pins and pictures cannot outlive their pages."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    office = models.ForeignKey(Office, models.CASCADE, related_name="books")
    book = models.CharField(max_length=12)  # an edition of Part 6, or of Standard 2800
    name = models.CharField(max_length=300)
    file = models.FileField(upload_to="books")
    page_count = models.PositiveIntegerField()
    offset = models.IntegerField()  # the PDF's page less the printed one
    pins = models.JSONField(default=dict)  # the PDF's page, by clause

    class Meta:
        constraints = [models.UniqueConstraint(fields=["office", "book"], name="one_copy_of_a_book")]

    def __str__(self) -> str:
        return self.name


class BookPage(models.Model):
    """A page's picture, kept from when it was first asked for."""

    copy = models.ForeignKey(CodeBook, models.CASCADE, related_name="pictures")
    number = models.PositiveIntegerField()
    picture = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["copy", "number"], name="one_picture_of_a_page")]

    def __str__(self) -> str:
        return str(self.number)
