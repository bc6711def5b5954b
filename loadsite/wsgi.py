import os

from django.core.wsgi import get_wsgi_application

from loadsite import installation

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "loadsite.settings")
installation.make_data_directory()
application = get_wsgi_application()
