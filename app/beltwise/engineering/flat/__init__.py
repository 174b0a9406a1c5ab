"""Flat belts, tensioned by reference marks."""
