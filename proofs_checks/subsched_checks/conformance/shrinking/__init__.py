"""Make a failing instance small."""

from subsched_checks.conformance.shrinking.descent import shrink

__all__ = ["shrink"]
