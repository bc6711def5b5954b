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
from django.db import DatabaseError, close_old_connections, connection, transaction
from django.db.models import F
from django.utils import timezone, translation
from django.utils.module_loading import import_string
from django_tasks import task

from loadsite import limits
from loadsite.processes import watchdog
from loadsite.processes.child import ChildStopped
from loadsite.processes.pool import Pool, start_django_in_the_background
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
# The process is kept a while, with the chapters that it has set, for the same report after an edit.
_pool = Pool(start_django_in_the_background, kept=0, most=1, idle_seconds=30 * 60)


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
    with _heartbeat(job):
        if settings.JOBS_IN_CHILDREN:
            _do_in_a_child(job)
        else:
            _do(job)


def _do_in_a_child(job: Job) -> None:
    try:
        with _pool.lend() as child:
            child.call(_do_afresh, job, seconds=watchdog.JOB_SECONDS, megabytes=watchdog.JOB_MEGABYTES)
    except ChildStopped as stop:
        log.warning("Job %s was stopped: %s", job.pk, stop)
        with translation.override(job.language):
            job.record(state=Job.State.FAILED, note="" if stop.cause == "crash" else limits.too_costly_reason())


def _do_afresh(job: Job) -> None:
    close_old_connections()
    _do(job)


def _do(job: Job) -> None:
    try:
        with translation.override(job.language):
            import_string(job.function)(job, **job.arguments)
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
