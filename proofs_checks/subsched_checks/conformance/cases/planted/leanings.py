"""Processing times and modular weights that tip a sketch's ties one way or the other."""

from collections.abc import Sequence
from itertools import pairwise, starmap

from subsched_checks.conformance.cases.planted.shapes import Shape
from subsched_checks.conformance.cases.planted.sketch import Sketch

__all__ = ["times_and_weights"]


def times_and_weights(
    sketch: Sketch, shape: Shape, waves: Sequence[int], grain: int
) -> tuple[list[int], list[int]]:
    """Return p and w with p_j − w_j = charge + leaning, as far as the shape's types allow."""
    chance = sketch.chance
    gaps = [
        sum(pair)
        for pair in zip(sketch.charge, _leanings(sketch, shape, waves, grain), strict=True)
    ]
    if "modular" not in shape.types:
        return [max(0, gap) for gap in gaps], []
    # No set is charged more than its penalty, so a weight of minus the charge keeps π ≥ 0.
    signed = not sketch.curves and chance.one_in(4)
    padded = not sketch.total or not chance.one_in(3)
    weights = [
        max(-gap, -charge if signed else 0) + (sketch.amount() if padded else 0)
        for gap, charge in zip(gaps, sketch.charge, strict=True)
    ]
    times = [weight + gap for weight, gap in zip(weights, gaps, strict=True)]
    if chance.one_in(3):  # a few processing times, each of which many jobs have
        step = sketch.top * chance.pick(1, 2, 3)
        times = [time + -time % step for time in times]
    return times, [time - gap for time, gap in zip(times, gaps, strict=True)]


def _leanings(sketch: Sketch, shape: Shape, waves: Sequence[int], grain: int) -> list[int]:
    """Return by how much each job prefers to be rejected.

    Mostly the early blocks lean that way and the later ones do not. The best set is then neither
    empty nor everything, which are what a flow that stops too soon is apt to give.
    """
    chance, leanings = sketch.chance, [0] * sketch.jobs
    way = "blocks" if shape.long else chance.pick(*["blocks"] * 3, "noise", "noise", "loose", "tie")
    blocks = list(starmap(range, pairwise([*sketch.starts(), sketch.jobs])))
    rejected = chance.between(1, len(blocks) - 1) if blocks[1:] else int(chance.one_in(4))
    at_random = len(blocks) > 3 and chance.one_in(2)
    costly: list[int] = []
    for number, block in enumerate(blocks):
        if way in ("noise", "loose"):
            # Each job passes something on to the next, so that the block's total stays.
            for job in block:
                passed = chance.below(3 * grain if way == "noise" else 2 * sketch.top)
                leanings[job] -= passed
                leanings[job + 1 if job + 1 in block else block[0]] += passed
        sign = chance.pick(1, -1) if at_random else 1 if number < rejected else -1
        if sign < 0:
            costly += {waves[job]: job for job in block if waves[job]}.values()
        # A long shape leans at its ends, so that the flow's way stays long.
        job = block[0 if sign > 0 else -1] if shape.long else block[chance.below(len(block))]
        leanings[job] += 0 if way == "tie" else sign * grain * chance.between(1, 3)
    # Forcing these jobs out must cost more than the dates add, or none but 0 could be the best.
    extra = (max(waves) + 3 * grain) // max(1, len(costly))
    for job in costly:
        leanings[job] -= grain * chance.between(1, 4) + extra
    return leanings
