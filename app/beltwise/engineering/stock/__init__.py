"""The arithmetic of a belt store: which belts make a set, what may stand in, how many to keep."""
