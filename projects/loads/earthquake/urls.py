from projects.loads.earthquake import views
from projects.results.source import result_routes

urlpatterns = [
    *result_routes("earthquake/", views.seismic, "seismic"),
]
