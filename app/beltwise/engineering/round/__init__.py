"""Round belts, cut and welded to length."""
