from django.urls import path

from projects.exchange.model_check import views

urlpatterns = [
    path("model-check/", views.start, name="model_check_start"),
    path("model-check/<uuid:check>/", views.loose, name="model_check"),
    path("model-check/<uuid:check>/findings.pdf", views.loose_pdf, name="model_check_pdf"),
    path("projects/<uuid:project>/model-check/", views.of_project, name="project_model_check"),
    path("projects/<uuid:project>/model-check/findings.pdf", views.project_pdf, name="project_model_check_pdf"),
    path("projects/<uuid:project>/model-check/remove/", views.detach, name="project_model_detach"),
    path("revisions/<uuid:revision>/model-check/", views.of_revision, name="revision_model_check"),
    path("revisions/<uuid:revision>/model-check/findings.pdf", views.revision_pdf, name="revision_model_check_pdf"),
    path("revisions/<uuid:revision>/model-check/model.e2k", views.revision_file, name="revision_checked_model"),
]
