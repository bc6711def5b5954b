"""What the children run in these tests. It is apart from them, so that a child need not load pytest."""

import os
import time
from pathlib import Path

from loadsite.processes.child import in_parent


def prepare():
    pass


def refuse_to_start():
    raise ImportError


def endless(*arguments):
    time.sleep(600)


def answer(environ, body):
    """The path says how to behave."""
    if environ["PATH_INFO"].endswith("/hoard/"):
        kept = b"x" * 300 * 2**20
        endless(kept)
    if environ["PATH_INFO"].endswith("/wait/"):
        Path(body.decode(), "begun").touch()
        while not Path(body.decode(), "go on").exists():
            time.sleep(0.02)
    if environ["PATH_INFO"].endswith("/die/"):
        os._exit(3)
    return "200 OK", [], f"{os.getpid()} {in_parent(os.getpid)}".encode()
