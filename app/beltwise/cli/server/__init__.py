"""Serving the application: waitress in one process, or gunicorn in several."""
