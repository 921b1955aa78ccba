"""B1's outer algorithm: price the rejected set after each event, and keep the cheapest."""

from collections.abc import Sequence

from subsched.paper.events import State
from subsched.paper.lemma1_erd import erd_cost
from subsched.problem import Problem

__all__ = ["best_state"]


def best_state(problem: Problem, runs: Sequence[Sequence[State]]) -> State:
    """Return the state whose rejected set has the cheapest ERD schedule: at most (4/3)·Z*.

    `runs` has the states after each event, for each date in rising order. Tie rule: the first.
    """
    states = [state for run in runs for state in run]
    return min(states, key=lambda state: erd_cost(problem, state.rejected))
