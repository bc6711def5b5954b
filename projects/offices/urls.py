from django.urls import include, path

from projects.offices.views import accounts, front_door, offices, passwords, profiles, tokens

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
urlpatterns = [
    path("", front_door.home, name="home"),
    path("language/", front_door.switch_language, name="switch_language"),
    path("health/", front_door.health, name="health"),
    path("sign-up/", accounts.sign_up, name="sign_up"),
    path("sign-in/", accounts.sign_in, name="sign_in"),
    path("sign-out/", accounts.sign_out, name="sign_out"),
    path("invitations/<str:secret>/", accounts.invitation, name="invitation"),
    path("password/", passwords.password_change, name="password_change"),
    path("password/forgotten/", passwords.password_forgotten, name="password_forgotten"),
    path("password/reset/<uuid:account>/<str:token>/", passwords.password_reset, name="password_reset"),
    path("profile/", profiles.profile, name="profile"),
    path("profile/stamp/", profiles.own_stamp, name="own_stamp"),
    path("profile/signature/", profiles.own_signature, name="own_signature"),
    path("api-tokens/", tokens.tokens, name="api_tokens"),
    path("api-tokens/<uuid:token>/revoke/", tokens.revoke, name="revoke_api_token"),
    path("offices/<uuid:office>/manage/", include(_office)),
]
