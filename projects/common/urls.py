from django.urls import path

from projects.common.views import jobs, quantities

urlpatterns = [
    path("projects/<uuid:project>/jobs/<uuid:job>/", jobs.job_progress, name="job_progress"),
    path("projects/<uuid:project>/jobs/<uuid:job>/file/", jobs.job_file, name="job_file"),
    path("progress/", jobs.request_progress, name="request_progress"),
    path("understand/", quantities.understand, name="understand"),
]
