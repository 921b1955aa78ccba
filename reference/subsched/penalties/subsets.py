"""Every subset of some jobs."""

from collections.abc import Sequence

__all__ = ["subsets"]


def subsets(ids: Sequence[str]) -> list[frozenset[str]]:
    """List every subset; the one at index m holds the ids whose bits are set in m."""
    sets: list[frozenset[str]] = [frozenset()]
    for job in ids:
        sets = [*sets, *(jobs | {job} for jobs in sets)]
    return sets
