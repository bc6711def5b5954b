import os
import time

import psutil
import pytest

from loadsite.processes.child import ChildStopped, run_in_child


def chatter(report, word):
    print("noise", flush=True)
    report(0.5)
    return word, os.getpid()


def dawdle(report):
    time.sleep(600)


def hoard(report):
    kept = b"x" * 300 * 2**20
    time.sleep(600)
    return len(kept)


def die(report):
    os._exit(3)


def test_the_result_and_the_progress_come_from_another_process():
    seen = []
    word, pid = run_in_child(chatter, "سلام", seconds=60, megabytes=500, progress=seen.append)
    assert (word, seen) == ("سلام", [0.5])
    assert not psutil.pid_exists(pid)


@pytest.mark.parametrize(
    ("work", "seconds", "cause"), [(dawdle, 0.3, "time"), (hoard, 60, "memory"), (die, 60, "crash")]
)
def test_a_child_that_passes_a_limit_or_dies_is_reported(work, seconds, cause):
    with pytest.raises(ChildStopped) as stopped:
        run_in_child(work, seconds=seconds, megabytes=200)
    assert stopped.value.cause == cause
