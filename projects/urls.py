"""The routes of every feature, with flat names."""

from projects.discovery import collect

urlpatterns = collect("urls", "urlpatterns")
