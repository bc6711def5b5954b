"""Every module here is loaded. Import a model from its own module."""

from projects.discovery import modules_of

modules_of(__name__)
