from django.urls import path

from projects.editor.views import building, plan, projects, start

urlpatterns = [
    path("offices/<uuid:office>/projects/", projects.project_list, name="project_list"),
    path("offices/<uuid:office>/projects/new/", start.start, name="project_start"),
    path("offices/<uuid:office>/projects/new/bays/", start.bays, name="project_start_bays"),
    path("offices/<uuid:office>/projects/import/", projects.import_file, name="project_import"),
    path("offices/<uuid:office>/projects/example/", projects.copy_example, name="project_example"),
    path("projects/<uuid:project>/", projects.project_home, name="project_home"),
    path("projects/<uuid:project>/duplicate/", projects.duplicate, name="project_duplicate"),
    path("projects/<uuid:project>/archive/", projects.archive, name="project_archive"),
    path("projects/<uuid:project>/building.json", projects.export_file, name="project_export"),
    path("projects/<uuid:project>/settings/", building.settings, name="project_settings"),
    path("projects/<uuid:project>/settings/edition/", building.edition, name="project_edition"),
    path("projects/<uuid:project>/floors/", building.floor_stack, name="floors"),
    path("projects/<uuid:project>/tables/grid/", building.grid, name="grid"),
    path("projects/<uuid:project>/sections/", building.sections, name="sections"),
    path("projects/<uuid:project>/plan/", plan.plan_editor, name="plan_editor"),
    path("projects/<uuid:project>/plan/look/", plan.look, name="plan_look"),
    path("projects/<uuid:project>/plan/locate/", plan.locate, name="plan_locate"),
    path("projects/<uuid:project>/plan/draw/", plan.draw, name="plan_draw"),
    path("projects/<uuid:project>/plan/save/", plan.save, name="plan_save"),
    path("projects/<uuid:project>/plan/move/", plan.move, name="plan_move"),
    path("projects/<uuid:project>/plan/drag/", plan.drag, name="plan_drag"),
    path("projects/<uuid:project>/plan/act/", plan.act, name="plan_act"),
]
