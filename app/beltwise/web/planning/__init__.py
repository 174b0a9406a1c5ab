"""The planner's pages, and each fitter's own list."""
