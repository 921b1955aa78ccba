"""Exact numbers, the limits on their size, and how values are printed."""
