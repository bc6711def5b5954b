from django.urls import path

from projects.loads.site import views

urlpatterns = [
    path("projects/<uuid:project>/site/", views.site, name="site"),
    path("projects/<uuid:project>/site/cities/", views.city_search, name="city_search"),
    path("projects/<uuid:project>/site/city/", views.pick_city, name="pick_city"),
    path("projects/<uuid:project>/site/part/", views.site_part, name="site_part"),
]
