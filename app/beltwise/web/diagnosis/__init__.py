"""Troubleshooting on the crew's phone, and the admin's pages for the plant's own symptoms."""
