"""Runs functions in another process, so that one can be stopped at a limit and its crash harms nothing else.

The child is a fresh interpreter on every platform. It has no Django unless a function sets it up.
"""

import math
import os
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Any, Literal, Self, TypeAlias, TypeVar

import psutil

from calculations.common.text import InputError
from loadsite.console import speak_utf8

Progress: TypeAlias = Callable[[float], None]
Result = TypeVar("Result")

_ROUND_SECONDS = 0.1
_ROOT = Path(__file__).resolve().parents[2]


class ChildStopped(Exception):
    def __init__(self, cause: Literal["time", "memory", "crash"], details: str = "") -> None:
        super().__init__(f"{cause} {details}")
        self.cause = cause


def python_command(*arguments: str) -> tuple[list[str], dict[str, str]]:
    """The command and environment for another Python. A checkout is on no path of its own, and may be far from here."""
    paths = os.pathsep.join(filter(None, [str(_ROOT), os.environ.get("PYTHONPATH")]))
    return [sys.executable, "-P", *arguments], os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"}


class Child:
    """One process, which does one call at a time until it is stopped or its parent ends."""

    def __init__(self, *, quiet: bool = False) -> None:
        command, environment = python_command("-c", f"from {__name__} import serve; serve({os.getpid()})")
        # Its temporary files, such as uploads, must go even if it is killed.
        self._scratch = environment["TMPDIR"] = tempfile.mkdtemp(prefix="loadsite-")
        errors = subprocess.DEVNULL if quiet else None
        self._popen = subprocess.Popen(
            [*command, self._scratch], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors, env=environment
        )
        self._process = self._python = psutil.Process(self._popen.pid)
        self._messages: SimpleQueue[tuple[str, Any]] = SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.stop()

    @property
    def alive(self) -> bool:
        return self._popen.poll() is None

    def call(
        self,
        work: Callable[..., Result],
        *arguments: Any,
        seconds: float = 0,
        megabytes: float = 0,
        progress: Progress | None = None,
    ) -> Result:
        """Gives `work(*arguments)`, which may take `seconds` and gain `megabytes`; 0 is no limit.

        `work` is a module-level function; its arguments and result are pickled. Its `InputError` is raised here. Any
        other end is `ChildStopped`, and the process is then gone.
        """
        deadline = time.monotonic() + (seconds or math.inf)
        most = self.megabytes() + megabytes if megabytes else math.inf
        try:
            self._send((work, arguments))
            result: Result = self._await(deadline, most, progress)
        except InputError:
            raise
        except BaseException:
            self.stop()
            raise
        return result

    def megabytes(self, *, with_children: bool = False) -> float:
        return resident_megabytes(self._family() if with_children else [self._python])

    def stop(self) -> None:
        for process in self._family():
            with suppress(psutil.Error):
                process.kill()
        self._popen.wait()
        shutil.rmtree(self._scratch, ignore_errors=True)
        assert self._popen.stdin
        with suppress(OSError):
            self._popen.stdin.close()

    def _family(self) -> list[psutil.Process]:
        try:
            return [*self._process.children(recursive=True), self._process]
        except psutil.Error:
            return []

    def _send(self, message: object) -> None:
        assert self._popen.stdin
        try:
            _write(self._popen.stdin, message)
        except (OSError, ValueError):
            raise ChildStopped("crash") from None

    def _listen(self) -> None:
        assert self._popen.stdout
        with self._popen.stdout as answers:
            try:
                # On Windows an environment's python.exe only launches the real one, which names itself first.
                self._python = psutil.Process(pickle.load(answers))
                while True:
                    self._messages.put(pickle.load(answers))
            except Exception as error:
                self._messages.put(("crash", repr(error)))

    def _await(self, deadline: float, most_megabytes: float, progress: Progress | None) -> Any:
        next_look = time.monotonic() + _ROUND_SECONDS
        while (now := time.monotonic()) < deadline:
            if now >= next_look:
                if most_megabytes < math.inf and self.megabytes(with_children=True) > most_megabytes:
                    raise ChildStopped("memory")
                next_look = now + 2 * _ROUND_SECONDS
            try:
                kind, value = self._messages.get(timeout=_ROUND_SECONDS)
            except Empty:
                continue
            if kind == "result":
                return value
            if kind == "refusal":
                raise InputError(value)
            if kind == "question":
                self._send(value[0](*value[1]))
            elif kind != "progress":
                raise ChildStopped("memory" if kind == "memory" else "crash", value)
            elif progress:
                progress(value)
        raise ChildStopped("time")


def run_in_child(
    work: Callable[..., Result], *arguments: Any, seconds: float, megabytes: float, progress: Progress | None = None
) -> Result:
    """Gives `work(report, *arguments)` from a process of its own, where `report(fraction)` reaches `progress`."""
    with Child(quiet=True) as child:
        return child.call(work, _report, *arguments, seconds=seconds, megabytes=megabytes, progress=progress)


def resident_megabytes(processes: list[psutil.Process]) -> float:
    total = 0
    for process in processes:
        with suppress(psutil.Error):
            total += process.memory_info().rss
    return total / 2**20


def seconds_running() -> float:
    return time.time() - psutil.Process().create_time()


def give_way() -> None:
    """Lets other processes go first, so that a report does not slow the edits. Any lower, and it would starve."""
    with suppress(psutil.Error):
        psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 10))


# What follows runs in the child.

_pipes: list[IO[bytes]] = []  # from the parent, and to it
_talking = threading.Lock()


def in_parent(work: Callable[..., Result], *arguments: Any) -> Result:
    """Gives `work(*arguments)` from the parent, which its children share; or from this process, if it is no child."""
    if not _pipes:
        return work(*arguments)
    with _talking:
        _write(_pipes[1], ("question", (work, arguments)))
        answer: Result = pickle.load(_pipes[0])
    return answer


def _report(fraction: float) -> None:
    with _talking:
        _write(_pipes[1], ("progress", fraction))


def _write(pipe: IO[bytes], message: object) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()


def _end_with(parent: psutil.Process) -> None:
    with suppress(psutil.Error):
        while parent.is_running() and (os.name == "nt" or parent.status() != psutil.STATUS_ZOMBIE):
            time.sleep(1)
    _end()


def _end() -> None:
    shutil.rmtree(sys.argv[1], ignore_errors=True)
    os._exit(0)


def _outcome(orders: IO[bytes]) -> tuple[str, Any]:
    try:
        work, arguments = pickle.load(orders)
        return "result", work(*arguments)
    except InputError as error:
        return "refusal", error.text
    except MemoryError:
        return "memory", ""
    except Exception:
        return "crash", traceback.format_exc()


def serve(parent_id: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to handle
    threading.Thread(target=_end_with, args=(psutil.Process(parent_id),), daemon=True).start()
    with os.fdopen(os.dup(0), "rb") as orders, os.fdopen(os.dup(1), "wb") as answers, open(os.devnull, "rb") as nothing:
        # What a library reads or prints must not mix with the messages.
        os.dup2(nothing.fileno(), 0)
        os.dup2(2, 1)
        speak_utf8()
        _pipes[:] = orders, answers
        with suppress(OSError):
            _write(answers, os.getpid())
            while orders.peek(1):
                _write(answers, _outcome(orders))
        _end()
