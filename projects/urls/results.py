from django.urls import path

from projects.results.source import result_routes
from projects.views import reports, results

urlpatterns = [
    *result_routes("results/overview/", results.overview, "results_overview"),
    *result_routes("results/plan/", results.plan, "results_plan"),
    *result_routes("results/schedules/", results.schedules, "results_schedules"),
    *result_routes("results/foundation/", results.foundation, "results_foundation"),
    *result_routes("results/storeys/", results.storeys, "results_storeys"),
    *result_routes("results/steps/", results.steps, "results_steps"),
    path("projects/<uuid:project>/report/", reports.report, name="project_report"),
    path("projects/<uuid:project>/report/members/", reports.pick_member, name="report_members"),
]
