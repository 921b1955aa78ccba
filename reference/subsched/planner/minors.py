"""Every speed of one date, for a penalty that is no graph cut: each piece is a minor of π."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from subsched.certificate import Block
from subsched.minimisers import ProvenMinimum, ProvingMinimiser, SetFunction
from subsched.minimisers.witness import not_submodular
from subsched.planner.layers import Layer, date_chain, split_all
from subsched.plans import DateChain
from subsched.problem import Problem
from subsched.sweep.mixtures import shares_of

__all__ = ["speeds_by_minimiser"]


def speeds_by_minimiser(
    problem: Problem,
    work: Mapping[str, Fraction],
    r: Fraction,
    late: frozenset[str],
    known: Sequence[frozenset[str]],
    minimise: ProvingMinimiser,
) -> DateChain:
    """Start from the `known` greatest cheapest sets at some speeds, from 0 to 1."""
    blocks: list[Block] = [((1, problem.in_order(late)),)]

    def between(inner: frozenset[str], outer: frozenset[str]) -> SetFunction:
        return SetFunction(problem.penalty, problem.in_order(outer - inner), inner, {})

    def at_speed(piece: SetFunction, speed: Fraction) -> ProvenMinimum:
        return minimise(replace(piece, weights={job: speed * work[job] for job in piece.ground}))

    def split(piece: SetFunction) -> Layer | list[SetFunction]:
        whole, total = frozenset(piece.ground), sum(work[job] for job in piece.ground)
        if not total:
            raise not_submodular(piece)
        speed = piece(whole) / Fraction(total)
        minimum = at_speed(piece, speed)
        if minimum.value == 0:
            blocks.append(minimum.witness)
            return speed, piece.ground
        middle = piece.given | minimum.greatest
        return [between(piece.given, middle), between(middle, piece.given | whole)]

    first, never = between(late, known[0]), between(known[-1], problem.everything)
    blocks.append(at_speed(first, Fraction(0)).witness)
    pieces = [between(inner, outer) for inner, outer in pairwise(known) if inner != outer]
    layers = list(split_all(pieces, split))
    blocks.append(at_speed(never, Fraction(1)).witness)
    shares = shares_of(problem.penalty, [block for block in blocks if block[0][1]])
    return date_chain(r, problem.in_order(late) + first.ground, layers, never.ground, shares)
