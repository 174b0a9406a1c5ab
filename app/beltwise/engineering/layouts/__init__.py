"""Drives other than two pulleys with an open belt: paths from coordinates, and special layouts."""
