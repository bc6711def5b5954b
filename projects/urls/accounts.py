from django.urls import path

from projects.views import accounts, passwords, profiles, site

urlpatterns = [
    path("", site.home, name="home"),
    path("language/", site.switch_language, name="switch_language"),
    path("health/", site.health, name="health"),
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
]
