"""Child processes that are started ahead of need, and lent for one call at a time."""

import logging
import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from loadsite.processes.child import Child, ChildStopped, give_way

# A process keeps the results of the subjects that it has served, so a call waits this long for that one.
_PATIENCE_SECONDS, _PATIENCE_FOR_ITS_OWN_SUBJECT = 0.15, 5
# Starting a process costs seconds. It helps only where the others are held up, and not where they are merely busy.
_HELD_UP_SECONDS = 1
_MOST_MEGABYTES_KEPT = 400
_MOST_SUBJECTS = 200
_ROUND_SECONDS = 0.05


@dataclass(eq=False)
class _Member:
    child: Child
    fresh_megabytes: float
    busy_with: str | None = None
    since: float = field(default_factory=time.monotonic)
    subjects: list[str] = field(default_factory=list)  # the latest last


def start_django_in_the_background() -> None:
    import django  # only here, since other pools do without it

    give_way()
    django.setup()


class Pool:
    def __init__(self, prepare: Callable[[], None], *, kept: int, most: int, idle_seconds: float = 300) -> None:
        self._idle_seconds = idle_seconds
        self._prepare, self._kept, self._most = prepare, min(kept, most), most
        self._members: list[_Member] = []
        self._starting = self._failures = 0
        self._changed = threading.Condition()

    def fill(self) -> None:
        with self._changed:
            while len(self._members) + self._starting < self._kept:
                self._grow()

    def start_one(self) -> None:
        """Unless it has one."""
        with self._changed:
            if not (self._members or self._starting):
                self._grow()

    def close(self) -> None:
        with self._changed:
            self._kept = 0
            self._changed.wait_for(lambda: not self._starting)
            for member in list(self._members):
                self._retire(member)

    @contextmanager
    def lend(self, subject: str = "") -> Iterator[Child]:
        """Raises `ChildStopped` if no process can be started."""
        member = self._take(subject)
        try:
            yield member.child
        finally:
            has_grown = member.child.megabytes() > member.fresh_megabytes + _MOST_MEGABYTES_KEPT
            with self._changed:
                member.busy_with, member.since = None, time.monotonic()
                if has_grown or not member.child.alive:
                    self._retire(member)
                self._changed.notify_all()
            self.fill()

    def _take(self, subject: str) -> _Member:
        asked, failures = time.monotonic(), self._failures
        with self._changed:
            while (member := self._choose(subject, asked)) is None:
                if self._failures > failures and not self._members:
                    raise ChildStopped("crash", "No process could be started.")
                if self._is_held_up():
                    self._grow()
                self._changed.wait(_ROUND_SECONDS)
            member.busy_with, member.since = subject, time.monotonic()
            if subject:
                for each in self._members:
                    each.subjects = [other for other in each.subjects[-_MOST_SUBJECTS:] if other != subject]
                member.subjects.append(subject)
            return member

    def _choose(self, subject: str, asked: float) -> _Member | None:
        for member in [each for each in self._members if each.busy_with is None and not each.child.alive]:
            self._retire(member)
        now = time.monotonic()
        home = next((member for member in self._members if subject in member.subjects), None)
        if home and home.busy_with is None:
            return home
        if home and home.busy_with == subject and now - home.since < _PATIENCE_FOR_ITS_OWN_SUBJECT:
            return None
        if home and now - asked < _PATIENCE_SECONDS:
            return None
        # One costly project, reloaded again and again, must leave processes for the others.
        if subject and sum(member.busy_with == subject for member in self._members) >= math.ceil(self._most / 2):
            return None
        idle = [member for member in self._members if member.busy_with is None]
        # The first members are preferred, so that those started in a rush fall idle again.
        usual = [member for member in idle if member in self._members[: self._kept]]
        return min(usual or idle[:1], key=lambda member: len(member.subjects), default=None)

    def _is_held_up(self) -> bool:
        if self._starting or len(self._members) >= self._most:
            return False
        long_ago = time.monotonic() - _HELD_UP_SECONDS
        return all(member.busy_with is not None and member.since < long_ago for member in self._members)

    def _grow(self) -> None:
        self._starting += 1
        threading.Thread(target=self._keep_a_member, daemon=True).start()

    def _keep_a_member(self) -> None:
        """Starts it, and ends it when it has long been idle and spare."""
        member = None
        try:
            child = Child()
            child.call(self._prepare)
            member = _Member(child, child.megabytes())
        except (OSError, ChildStopped):
            logging.getLogger("loadsite.processes").exception("A process could not be started")
        with self._changed:
            self._starting -= 1
            self._failures += member is None
            self._members += [member] if member else []
            self._changed.notify_all()
        while member in self._members:
            time.sleep(self._idle_seconds / 10)
            with self._changed:
                is_spare = member in self._members[self._kept :] and member.busy_with is None
                if is_spare and time.monotonic() - member.since > self._idle_seconds:
                    self._retire(member)

    def _retire(self, member: _Member) -> None:
        member.child.stop()
        self._members.remove(member)
