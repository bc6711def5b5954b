from django.urls import path

from projects.results.source import result_routes
from projects.views import place, roofs, snow

urlpatterns = [
    path("projects/<uuid:project>/site/", place.site, name="site"),
    path("projects/<uuid:project>/site/cities/", place.city_search, name="city_search"),
    path("projects/<uuid:project>/site/city/", place.pick_city, name="pick_city"),
    path("projects/<uuid:project>/site/part/", place.site_part, name="site_part"),
    path("projects/<uuid:project>/roofs/", roofs.roofs, name="roofs"),
    path("projects/<uuid:project>/roofs/drawing/", roofs.roof_drawing, name="roof_drawing"),
    *result_routes("snow/", snow.snow, "snow"),
]
