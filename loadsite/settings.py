"""Settings, read from the environment. docs/deployment.md lists the variables. Importing this writes nothing."""

import os
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
from django.utils.functional import SimpleLazyObject

from loadsite import installation


def _switch(name: str, default: bool = False) -> bool:
    value = os.environ.get(name, "").strip().lower()
    return value in {"1", "true", "yes", "on"} if value else default


DATA_DIR = installation.data_directory()
DEBUG = _switch("LOADSITE_DEBUG")
SECRET_KEY = os.environ.get("LOADSITE_SECRET_KEY") or SimpleLazyObject(installation.secret_key)
OPEN_SIGN_UP = _switch("LOADSITE_OPEN_SIGN_UP")

# The address that users type. Links in mail and the QR code of a report start with it.
SITE_URL = os.environ.get("LOADSITE_URL", "").rstrip("/")
_site = urlsplit(SITE_URL)
_hosts = [_site.hostname or "", *os.environ.get("LOADSITE_HOSTS", "").split(",")]
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", *(host.strip() for host in _hosts if host.strip())]
CSRF_TRUSTED_ORIGINS = [f"{_site.scheme}://{_site.netloc}"] if SITE_URL else []
NETWORKED = any(_hosts)
TRUSTED_PROXY = os.environ.get("LOADSITE_PROXY", "127.0.0.1" if _site.scheme == "https" else "")
if _site.scheme == "https":
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SECURE_REDIRECT_EXEMPT = [r"^health/$"]

MAX_REQUEST_BYTES = DATA_UPLOAD_MAX_MEMORY_SIZE = 64 * 2**20
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000
DATA_UPLOAD_MAX_NUMBER_FILES = 10
REQUESTS_A_MINUTE = int(os.environ.get("LOADSITE_REQUESTS_A_MINUTE", "1200"))
REQUEST_SECONDS = int(os.environ.get("LOADSITE_REQUEST_SECONDS", "60"))
REQUEST_MEGABYTES = int(os.environ.get("LOADSITE_REQUEST_MEGABYTES", "1024"))
CACHES = {"default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache", "OPTIONS": {"MAX_ENTRIES": 10_000}}}

CSRF_FAILURE_VIEW = "loadsite.errors.stale_form"
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}

INSTALLED_APPS = [
    "projects",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_htmx",
    "django_tasks",
    "django_tasks_db",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "loadsite.middleware.request_log",
    "loadsite.middleware.chosen_language",
    "loadsite.limits.request_limits",
    "loadsite.progress.watch_progress",
    "django.middleware.common.CommonMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "loadsite.urls"
WSGI_APPLICATION = "loadsite.wsgi.application"
FORM_RENDERER = "loadsite.forms.Renderer"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [installation.ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "projects.common.figures",
                "projects.templatetags.navigation",
            ],
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]

_database: dict[str, Any] = {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "loadsite.sqlite3"}
if _url := os.environ.get("DATABASE_URL"):
    _database = dict(dj_database_url.parse(_url, conn_max_age=60, conn_health_checks=True))
if _database["ENGINE"].endswith("sqlite3"):
    # A transaction takes the write lock as it begins, so writers queue instead of failing half-way.
    _database["OPTIONS"] = {"transaction_mode": "IMMEDIATE", "timeout": 30, "init_command": "PRAGMA journal_mode=WAL"}
    _database["CONN_MAX_AGE"] = 60  # closing the last connection writes the whole log back
DATABASES = {"default": _database}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
JOBS_IN_CHILDREN = True

AUTH_USER_MODEL = "projects.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = "sign_in"
LOGIN_REDIRECT_URL = "home"
PASSWORD_RESET_TIMEOUT = 24 * 3600
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_USERNAME_FORM_FIELD = "username"
AXES_RESET_ON_SUCCESS = True
AXES_LOCKOUT_TEMPLATE = "offices/locked_out.html"
AXES_VERBOSE = False

LANGUAGE_CODE = "fa"
LANGUAGES = [("fa", "فارسی"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = sorted(area.parent for area in (installation.PACKAGE / "locale").glob("*/fa"))
TIME_ZONE = os.environ.get("LOADSITE_TIME_ZONE", "Asia/Tehran")

STATIC_URL = installation.STATIC_URL
STATICFILES_DIRS = [installation.ASSETS / "static"]
WHITENOISE_USE_FINDERS = True
# Uploads and reports. No route serves this folder: views hand files out after checking access.
MEDIA_ROOT = DATA_DIR / "files"

EMAIL_HOST = os.environ.get("LOADSITE_MAIL_HOST", "")
EMAIL_PORT = int(os.environ.get("LOADSITE_MAIL_PORT", "587"))
EMAIL_HOST_USER = os.environ.get("LOADSITE_MAIL_USER", "")
EMAIL_HOST_PASSWORD = os.environ.get("LOADSITE_MAIL_PASSWORD", "")
EMAIL_USE_SSL = EMAIL_PORT == 465
EMAIL_USE_TLS = _switch("LOADSITE_MAIL_TLS", default=True) and not EMAIL_USE_SSL
EMAIL_TIMEOUT = 15
_own_address = EMAIL_HOST_USER if "@" in EMAIL_HOST_USER else f"loadsite@{_site.hostname or 'localhost'}"
DEFAULT_FROM_EMAIL = os.environ.get("LOADSITE_MAIL_FROM") or _own_address

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"line": {"format": "{asctime} {levelname} {name} {message}", "style": "{"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "line"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "loadsite": {"level": os.environ.get("LOADSITE_LOG_LEVEL", "INFO").upper()},
        "waitress.queue": {"level": "ERROR"},
        # It logs a traceback for each certificate that is not ours, which the verdict reports in words.
        "pyhanko.sign.validation": {"level": "ERROR"},
    },
}
