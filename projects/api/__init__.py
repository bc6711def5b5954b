"""The JSON API under /api/v1/. `endpoints` is the one list from which both the routes and the description are made."""
