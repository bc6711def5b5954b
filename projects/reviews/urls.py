from django.urls import include, path

from projects.results.source import result_routes
from projects.reviews.views import books, checklist, comments, inbox, revisions, submissions, verification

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
    path("projects/<uuid:project>/checklist/", checklist.project_checklist, name="project_checklist"),
    path("projects/<uuid:project>/checklist/effects/", checklist.checklist_effects, name="checklist_effects"),
    path("projects/<uuid:project>/checklist/<slug:table>/", checklist.checklist_table, name="checklist_table"),
    path("offices/<uuid:office>/books/", books.office_books, name="office_books"),
    *result_routes("code/", books.clause_page, "code_page"),
    *result_routes("code/page.webp", books.page_picture, "code_picture"),
    path("projects/<uuid:project>/revisions/", submissions.project_revisions, name="project_revisions"),
    path("revisions/<uuid:revision>/", include(_revision)),
    path("verify/certificate/", verification.installation_certificate, name="installation_certificate"),
    path("verify/<slug:code>/", verification.verify, name="verify"),
]
