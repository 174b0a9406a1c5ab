"""The import pages: upload, map, check, confirm."""
