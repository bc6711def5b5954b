from collections.abc import Collection, Iterable
from typing import Any

from django import forms
from django.conf import settings
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext_lazy as _

from calculations.common.text import InputError
from calculations.results import Results
from projects.models.offices import User
from projects.reports.forms import DEPTHS
from projects.reviews.signing import keys
from projects.wording import say

LONGEST_NOTE = 5000
LARGEST_KEY_FILE = 100_000


def note_field(label: Any, *, required: bool = False) -> forms.CharField:
    return forms.CharField(label=label, required=required, max_length=LONGEST_NOTE, widget=forms.Textarea({"rows": 3}))


class SubmissionForm(forms.Form):
    NO_REVIEWER = "none"

    reviewer = forms.ChoiceField(label=_("Reviewer"), help_text=_("The owner invites reviewers on the Office page."))
    language = forms.ChoiceField(label=_("Language of the report"), choices=settings.LANGUAGES)
    depth = forms.ChoiceField(
        label=_("Depth of the report"), choices=DEPTHS, initial="standard", widget=forms.RadioSelect
    )
    note = note_field(_("What is new in this revision"))
    own_key = forms.BooleanField(
        label=_("I will sign with my own certificate (PKCS#12) once the report is ready"), required=False
    )
    seen_version = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(
        self, reviewers: Iterable[User], editors: Collection[User], data: Any, initial: dict[str, Any]
    ) -> None:
        """`editors` are those of the reviewers who have worked on the building."""
        super().__init__(data, initial=initial)
        self.reviewers = {str(user.pk): user for user in reviewers if user not in editors}
        people = [(key, user.name) for key, user in self.reviewers.items()]
        nobody = (self.NO_REVIEWER, _("Nobody: issue it marked as not reviewed"))
        # With no blank, a reviewer who has dropped out of the list would give way unseen to the next choice.
        self.fields["reviewer"].choices = [("", "—"), *people, nobody]  # type: ignore[attr-defined]
        if editors:
            self.fields["reviewer"].help_text = format_html(
                str(_("Left out, because they have worked on this building: {names}")),
                names=format_html_join(" | ", "<bdi>{}</bdi>", ((user.name,) for user in editors)),
            )

    def clean_reviewer(self) -> User | None:
        return self.reviewers.get(self.cleaned_data["reviewer"])


class SigningForm(forms.Form):
    """An uploaded key is read from memory, used for this request, and never stored."""

    note = note_field(_("Note to the engineer"))
    certificate = forms.FileField(
        label=_("Your PKCS#12 file"), required=False, widget=forms.FileInput({"accept": ".p12,.pfx"})
    )
    certificate_password = forms.CharField(
        label=_("Its password"), required=False, strip=False, widget=forms.PasswordInput({"autocomplete": "off"})
    )
    identity: keys.Identity | None = None

    def clean(self) -> None:
        upload, password = self.cleaned_data.get("certificate"), self.cleaned_data.get("certificate_password", "")
        if upload:
            try:
                self.identity = keys.from_pkcs12(upload.read(LARGEST_KEY_FILE), password)
            except InputError as error:
                self.add_error("certificate", say(error.text))
        elif password and not self.errors:
            self.add_error("certificate", _("Choose the file that this password belongs to."))


class WithdrawalForm(forms.Form):
    reason = note_field(_("Why it is withdrawn"), required=True)


class ReplyForm(forms.Form):
    body = note_field(_("Reply"))
    resolved = forms.NullBooleanField(required=False)


class CommentForm(forms.Form):
    body = note_field(_("Comment"), required=True)
    key = forms.JSONField(required=False, widget=forms.HiddenInput)
    section = forms.CharField(required=False, max_length=200, widget=forms.HiddenInput)
    step = forms.CharField(required=False, max_length=200, widget=forms.HiddenInput)
    title = forms.CharField(required=False, max_length=300, widget=forms.HiddenInput)

    def __init__(self, results: Results, data: Any = None, initial: dict[str, Any] | None = None) -> None:
        super().__init__(data, initial=initial)
        self.results = results

    def clean_key(self) -> list[str]:
        key = self.cleaned_data["key"] or []
        named = isinstance(key, list) and all(isinstance(part, str) for part in key)
        if not named or (key and tuple(key) not in self.results.details):
            raise forms.ValidationError(_("This revision has no such member. Pin the comment again."))
        return list(key)


class VerificationForm(forms.Form):
    file = forms.FileField(label=_("The PDF that you were given"), widget=forms.FileInput({"accept": ".pdf"}))
