"""A guess stops being one when someone changes its figures."""

from contextlib import suppress

from projects.building.kinds import GEOMETRY, Document, all_kinds, places_of

# Moving, naming or turning a thing says nothing of what it weighs.
_NO_FIGURES = GEOMETRY | {"id", "name", "kind", "panels", "climbs", "hand", "occupancy", "guessed", "edge", "part_of"}


def drop_stale_guesses(before: Document, after: Document) -> None:
    for kind in (kind for kind in all_kinds() if "guessed" in kind.fields):
        figures = [name for name in kind.fields if name not in _NO_FIGURES]
        for place in places_of(kind, after):
            guesses = {key: values for key, values in place.items(after).items() if values.get("guessed")}
            with suppress(KeyError):  # the plan is new
                earlier = place.items(before) if guesses else {}
                for key, values in guesses.items():
                    old = earlier.get(key)
                    if old and old != values and any(_differs(old, values, name, after) for name in figures):
                        values["guessed"] = False


def _differs(old: Document, new: Document, name: str, document: Document) -> bool:
    """A build-up that was renamed is the same one."""
    was_renamed = name == "assembly" and old[name] not in document["assemblies"]
    return name in new and new[name] != old[name] and not was_renamed
