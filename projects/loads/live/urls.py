from django.urls import path

from projects.loads.live import views
from projects.results.source import result_routes

urlpatterns = [
    *result_routes("live-loads/", views.live_loads, "live_loads"),
    path("projects/<uuid:project>/live-loads/editions/", views.compare_editions, name="compare_editions"),
    path("projects/<uuid:project>/uses/", views.use_table, name="uses"),
]
