from django.urls import path

from projects.results.source import result_routes
from projects.views import lateral, wind_speeds

urlpatterns = [
    *result_routes("wind/", lateral.wind, "wind"),
    *result_routes("wind/structures/", lateral.structures, "structures"),
    *result_routes("earthquake/", lateral.seismic, "seismic"),
    *result_routes("earthquake/combinations/", lateral.analysis_model, "analysis_model"),
    path("projects/<uuid:project>/wind/speed/", wind_speeds.share_wind_speed, name="share_wind_speed"),
    path("offices/<uuid:office>/wind-speeds/", wind_speeds.wind_speeds, name="wind_speeds"),
]
