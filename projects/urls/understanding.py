from django.urls import path

from projects.views.understanding import understand

urlpatterns = [path("understand/", understand, name="understand")]
