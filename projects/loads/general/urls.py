from projects.loads.general import views
from projects.results.source import result_routes

urlpatterns = [
    *result_routes("earthquake/combinations/", views.analysis_model, "analysis_model"),
]
