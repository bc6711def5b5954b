"""Starts background jobs, runs them, and picks up those that a dead worker left.

A job is a module-level function `work(job, **arguments)`. It may run twice, so it must be safe to repeat.
"""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import DatabaseError, connection, transaction
from django.db.models import F
from django.utils import timezone, translation
from django.utils.module_loading import import_string
from django_tasks import task

from loadsite import limits, watchdog
from projects.models.jobs import Job
from projects.models.offices import User
from projects.models.projects import Project
from projects.wording import language

HEARTBEAT_SECONDS = 5
PRESUMED_DEAD_AFTER = timedelta(seconds=45)
MAX_ATTEMPTS = 3
SIGN_OF_LIFE = "worker-alive"
KEPT_FOR = timedelta(days=7)

log = logging.getLogger("loadsite.jobs")


class JobError(Exception):
    """Ends a job with a message for its user."""


def start(work: Callable[..., None], project: Project, user: User, **arguments: Any) -> Job:
    """Queues a job in the active language. The arguments must be JSON."""
    job = Job.objects.create(
        project=project,
        user=user,
        function=f"{work.__module__}.{work.__name__}",
        arguments=arguments,
        language=language(),
    )
    run.enqueue(str(job.pk))
    job.refresh_from_db()
    return job


@task()
def run(job_id: str) -> None:
    with transaction.atomic():
        waiting = Job.objects.filter(pk=job_id, state=Job.State.QUEUED)
        if not waiting.update(state=Job.State.RUNNING, attempt=F("attempt") + 1, heartbeat=timezone.now()):
            return
        job = Job.objects.get(pk=job_id)
    log.info("Job %s (%s) started, attempt %d", job.pk, job.function, job.attempt)
    try:
        with (
            _heartbeat(job),
            translation.override(job.language),
            watchdog.bounded(watchdog.JOB_SECONDS, watchdog.JOB_MEGABYTES),
        ):
            import_string(job.function)(job, **job.arguments)
    except watchdog.TooCostly:
        log.warning("Job %s ran out of time or memory, and was stopped", job.pk)
        with translation.override(job.language):
            job.record(state=Job.State.FAILED, note=limits.give_up())
    except JobError as error:
        job.record(state=Job.State.FAILED, note=str(error))
    except Exception:
        log.exception("Job %s failed", job.pk)
        job.record(state=Job.State.FAILED, note="")
    else:
        log.info("Job %s is done", job.pk)
        job.record(state=Job.State.DONE, percent=100, note="")


@contextmanager
def _heartbeat(job: Job) -> Iterator[None]:
    ended = threading.Event()

    def beat() -> None:
        while not ended.wait(HEARTBEAT_SECONDS):
            with suppress(DatabaseError):
                job.record()
            connection.close()

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        ended.set()


def show_a_sign_of_life() -> None:
    """In the data folder, which every worker shares, and which needs no lock on the database."""
    (settings.DATA_DIR / SIGN_OF_LIFE).touch()


def has_a_worker() -> bool:
    try:
        return time.time() - (settings.DATA_DIR / SIGN_OF_LIFE).stat().st_mtime < PRESUMED_DEAD_AFTER.total_seconds()
    except FileNotFoundError:
        return False


def rescue() -> None:
    """Queues again each job that has gone silent, and gives up on one that keeps killing its worker."""
    # A queued job counts too: its worker may have died between taking the task and claiming the job.
    silent = Job.objects.filter(
        state__in=[Job.State.QUEUED, Job.State.RUNNING], heartbeat__lt=timezone.now() - PRESUMED_DEAD_AFTER
    )
    silent.filter(attempt__gte=MAX_ATTEMPTS).update(state=Job.State.FAILED, note="")
    for job in list(silent):
        if silent.filter(pk=job.pk).update(state=Job.State.QUEUED, percent=0, note="", heartbeat=timezone.now()):
            if job.state == Job.State.RUNNING:
                log.warning("Job %s lost its worker and is queued again", job.pk)
            run.enqueue(str(job.pk))


def forget_old() -> None:
    for job in Job.objects.filter(heartbeat__lt=timezone.now() - KEPT_FOR):
        if job.finished:
            job.file.delete(save=False)
            job.delete()
