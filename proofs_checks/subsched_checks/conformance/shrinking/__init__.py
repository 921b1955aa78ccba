"""Make a failing instance small: fewer `jobs`, then a `simpler` penalty and smaller numbers."""

from subsched_checks.conformance.shrinking.descent import shrink

__all__ = ["shrink"]
