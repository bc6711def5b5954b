"""Loading the engineer's own ETABS model: an upload, its preview, and the loaded file."""

from collections.abc import Sequence
from pathlib import PureWindowsPath
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from calculations.common.text import InputError
from calculations.problems import BuildingError, Problem
from loadsite import progress
from projects.common.downloads import download
from projects.exchange import products
from projects.exchange.etabs.into.loader import load_into, open_model
from projects.exchange.forms import OwnModelChoicesForm, OwnModelForm
from projects.exchange.views.imports import problems_of
from projects.models.exchange import PatternNames, PendingImport
from projects.results.source import Source

_KIND = "own model"
_AS_IT_IS = "latin-1"  # one character for each byte, so that the file comes back as it was


def page(source: Source) -> Any:
    if "upload" not in source.request.GET:
        return _upload(source)
    try:
        pending = PendingImport.objects.get(pk=source.request.GET["upload"], user=source.request.user, kind=_KIND)
    except (PendingImport.DoesNotExist, ValidationError):
        return _ask(source, OwnModelForm(), has_expired=True)
    return _preview(source, pending)


def _upload(source: Source) -> HttpResponse:
    request = source.request
    form = OwnModelForm(*(request.POST, request.FILES) if request.method == "POST" else ())
    if not form.is_valid():
        return _ask(source, form)
    progress.report(_("Reading the file"))
    try:
        open_model(form.cleaned_data["file"], source.results.building.gravity)
    except InputError as error:
        return _ask(source, form, problems_of(error))
    name, text = PureWindowsPath(str(request.FILES["file"])).stem[:100], form.cleaned_data["file"].decode(_AS_IT_IS)
    pending = PendingImport.keep(products.office_of(source.owner), request.user, _KIND, text, name)
    return redirect(source.url("own_model", upload=str(pending.pk)))


def _ask(source: Source, form: forms.Form, problems: Sequence[Problem] = (), has_expired: bool = False) -> HttpResponse:
    context = {"form": form, "problems": problems, "has_expired": has_expired}
    return source.render("exchange/own_model/upload.html", context, 422 if form.is_bound else 200)


def _preview(source: Source, pending: PendingImport) -> Any:
    request, results, content = source.request, source.results, pending.text.encode(_AS_IT_IS)
    progress.report(_("Writing the file"))
    _document, model = open_model(content, results.building.gravity)
    names = PatternNames.of(products.office_of(source.owner))
    form = OwnModelChoicesForm(request.POST or None, model, results, names)
    context: dict[str, Any] = {"form": form, "model": model, "name": pending.name}
    try:
        loaded = load_into(content, results, form.choices())
    except (BuildingError, InputError) as error:
        context["problems"] = problems_of(error)
    else:
        if "download" in request.POST and loaded.content and form.is_valid():
            return download(loaded.content, f"{pending.name}-loaded.e2k")
        context["account"] = loaded.account
        context["notes"] = [{"kind": note.kind, "text": note.sentence()} for note in loaded.account.notes]
    return source.render("exchange/own_model/preview.html", context, 422 if "download" in request.POST else 200)
