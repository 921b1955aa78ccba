"""Make the instances that a solver gets: `fixed`, `uniform`, `planted`, or the user's `own`."""

from subsched_checks.conformance.cases.fixed import vectors

__all__ = ["vectors"]
