from projects.results import views
from projects.results.source import result_routes

urlpatterns = [
    *result_routes("results/overview/", views.overview, "results_overview"),
    *result_routes("results/plan/", views.plan, "results_plan"),
    *result_routes("results/schedules/", views.schedules, "results_schedules"),
    *result_routes("results/foundation/", views.foundation, "results_foundation"),
    *result_routes("results/storeys/", views.storeys, "results_storeys"),
    *result_routes("results/steps/", views.steps, "results_steps"),
]
