from django.urls import path

from projects.views import accounts, site

urlpatterns = [
    path("", site.home, name="home"),
    path("language/", site.switch_language, name="switch_language"),
    path("offices/<uuid:office>/open/", site.office_home, name="office_home"),
    path("sign-in/", accounts.sign_in, name="sign_in"),
    path("sign-out/", accounts.sign_out, name="sign_out"),
    path("profile/", accounts.profile, name="profile"),
]
