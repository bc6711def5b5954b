from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from projects.common.fields import CountField
from projects.models.books import CodeBook
from projects.reviews.books.shelf import BOOKS

_MOST_PAGES = 9999


class UploadForm(forms.Form):
    file = forms.FileField(max_length=300)
    book = forms.ChoiceField(choices=dict.fromkeys(BOOKS, ""))


class ClauseForm(forms.Form):
    """What the viewer is asked to show."""

    clause = forms.CharField(required=False, max_length=40)
    part = forms.CharField(required=False, max_length=40)
    page = CountField(required=False)


class OffsetForm(forms.Form):
    """The offset, from the number that is printed on one page of the PDF."""

    printed = CountField(label=_("The number printed on this page"), min_value=1, max_value=_MOST_PAGES)

    def __init__(self, data: Any, copy: CodeBook, page: int) -> None:
        super().__init__(data, initial={"printed": page - copy.offset if page > copy.offset else None})
        self.copy, self.page = copy, page

    def save(self) -> None:
        CodeBook.objects.filter(pk=self.copy.pk).update(offset=self.page - self.cleaned_data["printed"])
