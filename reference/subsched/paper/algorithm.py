"""The outer algorithm of Section 3: run Process A(r) at every date and keep the best."""

from collections.abc import Sequence

from subsched.paper.events import Run

__all__ = ["best_run"]


def best_run(runs: Sequence[Run]) -> Run:
    """Section 3. Return the run of least Z_r, whose objective is Z.

    Tie rule: the dates of `runs` rise, and the first of the best wins.
    """
    return min(runs, key=lambda run: run.end.objective)
