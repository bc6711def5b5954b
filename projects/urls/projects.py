from django.urls import path

from projects.views import building, buildups, changing, elements, library, projects, start

urlpatterns = [
    path("offices/<uuid:office>/projects/", projects.project_list, name="project_list"),
    path("offices/<uuid:office>/projects/new/", start.start, name="project_start"),
    path("offices/<uuid:office>/projects/new/bays/", start.bays, name="project_start_bays"),
    path("offices/<uuid:office>/projects/import/", projects.import_file, name="project_import"),
    path("offices/<uuid:office>/projects/example/", projects.copy_example, name="project_example"),
    path("offices/<uuid:office>/library/", library.library, name="office_library"),
    path("offices/<uuid:office>/library/build-up/", library.build_up, name="library_build_up"),
    path("offices/<uuid:office>/library/materials/", library.materials, name="office_materials"),
    path("offices/<uuid:office>/library/materials/search/", library.material_search, name="material_search"),
    path("projects/<uuid:project>/", projects.project_home, name="project_home"),
    path("projects/<uuid:project>/duplicate/", projects.duplicate, name="project_duplicate"),
    path("projects/<uuid:project>/archive/", projects.archive, name="project_archive"),
    path("projects/<uuid:project>/building.json", projects.export_file, name="project_export"),
    path("projects/<uuid:project>/history/", changing.step_through_history, name="project_history"),
    path("projects/<uuid:project>/units/", changing.switch_units, name="project_units"),
    path("projects/<uuid:project>/settings/", building.settings, name="project_settings"),
    path("projects/<uuid:project>/settings/edition/", building.edition, name="project_edition"),
    path("projects/<uuid:project>/floors/", building.floor_stack, name="floors"),
    path("projects/<uuid:project>/tables/", elements.tables, name="element_tables"),
    path("projects/<uuid:project>/tables/grid/", building.grid, name="grid"),
    path("projects/<uuid:project>/sections/", building.sections, name="sections"),
    path("projects/<uuid:project>/uses/", building.use_table, name="uses"),
    path("projects/<uuid:project>/build-ups/", buildups.build_ups, name="build_ups"),
    path("projects/<uuid:project>/build-ups/edit/", buildups.build_up, name="build_up"),
    path("projects/<uuid:project>/elements/table/", elements.element_table, name="element_table"),
    path("projects/<uuid:project>/elements/form/", elements.element_form, name="element_form"),
]
