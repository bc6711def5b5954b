"""The Persian catalogues, one for each area of the product, in loadsite/locale/<area>/. For development only."""

from collections.abc import Container
from pathlib import Path

import polib

from loadsite.installation import PACKAGE
from loadsite.source_strings import Message

LOCALE = PACKAGE / "locale"
RELEASED = "released"  # the area of messages that only stored revisions still hold
HEADER = {
    "Language": "fa",
    "MIME-Version": "1.0",
    "Content-Type": "text/plain; charset=UTF-8",
    "Content-Transfer-Encoding": "8bit",
    "Plural-Forms": "nplurals=2; plural=(n > 1);",
}


def path_of(area: str) -> Path:
    return LOCALE / area / "fa" / "LC_MESSAGES" / "django.po"


def areas() -> list[str]:
    """In the order that Django searches them."""
    return sorted(folder.name for folder in LOCALE.iterdir() if path_of(folder.name).exists())


def read(area: str) -> dict[Message, str]:
    entries = polib.pofile(str(path_of(area))) if path_of(area).exists() else []
    return {
        Message(entry.msgid, entry.msgctxt or "", entry.msgid_plural): entry.msgstr or entry.msgstr_plural[0]
        for entry in entries
        if entry.translated()
    }


def write(area: str, translations: dict[Message, str]) -> None:
    """Saves and compiles a catalogue. A Persian noun after a number is singular, so both plural forms are the same."""
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.metadata = HEADER
    for message, persian in sorted(translations.items()):
        entry = polib.POEntry(msgid=message.text, msgctxt=message.context or None, msgid_plural=message.plural)
        if message.plural:
            entry.msgstr_plural = {0: persian, 1: persian}
        else:
            entry.msgstr = persian
        catalogue.append(entry)
    path = path_of(area)
    path.parent.mkdir(parents=True, exist_ok=True)
    catalogue.save(str(path))
    catalogue.save_as_mofile(str(path.with_suffix(".mo")))


def translated() -> dict[str, tuple[str, str]]:
    """For each key, the area whose translation is shown, and that translation."""
    return {message.key: (area, persian) for area in reversed(areas()) for message, persian in read(area).items()}


def prune(used: Container[str]) -> int:
    """Drops entries that no source uses or that an earlier area already has, and counts them."""
    shown, dropped = translated(), 0
    for area in (area for area in areas() if area != RELEASED):
        entries = read(area)
        kept = {
            message: text for message, text in entries.items() if message.key in used and shown[message.key][0] == area
        }
        dropped += len(entries) - len(kept)
        write(area, kept)
    return dropped
