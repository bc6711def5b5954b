from django.urls import path

from projects.loads.snow.views import results, roofs
from projects.results.source import result_routes

urlpatterns = [
    path("projects/<uuid:project>/roofs/", roofs.roofs, name="roofs"),
    path("projects/<uuid:project>/roofs/drawing/", roofs.roof_drawing, name="roof_drawing"),
    *result_routes("snow/", results.snow, "snow"),
]
