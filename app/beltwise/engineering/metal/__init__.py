"""Metal belts, limited by stress rather than by grip."""
