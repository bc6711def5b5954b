"""Uploaded stamps, signatures and logos. Only a redrawn PNG is kept, never the bytes that were sent."""

import uuid
from io import BytesIO
from typing import Any

from django import forms
from django.core.files.base import ContentFile
from django.db.models.fields.files import FieldFile
from django.utils.translation import gettext_lazy as _

MAX_BYTES = 10 * 2**20
MAX_PIXELS = 25_000_000
MAX_SIDE = 20_000
KEPT_SIZE = (900, 900)
OPAQUE, PAPER_GREY = 255, 235


class PictureField(forms.FileField):
    widget = forms.FileInput(attrs={"accept": "image/png,image/jpeg"})
    default_error_messages = {
        "too_large": _("This image is too large. Use one under 10 MB and 25 megapixels."),
        "unreadable": _("This file is not a PNG or JPEG image, or it is damaged."),
    }

    def to_python(self, data: Any) -> "ContentFile[bytes] | None":
        from PIL import Image, ImageOps

        if (upload := super().to_python(data)) is None:
            return None
        too_large = forms.ValidationError(self.error_messages["too_large"], code="too_large")
        try:
            image = Image.open(upload, formats=["PNG", "JPEG"])
            if upload.size > MAX_BYTES or image.width * image.height > MAX_PIXELS or max(image.size) > MAX_SIDE:
                raise too_large
            image.draft(None, KEPT_SIZE)
            ImageOps.exif_transpose(image, in_place=True)
            picture = image.convert("RGBA")
        except Image.DecompressionBombError:
            raise too_large from None
        except (OSError, ValueError, SyntaxError):
            raise forms.ValidationError(self.error_messages["unreadable"], code="unreadable") from None
        picture.thumbnail(KEPT_SIZE)
        picture.info.clear()
        if picture.getchannel("A").getextrema()[0] == OPAQUE:
            # A scan: clear its paper, so that a signature laid over a stamp does not hide it.
            picture.putalpha(picture.convert("L").point(lambda grey: min(OPAQUE, max(0, 8 * (PAPER_GREY - grey)))))
        png = BytesIO()
        picture.save(png, "PNG")
        return ContentFile(png.getvalue(), name=f"{uuid.uuid4()}.png")


class PicturesForm(forms.ModelForm):  # type: ignore[type-arg]
    """For each name in `pictures`, the form has `new_<name>` and, if there is a picture already, `remove_<name>`."""

    pictures: tuple[str, ...] = ()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in self.pictures:
            if getattr(self.instance, name):
                self.fields[f"remove_{name}"] = forms.BooleanField(label=_("Remove this image"), required=False)

    def save(self, commit: bool = True) -> Any:
        for name in self.pictures:
            stored: FieldFile = getattr(self.instance, name)
            upload = self.cleaned_data[f"new_{name}"]
            if upload or self.cleaned_data.get(f"remove_{name}"):
                stored.delete(save=False)
            if upload:
                stored.save(upload.name, upload, save=False)
        return super().save(commit)
