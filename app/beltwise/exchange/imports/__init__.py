"""Importing a table: match its columns, read its rows, show what they would do, then do it."""
