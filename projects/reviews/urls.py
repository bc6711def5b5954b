from django.urls import include, path

from projects.reviews.views import comments, inbox, revisions, submissions, verification

_revision = [
    path("", revisions.overview, name="revision"),
    path("progress/", revisions.progress, name="revision_progress"),
    path("report.pdf", revisions.report, name="revision_pdf"),
    path("history/", revisions.history, name="revision_history"),
    path("retry/", revisions.retry, name="revision_retry"),
    path("stamp/", revisions.stamp, name="revision_stamp"),
    path("decide/", revisions.decide, name="revision_decide"),
    path("withdraw/", revisions.withdraw, name="revision_withdraw"),
    path("recompute/", revisions.recompute, name="revision_recompute"),
    path("comments/", comments.comment_list, name="revision_comments"),
    path("comments/add/", comments.comment_add, name="comment_add"),
    path("comments/<uuid:thread>/", comments.comment_respond, name="comment_respond"),
]
urlpatterns = [
    path("inbox/", inbox.inbox, name="inbox"),
    path("projects/<uuid:project>/checklist/", submissions.project_checklist, name="project_checklist"),
    path("projects/<uuid:project>/revisions/", submissions.project_revisions, name="project_revisions"),
    path("revisions/<uuid:revision>/", include(_revision)),
    path("verify/certificate/", verification.installation_certificate, name="installation_certificate"),
    path("verify/<slug:code>/", verification.verify, name="verify"),
]
