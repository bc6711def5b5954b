from projects.loads.soil import views
from projects.results.source import result_routes

urlpatterns = [
    *result_routes("soil/", views.soil, "soil"),
]
