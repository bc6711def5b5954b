from django.urls import path

from projects.views import calculators

urlpatterns = [
    path("calculators/", calculators.index, name="calculators"),
    path("calculators/<slug:key>/", calculators.page, name="calculator"),
    path("calculators/<slug:key>/pdf/", calculators.sheet, name="calculator_pdf"),
    path("projects/<uuid:project>/calculations/", calculators.attached, name="project_calculations"),
    path("projects/<uuid:project>/calculations/attach/<slug:key>/", calculators.attach, name="attach_calculation"),
    path(
        "projects/<uuid:project>/calculations/<uuid:calculation>/remove/", calculators.detach, name="detach_calculation"
    ),
]
