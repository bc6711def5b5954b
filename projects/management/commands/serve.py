import logging
import os
import subprocess
import sys
import threading
import time
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.core.servers.basehttp import get_internal_wsgi_application
from waitress.server import create_server

from loadsite import installation, libraries
from projects.offices import founding

# A browser holds six connections open. Windows lets one process watch 512 sockets.
MOST_CONNECTIONS, IDLE_SECONDS = 500, 30


def keep_worker_running() -> None:
    # A checkout is on no path of Python's own, and the server may have been started from any folder.
    path = os.pathsep.join(filter(None, (str(installation.PACKAGE.parent), os.environ.get("PYTHONPATH"))))
    command = [sys.executable, "-m", "loadsite", "worker", "--child"]
    while True:
        # The worker watches this pipe, so it stops with the server however the server is stopped.
        with subprocess.Popen(command, stdin=subprocess.PIPE, env=os.environ | {"PYTHONPATH": path}) as worker:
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

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: %(default)s)")
        parser.add_argument("--port", type=int, default=8000, help="default: %(default)s")
        parser.add_argument("--threads", type=int, default=8, help="default: %(default)s")
        parser.add_argument("--no-worker", action="store_true", help="leave jobs to separate `worker` processes")
        parser.add_argument("--no-migrate", action="store_true", help="leave the database to `migrate`")

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        libraries.report_missing()
        if not options["no_migrate"]:
            call_command("migrate", interactive=False, verbosity=0)
        try:
            server = create_server(
                get_internal_wsgi_application(),
                host=host,
                port=port,
                threads=options["threads"],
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
