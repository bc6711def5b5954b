import os

import django

from loadsite import installation
from loadsite.processes.front import Front

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "loadsite.settings")
installation.make_data_directory()
django.setup()
application = Front()
