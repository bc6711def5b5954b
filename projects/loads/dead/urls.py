from django.urls import path

from projects.loads.dead.views import buildups, library

urlpatterns = [
    path("offices/<uuid:office>/library/", library.library, name="office_library"),
    path("offices/<uuid:office>/library/build-up/", library.build_up, name="library_build_up"),
    path("offices/<uuid:office>/library/materials/", library.materials, name="office_materials"),
    path("offices/<uuid:office>/library/materials/search/", library.material_search, name="material_search"),
    path("projects/<uuid:project>/build-ups/", buildups.build_ups, name="build_ups"),
    path("projects/<uuid:project>/build-ups/edit/", buildups.build_up, name="build_up"),
]
