"""Fraction-free linear algebra on integer matrices, by sympy, or by FLINT where installed."""

from collections.abc import Sequence
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any, TypeAlias

__all__ = ["SingularError", "null_space", "solve_up_to_scale"]

Matrix: TypeAlias = Sequence[Sequence[int]]


class SingularError(ArithmeticError):
    """A square system has no single solution."""


def solve_up_to_scale(matrix: Matrix, right: Sequence[int]) -> list[int]:
    """Return a positive multiple of the solution of a square system, in integers."""
    column = [[entry] for entry in right]
    if flint := _flint():
        try:
            solution, scale = flint.fmpz_mat(matrix).solve(flint.fmpz_mat(column)).numer_denom()
        except ZeroDivisionError:
            raise SingularError from None
        entries = solution.entries()
    else:
        from sympy.polys.matrices.exceptions import DMNonInvertibleMatrixError

        try:
            solution, scale = _domain_matrix(matrix).solve_den(_domain_matrix(column))
        except DMNonInvertibleMatrixError:
            raise SingularError from None
        entries = solution.to_list_flat()
    return [int(entry if scale > 0 else -entry) for entry in entries]


def null_space(matrix: Matrix) -> list[list[int]]:
    """Return integer vectors that form a basis of the solutions of matrix · x = 0."""
    return [[int(entry) for entry in row] for row in _domain_matrix(matrix).nullspace().to_list()]


def _domain_matrix(rows: Matrix) -> Any:
    # Importing sympy takes longer than most solves, and many never reach a linear system.
    from sympy import ZZ
    from sympy.polys.matrices import DomainMatrix

    return DomainMatrix([list(map(ZZ.dtype, row)) for row in rows], (len(rows), len(rows[0])), ZZ)


@cache
def _flint() -> ModuleType | None:
    try:
        return import_module("flint")
    except ImportError:
        return None
