"""Make the instances that a solver gets."""

from subsched_checks.conformance.cases.selecting import vectors

__all__ = ["vectors"]
