from projects.results.source import result_routes
from projects.views import results

urlpatterns = [
    *result_routes("results/steps/", results.steps, "results_steps"),
]
