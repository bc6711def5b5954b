from django.urls import path

from projects.loads.wind.views import results, speeds
from projects.results.source import result_routes

urlpatterns = [
    *result_routes("wind/", results.wind, "wind"),
    *result_routes("wind/structures/", results.structures, "structures"),
    path("projects/<uuid:project>/wind/speed/", speeds.share_wind_speed, name="share_wind_speed"),
    path("offices/<uuid:office>/wind-speeds/", speeds.wind_speeds, name="wind_speeds"),
]
