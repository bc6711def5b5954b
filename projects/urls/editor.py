from django.urls import path

from projects.views import editor

urlpatterns = [
    path("projects/<uuid:project>/plan/", editor.plan_editor, name="plan_editor"),
    path("projects/<uuid:project>/plan/look/", editor.look, name="plan_look"),
    path("projects/<uuid:project>/plan/locate/", editor.locate, name="plan_locate"),
    path("projects/<uuid:project>/plan/draw/", editor.draw, name="plan_draw"),
    path("projects/<uuid:project>/plan/save/", editor.save, name="plan_save"),
    path("projects/<uuid:project>/plan/move/", editor.move, name="plan_move"),
    path("projects/<uuid:project>/plan/act/", editor.act, name="plan_act"),
]
