import gc
import os

from django.core.wsgi import get_wsgi_application
from django.urls import reverse

from loadsite import installation

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "loadsite.settings")
installation.make_data_directory()
application = get_wsgi_application()

reverse("home")  # imports every view now, not in the first request
# Start-up's objects live for good. Walking them in each full collection would stall one request in twenty.
gc.collect()
gc.freeze()
# An edit frees as many objects as it makes. At the default of 700, they would all be walked in between.
gc.set_threshold(50_000)
