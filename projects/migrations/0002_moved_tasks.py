"""Queued tasks name their function by its dotted path, and two of those have moved."""

from django.apps.registry import Apps
from django.db import migrations

MOVED = {
    "projects.jobs.run": "projects.common.jobs.run",
    "projects.mail.deliver": "projects.common.mail.deliver",
}


def follow(apps: Apps, schema_editor: object) -> None:
    tasks = apps.get_model("django_tasks_database", "DBTaskResult").objects
    for old, new in MOVED.items():
        tasks.filter(task_path=old).update(task_path=new)


class Migration(migrations.Migration):
    dependencies = [("projects", "0001_initial"), ("django_tasks_database", "0001_initial")]

    operations = [migrations.RunPython(follow, migrations.RunPython.noop)]
