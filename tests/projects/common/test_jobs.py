from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone, translation

from projects.common import jobs
from projects.models.jobs import Job


def write_language(job, name):
    job.report(0.5, "Half way")
    job.attach(name, translation.get_language().encode())


def refuse(job):
    raise jobs.JobError("Mend <this> first")


def crash(job):
    raise ZeroDivisionError("internal detail")


@pytest.fixture
def abandoned(project, owner):
    return Job.objects.create(
        project=project,
        user=owner,
        function=f"{__name__}.write_language",
        arguments={"name": "a.txt"},
        language="en",
        state="running",
        attempt=1,
        heartbeat=timezone.now() - timedelta(minutes=1),
    )


def test_a_job_runs_in_its_starters_language_and_offers_its_file(project, owner, viewer_client):
    with translation.override("fa"):
        job = jobs.start(write_language, project, owner, name='a\r\n"b.txt')
    address = reverse("job_file", args=[project.pk, job.pk])
    assert address in viewer_client.get(reverse("job_progress", args=[project.pk, job.pk])).text
    response = viewer_client.get(address)
    assert response.getvalue() == b"fa" and response["Content-Disposition"] == 'attachment; filename="a-b.txt"'


@pytest.mark.parametrize(("work", "shown"), [(refuse, "Mend &lt;this&gt; first"), (crash, "could not be finished")])
def test_a_failure_is_shown(project, owner, owner_client, work, shown):
    page = owner_client.get(reverse("job_progress", args=[project.pk, jobs.start(work, project, owner).pk])).text
    assert shown in page and "internal detail" not in page and "hx-get" not in page


def test_a_silent_job_runs_again_and_its_old_worker_can_no_longer_write(abandoned):
    jobs.rescue()
    abandoned.attach("late.txt", b"late")
    job = Job.objects.get()
    assert (job.state, job.attempt, job.file_name) == ("done", 2, "a.txt")


def test_a_job_that_still_reports_is_left_alone(abandoned):
    abandoned.report(0.3)
    jobs.rescue()
    assert Job.objects.values_list("state", "attempt", "percent").get() == ("running", 1, 30)


def test_a_job_that_keeps_killing_its_worker_is_given_up(abandoned):
    Job.objects.update(attempt=3)
    jobs.rescue()
    assert Job.objects.get().state == "failed"


def test_old_jobs_go_with_their_files(project, owner):
    file = jobs.start(write_language, project, owner, name="a.txt").file
    jobs.forget_old()
    assert file.storage.exists(file.name)
    Job.objects.update(heartbeat=timezone.now() - timedelta(days=8))
    jobs.forget_old()
    assert not Job.objects.exists() and not file.storage.exists(file.name)
