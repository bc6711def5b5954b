"""Where an installation keeps its files, and the secrets that it generates there."""

import os
import secrets
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path

PACKAGE = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside the package; a checkout has them beside it.
IS_CHECKOUT = not (PACKAGE / "templates").is_dir()
ASSETS = PACKAGE.parent if IS_CHECKOUT else PACKAGE
STATIC_URL = "/static/"
SECRET_KEY_FILE, SIGNING_KEY_FILE = SECRET_FILES = ("secret-key", "signing-key.pem")


def data_directory() -> Path:
    if chosen := os.environ.get("LOADSITE_DATA"):
        return Path(chosen).resolve()
    return ASSETS / "data" if IS_CHECKOUT else user_data_path("loadsite", appauthor=False)


def make_data_directory() -> Path:
    directory = data_directory()
    directory.mkdir(mode=0o700, parents=True, exist_ok=True)
    return directory


def stored_secret(name: str, generate: Callable[[], bytes]) -> bytes:
    """The content of a file in the data directory that only its owner reads, generated on first use."""
    path = make_data_directory() / name
    if not path.exists():
        descriptor, draft = tempfile.mkstemp(dir=path.parent)
        with os.fdopen(descriptor, "wb") as file:
            file.write(generate())
        with suppress(FileExistsError):
            _publish(Path(draft), path)
        Path(draft).unlink(missing_ok=True)
    return path.read_bytes()


def _publish(draft: Path, path: Path) -> None:
    """It never replaces a file, so processes that start together end up with the same secret."""
    try:
        (os.rename if os.name == "nt" else os.link)(draft, path)
    except FileExistsError:
        raise
    except OSError:  # some shared folders have no links
        with os.fdopen(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "wb") as file:
            file.write(draft.read_bytes())


def secret_key() -> str:
    return stored_secret(SECRET_KEY_FILE, lambda: secrets.token_urlsafe(50).encode()).decode().strip()
