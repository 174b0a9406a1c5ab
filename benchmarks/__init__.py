"""Measurements of speed, memory and faults. `docs/benchmarks.md` gives the methods."""
