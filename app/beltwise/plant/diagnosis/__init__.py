"""Troubleshooting: from a symptom, through its causes in order of likelihood, to the fix."""
