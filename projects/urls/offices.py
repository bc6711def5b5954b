from django.urls import include, path

from projects.views import offices

_office = [
    path("", offices.office_people, name="office_people"),
    path("invite/", offices.office_invite, name="office_invite"),
    path("invitations/<uuid:invitation>/cancel/", offices.invitation_cancel, name="invitation_cancel"),
    path("members/<uuid:member>/", offices.member_change, name="member_change"),
    path("members/<uuid:member>/reset/", offices.member_reset, name="member_reset"),
    path("reviewers/<uuid:reviewer>/remove/", offices.reviewer_remove, name="reviewer_remove"),
    path("letterhead/", offices.office_letterhead, name="office_letterhead"),
    path("logo/", offices.office_logo, name="office_logo"),
    path("history/", offices.office_history, name="office_history"),
]
urlpatterns = [path("offices/<uuid:office>/manage/", include(_office))]
