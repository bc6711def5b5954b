"""Tells a quantity field, as the user types, how its text will be read."""

from django import forms
from django.http import JsonResponse

from calculations.common.display import Display
from calculations.common.units import UNITS
from projects.common import access
from projects.common.fields import QuantityField, QuantityListField


class Question(forms.Form):
    text = forms.CharField(max_length=2000)
    unit = forms.ChoiceField(choices=[(name, name) for name in UNITS], required=False)
    units = forms.ChoiceField(choices=[("kN", "kN"), ("kgf", "kgf")])
    gravity = forms.FloatField(min_value=9, max_value=11)
    many = forms.BooleanField(required=False)


@access.public
def understand(request: access.Request) -> JsonResponse:
    question = Question(request.GET)
    if not question.is_valid():
        return JsonResponse({"understood": "", "refused": True}, status=400)
    asked = question.cleaned_data
    field = QuantityListField if asked["many"] else QuantityField
    reader = field(asked["unit"], Display(asked["units"], asked["gravity"]))
    try:
        value = reader.clean(asked["text"])
    except forms.ValidationError as error:
        return JsonResponse({"understood": error.messages[0], "refused": True})
    figures = "; ".join(map(reader.describe_one, value if asked["many"] else [value]))
    return JsonResponse({"understood": f"= {figures}", "refused": False})
