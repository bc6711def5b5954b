"""The routes of every module here, with flat names."""

from projects.discovery import collect

urlpatterns = collect(__name__, "urlpatterns")
