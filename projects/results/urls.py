from django.urls import path

from projects.results import deciding, views
from projects.results.massing.page import whole_building
from projects.results.source import result_routes

urlpatterns = [
    path("projects/<uuid:project>/open-items/", deciding.open_items, name="open_items"),
    path("projects/<uuid:project>/open-items/badge/", deciding.badge, name="open_items_badge"),
    *result_routes("results/overview/", views.overview, "results_overview"),
    *result_routes("3d/", whole_building, "results_massing"),
    *result_routes("results/plan/", views.plan, "results_plan"),
    *result_routes("results/schedules/", views.schedules, "results_schedules"),
    *result_routes("results/foundation/", views.foundation, "results_foundation"),
    *result_routes("results/storeys/", views.storeys, "results_storeys"),
    *result_routes("results/steps/", views.steps, "results_steps"),
]
