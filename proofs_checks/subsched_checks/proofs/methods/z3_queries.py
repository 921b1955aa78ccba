"""Put questions to z3, so that neither an "unknown" nor a Ctrl-C can pass for an answer."""

from typing import Any

import z3

__all__ = ["SECONDS", "UnknownError", "new_solver", "polynomial_solver", "satisfiable"]

# For one query. None takes more than a fraction of a second.
SECONDS = 20


class UnknownError(BaseException):
    """z3 gave up. This is no `Exception`, since it passes through the code under test."""


def new_solver(seconds: int | None = None) -> Any:
    """Return a solver that leaves SIGINT to Python. By default z3 takes it, and says "unknown"."""
    solver = z3.SimpleSolver()
    solver.set(ctrl_c=False)
    if seconds:
        solver.set(timeout=1000 * seconds)
    return solver


def polynomial_solver() -> Any:
    """Return a solver for polynomials over the reals.

    Its time depends wildly on the order of the variables, so it starts again with other orders.
    """
    limits = [300] * 10 + [1000 * SECONDS // 4] * 8
    tries = (
        z3.TryFor(z3.With("qfnra-nlsat", shuffle_vars=seed > 0, seed=seed), milliseconds)
        for seed, milliseconds in enumerate(limits)
    )
    solver = z3.OrElse(*tries).solver()
    solver.set(ctrl_c=False)
    return solver


def satisfiable(solver: Any, *assumptions: Any) -> bool:
    """Return z3's answer, or raise `UnknownError`."""
    answer = solver.check(*assumptions)
    if answer == z3.unknown:
        raise UnknownError(f"z3 gave up: {solver.reason_unknown()}")
    return bool(answer == z3.sat)
