"""The form for any kind of thing in a building: a new one, one that exists, or many at once."""

import hashlib
import json
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

from django import forms
from django.core import signing
from django.utils.translation import gettext as _
from pydantic import ValidationError
from pydantic_core import to_jsonable_python

from calculations.common.display import Display
from calculations.common.text import InputError, Text
from calculations.problems import BuildingError
from calculations.reading import describe_fault
from projects import wording
from projects.building.changes import operations
from projects.building.changes.refusals import reasons
from projects.building.changes.service import edit
from projects.building.current import building_of
from projects.building.forms.questions import Asker, describe, token
from projects.building.geometry.partitions import partitions_following
from projects.building.geometry.sheet import Sheet
from projects.building.kinds import GEOMETRY, Ask, Document, Place, Values, document_of
from projects.building.kinds.building import code_of
from projects.models.offices import User
from projects.models.projects import Project

_MOST_CLASHES_SHOWN = 12


class Clash(NamedTuple):
    element: str
    label: str
    theirs: str
    yours: str  # empty where this user did not change it


class _Conflict(Exception):
    """What the user saw is no longer what is stored."""


def _lacks_its_rule(asker: Asker, ask: Ask) -> bool:
    return bool(ask.rule) and not code_of(asker.building).has(ask.rule)


class ElementForm(forms.Form):
    """Applies only the fields that the user changed, and only if nobody else has changed those elements since.

    The form carries, signed, the values and units that its user saw. With no `keys` it adds an element.
    """

    use_required_attribute = False

    def __init__(
        self,
        project: Project,
        place: Place,
        keys: Sequence[str] = (),
        data: Mapping[str, Any] | None = None,
        *,
        initial: Values | None = None,
        without: Collection[str] = (),
    ) -> None:
        self.project, self.place, self.kind = project, place, place.kind
        self.without = {*without, *(name for name in self.kind.fields if self.kind.file_key(name) in without)}
        self.clashes: list[Clash] = []
        self.gone: list[str] = []
        self.status = 200
        self._show(keys, data, {self._name_of(key): value for key, value in (initial or {}).items()})

    @property
    def keys(self) -> list[str]:
        return list(self.seen)

    def focus(self, name: str) -> None:
        """Gives the keyboard to the first field in error, else to this one, else to the first."""
        if wanted := [other for other in (*self.errors, name, *self.fields) if other in self.fields]:
            self.fields[wanted[0]].widget.attrs["autofocus"] = True

    def answers(self) -> Values:
        """The values of a new element, by file key, for a caller that places it. The form must be valid."""
        return self._answered(dict(self.kind.initial), adding=True)

    def save(self, user: User) -> bool:
        """On failure the form holds the errors or the conflict, and `status` the HTTP status to show them with."""
        if not self.is_valid():
            self.status = 422
            return False
        try:
            keys = edit(self.project, user, self._label(), self.apply)
        except _Conflict:
            self._show_conflict()
        except ValidationError as error:
            self._add_faults(error)
        except (InputError, BuildingError) as error:
            for reason in reasons(error, self.display):
                self.add_error(None, reason)
        else:
            self._show(keys, None, {})
            return True
        self.status = 422 if self.is_bound else 409
        return False

    def apply(self, document: Document) -> list[str]:
        """Makes the change in the document, and returns the keys of the elements."""
        if self.kind.name in ("panels", "openings") and self.place.plan in document["plans"]:
            with partitions_following(Sheet(document, self.place.plan)):
                return self._apply(document)
        return self._apply(document)

    def _apply(self, document: Document) -> list[str]:
        try:
            items = self.place.items(document)
        except KeyError:
            raise InputError(
                Text("Someone has removed or renamed what this belongs to. Open the page again.")
            ) from None
        new_key = self.cleaned_data.get("id", "")
        if not self.seen:
            if "" in items:
                raise _Conflict
            values = self.answers()
            self.kind.validate(values | {self.kind.id_field: new_key or "new"} if self.kind.id_field else values)
            return [operations.add(document, self.place, values, new_key)]
        if any(key not in items or self._overtaken(key, items[key]) for key in self.seen):
            raise _Conflict
        for key in self.seen:
            self.kind.validate(self._answered(items[key]))
        operations.update(document, self.place, {key: items[key] for key in self.seen})
        if new_key and [new_key] != self.keys:
            operations.rename(document, self.place, self.keys[0], new_key)
            return [new_key]
        return self.keys

    def clean(self) -> None:
        self.answered = {ask.name: self._answer(ask.name) for ask in self.asks if ask.name in self.cleaned_data}
        for ask in self.asks:
            if not self._applies(ask, self.answered | dict.fromkeys(self.varying - self._changed(), ...)):
                self.errors.pop(ask.name, None)

    def _show(self, keys: Sequence[str], data: Mapping[str, Any] | None, typed: Values) -> None:
        """Sets the form up afresh. `typed` is shown in place of what is stored, by field name."""
        where = hashlib.sha256(json.dumps([self.kind.name, self.place.parents]).encode()).hexdigest()[:8]
        super().__init__(data, auto_id=f"id_{where}_%s")
        building = building_of(self.project)
        document, signer = document_of(building), signing.Signer(salt=f"element form {where}")
        try:
            units, gravity, self.seen = signer.unsign_object((data or {}).get("seen", ""))
        except signing.BadSignature:
            items = self.place.items(document)
            wanted = items if self.kind.shape == "one" else keys
            units, gravity, self.seen = building.units, building.gravity, {k: self._own(items[k]) for k in wanted}
        self.signed = signer.sign_object([units, gravity, self.seen], compress=True)
        self.display = Display(units, gravity)
        self._add_fields(Asker(building, document, self.place, self.display))
        self.initial = {name: value for name, value in typed.items() if name in self.fields}

    def _add_fields(self, asker: Asker) -> None:
        many = len(self.seen) > 1
        left_out = self.without | (GEOMETRY if many else set())
        held = {name for values in self.seen.values() for name, value in values.items() if value}
        left_out |= {ask.name for ask in self.kind.asks if ask.is_a_mark or _lacks_its_rule(asker, ask)} - held
        self.asks = [ask for ask in self.kind.asks if ask.name not in left_out]
        self.varying: set[str] = set()
        if not many and "id" not in self.without and (self.kind.shape == "dict" or self.kind.id_field):
            self.fields["id"] = self._id_field()
        for ask in self.asks:
            first, *others = [values[ask.name] for values in self.seen.values() or [self._own(self.kind.initial)]]
            if any(value != first for value in others):
                self.varying.add(ask.name)
            varies = ask.name in self.varying
            field = self.fields[ask.name] = asker.field(ask, None if varies else first, varies=varies)
            if ask.when:
                when = {name: [token(value) for value in values] for name, values in ask.when.items()}
                field.widget.attrs["data-when"] = json.dumps(when)
        for name in self.varying:
            self.fields[name].widget.attrs["data-varies"] = True

    def _id_field(self) -> forms.Field:
        key = "".join(self.seen)
        return forms.CharField(
            label=_("Id") if self.kind.id_field == "id" else _("Name"),
            max_length=80,
            required=not (self.seen or self.kind.prefix),
            initial="" if key.startswith("#") else key,
            widget=forms.TextInput({"autocomplete": "off", "dir": "auto", "placeholder": _("Automatic") * (not key)}),
        )

    def _own(self, item: Mapping[str, Any]) -> Values:
        """The part of an element that forms ask about, by field name."""
        return {ask.name: item.get(self.kind.file_key(ask.name), self.kind.default(ask.name)) for ask in self.kind.asks}

    def _name_of(self, file_key: object) -> str:
        return next((name for name in self.kind.fields if self.kind.file_key(name) == file_key), str(file_key))

    def _answer(self, name: str) -> Any:
        answer = to_jsonable_python(self.cleaned_data[name])
        if answer in (None, "", []):
            return None if name in self.varying else self.kind.default(name)
        return answer

    def _changed(self) -> set[str]:
        return {name for name, answer in self.answered.items() if answer != self.fields[name].initial}

    def _applies(self, ask: Ask, values: Values) -> bool:
        """Whether a question is asked of an element with these values. `...` stands for any value."""
        others = {other.name: other for other in self.kind.asks}
        return all(
            (values.get(name) is ... or values.get(name) in wanted) and self._applies(others[name], values)
            for name, wanted in (ask.when or {}).items()
        )

    def _answered(self, item: Values, *, adding: bool = False) -> Values:
        """Writes the answers into an element, and returns it."""
        changed, before = self._changed(), self._own(item)
        after = before | {name: self.answered[name] for name in changed}
        for ask in self.kind.asks:
            key, applies = self.kind.file_key(ask.name), self._applies(ask, after)
            if not (adding or ask.name in changed or applies != self._applies(ask, before)):
                continue
            # Where a list mixes schemas, each has its own default, and refuses the keys of the others.
            if applies and after[ask.name] is not None:
                item[key] = after[ask.name]
            else:
                item.pop(key, None)
        for key in self.kind.children:
            if len(self.kind.schemas) > 1 and not item.get(key):
                item.pop(key, None)
        return item

    def _overtaken(self, key: str, item: Values) -> list[str]:
        """The fields that someone else has changed, to something other than what this user now gives."""
        now, changed = self._own(item), self._changed()
        return [
            ask.name
            for ask in self.asks
            if now[ask.name] != self.seen.get(key, self._own({})).get(ask.name)
            and not (ask.name in changed and now[ask.name] == self.answered[ask.name])
        ]

    def _show_conflict(self) -> None:
        """Shows the other person's values under this user's changes, ready to be saved over them."""
        items = self.place.items(document_of(building_of(self.project)))
        changed, kept = self._changed(), [key for key in self.seen or [""] if key in items]
        self.gone = [key or str(self.kind.singular) for key in self.seen if key not in items]
        self.clashes = [
            Clash(
                key if len(kept) > 1 else "",
                str(self.fields[name].label),
                self._described(name, self._own(items[key])[name]),
                self._described(name, self.answered[name]) if name in changed else "",
            )
            for key in kept
            for name in self._overtaken(key, items[key])
        ][:_MOST_CLASHES_SHOWN]
        typed = {name: answer for name, answer in self.answered.items() if name in changed or not kept}
        self._show(kept, None, typed | {"id": self.cleaned_data.get("id", "")})

    def _described(self, name: str, value: Any) -> str:
        field = self.fields[name]
        return f"{describe(field, value)} {self.display.label(getattr(field, 'unit', '')) if value else ''}".strip()

    def _add_faults(self, error: ValidationError) -> None:
        for fault in error.errors(include_url=False):
            names = [name for part in fault["loc"] if (name := self._name_of(part)) in self.fields]
            self.add_error(names[0] if names else None, wording.say(describe_fault(fault), self.display))

    def _label(self) -> str:
        if self.kind.shape == "one":
            return _("Change %(what)s") % {"what": self.kind.singular}
        if not self.seen:
            return _("Add %(what)s") % {"what": self.kind.singular}
        what = self.kind.plural if len(self.seen) > 1 else f"{self.kind.singular} {self.keys[0]}"
        return _("Change %(what)s") % {"what": what}
