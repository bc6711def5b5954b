"""The limits of a job, and of a command, which is a process of its own already."""

import os
import sys
import threading
import time

JOB_SECONDS, JOB_MEGABYTES = 30 * 60, 2048
_ROUND_SECONDS = 0.5


def end_this_process_past_the_limits(message: str) -> None:
    def watch() -> None:
        deadline = time.monotonic() + JOB_SECONDS
        time.sleep(_ROUND_SECONDS)
        import psutil  # only now, since most commands have ended

        process = psutil.Process()
        while time.monotonic() < deadline and process.memory_info().rss < JOB_MEGABYTES * 2**20:
            time.sleep(_ROUND_SECONDS)
        print(message, file=sys.stderr, flush=True)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
