from django.urls import include, path

urlpatterns = [path("", include("projects.urls"))]

handler400 = "loadsite.errors.bad_request"
handler403 = "loadsite.errors.forbidden"
handler404 = "loadsite.errors.not_found"
handler500 = "loadsite.errors.server_error"
