"""Guided fitting: checklists with a drive's own figures, saved step by step."""
