from django.urls import path

from projects.reports import views

urlpatterns = [
    path("projects/<uuid:project>/report/", views.report, name="project_report"),
    path("projects/<uuid:project>/report/members/", views.pick_member, name="report_members"),
    path("projects/<uuid:project>/report/chapters/", views.choose_chapters, name="report_chapters"),
]
