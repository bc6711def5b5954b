from django.urls import path

from projects.calculators import views

urlpatterns = [
    path("calculators/", views.index, name="calculators"),
    path("calculators/<slug:key>/", views.page, name="calculator"),
    path("calculators/<slug:key>/pdf/", views.sheet, name="calculator_pdf"),
    path("projects/<uuid:project>/calculations/", views.attached, name="project_calculations"),
    path("projects/<uuid:project>/calculations/attach/<slug:key>/", views.attach, name="attach_calculation"),
    path("projects/<uuid:project>/calculations/<uuid:calculation>/remove/", views.detach, name="detach_calculation"),
]
