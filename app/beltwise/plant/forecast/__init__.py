"""When each drive should go slack, and whether its interval suits it."""
