from projects.exchange.model_check import command
from projects.management.base import FileCommand


class Command(FileCommand):
    help = command.DESCRIPTION
    module = command
