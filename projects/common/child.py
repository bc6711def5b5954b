"""Runs one function in a process of its own, so that it can be stopped at a limit and its crash harms nothing else.

The child is a fresh interpreter on every platform. It has no Django unless the function sets it up.
"""

import os
import pickle
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Any, Literal, TypeAlias, TypeVar

import psutil

from calculations.common.text import InputError

Progress: TypeAlias = Callable[[float], None]
Result = TypeVar("Result")

_ROUND_SECONDS = 0.1
_ROOT = Path(__file__).resolve().parents[2]


class ChildStopped(Exception):
    def __init__(self, cause: Literal["time", "memory", "crash"], details: str = "") -> None:
        super().__init__(f"{cause} {details}")
        self.cause = cause


def run_in_child(
    work: Callable[..., Result], *arguments: Any, seconds: float, megabytes: float, progress: Progress | None = None
) -> Result:
    """Gives `work(report, *arguments)`, where `report(fraction)` reaches `progress`.

    `work` is a module-level function; its arguments and result are pickled. Its `InputError` is raised here, and any
    other end is `ChildStopped`.
    """
    paths = os.pathsep.join(filter(None, [str(_ROOT), os.environ.get("PYTHONPATH")]))
    with subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
    ) as child:
        messages: SimpleQueue[tuple[str, Any]] = SimpleQueue()
        talking = threading.Thread(target=_talk, args=(child, pickle.dumps((work, arguments)), messages), daemon=True)
        talking.start()
        try:
            result: Result = _await(child.pid, messages, time.monotonic() + seconds, megabytes, progress)
            return result
        finally:
            for process in _family(child.pid):
                with suppress(psutil.Error):
                    process.kill()
            talking.join()
            with suppress(OSError):
                child.communicate()


def _talk(child: subprocess.Popen[bytes], order: bytes, messages: SimpleQueue[tuple[str, Any]]) -> None:
    assert child.stdin and child.stdout
    try:
        child.stdin.write(order)
        child.stdin.flush()
        while True:
            messages.put(pickle.load(child.stdout))
    except (EOFError, OSError, pickle.UnpicklingError):
        messages.put(("crash", ""))


def _await(
    pid: int, messages: SimpleQueue[tuple[str, Any]], deadline: float, megabytes: float, progress: Progress | None
) -> Any:
    while time.monotonic() < deadline:
        with suppress(psutil.Error):
            if sum(process.memory_info().rss for process in _family(pid)) > megabytes * 2**20:
                raise ChildStopped("memory")
        try:
            kind, value = messages.get(timeout=_ROUND_SECONDS)
        except Empty:
            continue
        if kind == "result":
            return value
        if kind == "refusal":
            raise InputError(value)
        if kind != "progress":
            raise ChildStopped("memory" if kind == "memory" else "crash", value)
        if progress:
            progress(value)
    raise ChildStopped("time")


def _family(pid: int) -> list[psutil.Process]:
    """On Windows an environment's python.exe only launches the real one."""
    try:
        process = psutil.Process(pid)
        return [*process.children(recursive=True), process] if os.name == "nt" else [process]
    except psutil.Error:
        return []


def _end_with(parent: psutil.Process) -> None:
    while parent.is_running():
        time.sleep(1)
    os._exit(1)


def _serve(orders: IO[bytes], answers: IO[bytes]) -> None:
    def send(kind: str, value: Any) -> None:
        answers.write(pickle.dumps((kind, value)))
        answers.flush()

    try:
        work, arguments = pickle.load(orders)
        send("result", work(lambda fraction: send("progress", fraction), *arguments))
    except InputError as error:
        send("refusal", error.text)
    except MemoryError:
        send("memory", "")
    except Exception:
        send("crash", traceback.format_exc())


if __name__ == "__main__":
    threading.Thread(target=_end_with, args=(psutil.Process(os.getppid()),), daemon=True).start()
    with os.fdopen(os.dup(1), "wb") as private_output:
        os.dup2(2, 1)  # what a library prints must not mix with the answers
        _serve(sys.stdin.buffer, private_output)
