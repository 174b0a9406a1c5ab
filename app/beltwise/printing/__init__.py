"""Labels and documents for paper."""
