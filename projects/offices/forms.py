from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext_lazy as _

from projects.models.offices import Invitation, Office, User
from projects.offices.images import PictureField, PicturesForm
from projects.wording import language


class EmailField(forms.EmailField):
    def __init__(self, **options: Any) -> None:
        super().__init__(**{"label": _("Email"), "max_length": 254, **options})

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").lower()


class SignInForm(AuthenticationForm):
    # In lower case, so that a change of case does not buy a guesser five more tries.
    username = EmailField(widget=forms.EmailInput(attrs={"autofocus": True, "autocomplete": "username"}))
    error_messages = {**AuthenticationForm.error_messages, "invalid_login": _("The email or the password is wrong.")}


class NewPasswordForm(forms.Form):
    password = forms.CharField(
        label=_("Choose a password"),
        strip=False,
        validators=[validate_password],
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}),
        help_text=_("At least 8 characters, not all digits, and not a common password."),
    )
    password_again = forms.CharField(
        label=_("The password again"), strip=False, widget=forms.PasswordInput(attrs={"autocomplete": "new-password"})
    )

    def clean_password_again(self) -> str:
        again: str = self.cleaned_data["password_again"]
        if again != self.cleaned_data.get("password", again):
            raise forms.ValidationError(_("The two passwords differ. Type them again."))
        return again

    def set_on(self, user: User) -> None:
        user.set_password(self.cleaned_data["password"])
        user.save()


class ChangePasswordForm(NewPasswordForm):
    current = forms.CharField(label=_("Current password"), strip=False, widget=forms.PasswordInput)
    field_order = ["current"]

    def __init__(self, user: User, data: Any) -> None:
        super().__init__(data)
        self.user = user

    def clean_current(self) -> None:
        if not self.user.check_password(self.cleaned_data["current"]):
            raise forms.ValidationError(_("This is not your current password."))


class JoinForm(NewPasswordForm):
    name = forms.CharField(label=_("Full name"), max_length=120)
    field_order = ["name"]

    def create_user(self, email: str) -> User:
        return User.objects.create_user(email, self.cleaned_data["name"], self.cleaned_data["password"], language())


class SignUpForm(JoinForm):
    office = forms.CharField(label=_("Office name"), max_length=160)
    email = EmailField()
    field_order = ["office", "name", "email"]

    def clean_email(self) -> str:
        email: str = self.cleaned_data["email"]
        if User.objects.filter(email=email).exists():
            raise forms.ValidationError(_("There is already an account with this email. Sign in instead."))
        return email


class ForgottenPasswordForm(forms.Form):
    email = EmailField()


class ProfileForm(PicturesForm):
    pictures = ("stamp", "signature")
    new_stamp = PictureField(label=_("Image of your stamp"), required=False)
    new_signature = PictureField(label=_("Image of your signature"), required=False)

    class Meta:
        model = User
        fields = ["name", "licence_number", "grade"]


class OfficeForm(PicturesForm):
    pictures = ("logo",)
    new_logo = PictureField(label=_("Logo"), required=False)

    class Meta:
        model = Office
        fields = ["name", "address", "phone"]


class InvitationForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Invitation
        fields = ["email", "role"]
        field_classes = {"email": EmailField}

    def clean_email(self) -> str:
        email: str = self.cleaned_data["email"]
        if self.instance.office.memberships.filter(user__email=email).exists():
            raise forms.ValidationError(_("This person is already a member. Change their role in the list instead."))
        return email


class TokenForm(forms.Form):
    name = forms.CharField(label=_("What it is for"), max_length=80)
