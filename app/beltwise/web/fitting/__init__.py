"""Guided fitting on the crew's phone, and the reports that it leaves."""
