from django.urls import path

from projects.building.views import changes, elements

urlpatterns = [
    path("projects/<uuid:project>/history/", changes.step_through_history, name="project_history"),
    path("projects/<uuid:project>/mend/", changes.mend, name="project_mend"),
    path("projects/<uuid:project>/units/", changes.switch_units, name="project_units"),
    path("projects/<uuid:project>/tables/", elements.tables, name="element_tables"),
    path("projects/<uuid:project>/elements/table/", elements.element_table, name="element_table"),
    path("projects/<uuid:project>/elements/form/", elements.element_form, name="element_form"),
]
