"""The real settings, with a throw-away data directory, quick passwords and jobs that run at once."""

import atexit
import os
import shutil
import tempfile

os.environ["LOADSITE_DATA"] = tempfile.mkdtemp(prefix="loadsite-test-")
atexit.register(shutil.rmtree, os.environ["LOADSITE_DATA"], ignore_errors=True)

from loadsite.settings import *  # noqa: E402, F403
from loadsite.settings import DATA_DIR, DATABASES  # noqa: E402

_database = DATABASES["default"]
_database["CONN_MAX_AGE"] = 0
if _database["ENGINE"].endswith("sqlite3"):
    # On disk, so that threads and the live server lock it as they would in service.
    _database["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    _database["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
TASKS = {"default": {"BACKEND": "django_tasks.backends.immediate.ImmediateBackend"}}
JOBS_IN_CHILDREN = False
REQUESTS_A_MINUTE = REQUEST_SECONDS = 0
WHITENOISE_AUTOREFRESH = True
