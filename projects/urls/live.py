from django.urls import path

from projects.results.source import result_routes
from projects.views import live

urlpatterns = [
    *result_routes("live-loads/", live.live_loads, "live_loads"),
    path("projects/<uuid:project>/live-loads/editions/", live.compare_editions, name="compare_editions"),
]
