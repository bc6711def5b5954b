import logging
import subprocess
import threading
import time
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from waitress.server import create_server

from loadsite import libraries
from loadsite.processes.child import python_command
from loadsite.processes.front import USUAL_MOST, Front
from projects.offices import founding

# A browser holds six connections open. Windows lets one process watch 512 sockets.
MOST_CONNECTIONS, IDLE_SECONDS = 500, 30
_WAITING_FOR_EACH_AT_WORK = 4


def keep_worker_running() -> None:
    command, environment = python_command("-m", "loadsite", "worker", "--child")
    while True:
        # The worker watches this pipe, so it stops with the server however the server is stopped.
        with subprocess.Popen(command, stdin=subprocess.PIPE, env=environment) as worker:
            status = worker.wait()
        time.sleep(2)
        logging.getLogger("loadsite.jobs").warning("The worker stopped with status %d; starting another", status)


def proxy_options() -> dict[str, Any]:
    if settings.TRUSTED_PROXY:
        return {"trusted_proxy": settings.TRUSTED_PROXY, "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto"}
    # Nothing trusts these headers, but they show that a request did not start on this computer.
    return {"clear_untrusted_proxy_headers": False}


class Command(BaseCommand):
    help = "Brings the database up to date, then serves the application with a job worker."
    requires_system_checks = []  # they would load every page into a process that serves none

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: %(default)s)")
        parser.add_argument("--port", type=int, default=8000, help="default: %(default)s")
        parser.add_argument(
            "--threads", type=int, default=USUAL_MOST, help="requests answered at once (default: %(default)s)"
        )
        parser.add_argument("--no-worker", action="store_true", help="leave jobs to separate `worker` processes")
        parser.add_argument("--no-migrate", action="store_true", help="leave the database to `migrate`")

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        command, environment = python_command("-m", libraries.__name__)  # so that WeasyPrint is not loaded here
        threading.Thread(target=subprocess.run, args=[command], kwargs={"env": environment}, daemon=True).start()
        if not options["no_migrate"]:
            call_command("migrate", interactive=False, verbosity=0)
        front = Front(max(options["threads"], 1))
        try:
            server = create_server(
                front,
                host=host,
                port=port,
                threads=_WAITING_FOR_EACH_AT_WORK * max(options["threads"], 1),
                connection_limit=MOST_CONNECTIONS,
                channel_timeout=IDLE_SECONDS,
                cleanup_interval=IDLE_SECONDS // 3,
                # Above our own limit, so that a file a little too large gets our explanation.
                max_request_body_size=2 * settings.MAX_REQUEST_BYTES,
                **proxy_options(),
            )
        except (OSError, ValueError, OverflowError) as error:
            raise CommandError(
                f"Cannot listen on {host}:{port} ({error}). Choose with: serve --host H --port N"
            ) from None
        front.pool.fill()
        if not options["no_worker"]:
            threading.Thread(target=keep_worker_running, daemon=True).start()
        self.announce(host, port)
        server.run()

    def announce(self, host: str, port: int) -> None:
        address = settings.SITE_URL or f"http://{'127.0.0.1' if host in ('0.0.0.0', '::') else host}:{port}"
        self.stdout.write(f"Loadsite is at {address}/ with its data in {settings.DATA_DIR}. Ctrl+C stops it.")
        if host not in settings.ALLOWED_HOSTS and not settings.NETWORKED:
            self.stdout.write("Other computers are refused until LOADSITE_URL is set to the address that they use.")
        if founding.is_unclaimed():
            self.stdout.write(f"Create the first account at {address}{founding.first_account_path()}")
        self.stdout.flush()
