"""Fields for the site and its roofs."""

from typing import Any

from django import forms
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from projects.building.city_search import search_cities
from projects.building.fields.span import SpanField, SpanWidget


class CityInput(forms.TextInput):
    """Suggests the code's cities as one types, in either language, and takes any other name too."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        names = [(city.persian, city.english) for city in search_cities("")]
        names = names if get_language() == "fa" else [(english, persian) for persian, english in names]
        options = format_html_join("", '<option value="{}">{}</option>', sorted(names))
        field = super().render(name, value, {**(attrs or {}), "list": f"{name}-list", "autocomplete": "off"}, renderer)
        return format_html('{}<datalist id="{}-list">{}</datalist>', field, name, options)


class CityField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        defaults: dict[str, Any] = {"label": _("City"), "help_text": _("In Persian or English."), "required": False}
        super().__init__(max_length=80, widget=CityInput, **(defaults | options))


class RidgeWidget(SpanWidget):
    def __init__(self) -> None:
        super().__init__()
        select: Any = self.widgets[0]
        select.choices = [choice for choice in select.choices if choice[0] != "two-way"]


class RidgeField(SpanField):
    widget = RidgeWidget
