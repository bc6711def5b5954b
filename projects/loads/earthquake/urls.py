from django.urls import path

from projects.loads.earthquake import views
from projects.results.source import result_routes

urlpatterns = [
    *result_routes("earthquake/", views.seismic, "seismic"),
    path("projects/<uuid:project>/earthquake/accelerations/", views.use_accelerations, name="use_accelerations"),
]
