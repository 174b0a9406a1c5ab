"""Tables in and out, backup and restore."""
