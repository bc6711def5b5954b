from datetime import timedelta

import psutil
from django.utils import timezone

from projects.models.jobs import Job
from projects.results import frozen
from projects.reviews import verification
from tests.fixtures.installations import wait_until


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_killing_the_worker_in_mid_report_leaves_one_stamped_report(
    this_installation, settings, real_report, submit, project
):
    settings.TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
    revision = submit(project, depth="short")

    def work_until(condition):
        with this_installation.start("worker") as worker:
            try:
                wait_until(lambda: condition(Job.objects.get()))
            finally:
                children = psutil.Process(worker.pid).children(recursive=True)
                worker.kill()
        # They end by themselves within a second, and may report once more before that.
        wait_until(lambda: not any(map(is_alive, children)))
        revision.refresh_from_db()

    work_until(lambda job: job.note == "Printing the report" or job.finished)
    assert (revision.state, Job.objects.get().state) == ("preparing", "running")

    Job.objects.update(heartbeat=timezone.now() - timedelta(minutes=1))
    work_until(lambda job: job.finished)
    assert (revision.state, revision.job.attempt) == ("submitted", 2)
    assert verification.verify(revision, frozen.read(revision.pdf.name)).genuine
    assert [event.action for event in revision.events.all()] == ["submitted"]
