"""Every speed of one date, for a penalty that is a graph cut: each piece is part of a network."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from subsched.planner.layers import Layer, date_chain, split_all
from subsched.plans import DateChain
from subsched.problem import Problem
from subsched.sweep import min_cut
from subsched.sweep.network import PenaltyNetwork
from subsched.values.exact import Exact, common_denominator, scaled

__all__ = ["CutSpeeds"]


@dataclass(frozen=True)
class _Piece:
    """What rejecting each node costs, once the pieces before are rejected; and the links inside."""

    costs: dict[int, int]
    links: list[int]


class CutSpeeds:
    """One network for all dates. A cut settles the links that cross it, so pieces are independent.

    The flows of the last cut on each link make one vector y that proves every speed of the date.
    """

    def __init__(self, problem: Problem, work: Mapping[str, Fraction]) -> None:
        self._ids, scale = problem.ids, common_denominator(work.values())
        self._network = PenaltyNetwork(self._ids, problem.penalty, scale)
        self._work = [scaled(work[job], self._network.scale) for job in self._ids]
        self._work += [0] * (len(self._network.costs) - len(self._ids))

    def at_date(self, r: Fraction, late: frozenset[str]) -> DateChain:
        """Return the greatest cheapest set at every speed where it changes."""
        links = self._network.links
        flows: list[Exact] = [0] * len(links)

        def split(piece: _Piece) -> Layer | list[_Piece]:
            work = sum(map(self._work.__getitem__, piece.costs))
            speed = Fraction(sum(piece.costs.values()), work)
            inner, outer = self._cut(piece, speed, flows)
            return [inner, outer] if outer.costs else (speed, self._jobs(piece))

        whole = _Piece(self._costs(late), list(range(len(links))))
        first, rest = self._cut(whole, Fraction(0), flows)
        middle, never = self._cut(rest, Fraction(1), flows)
        layers = list(split_all([middle] if middle.costs else [], split))
        shares = self._network.shares_along(flows)
        return date_chain(r, self._jobs(first), layers, self._jobs(never), shares)

    def forced(self, late: frozenset[str]) -> frozenset[str]:
        """Return B_r. The least side of a network is what the greatest of its mirror leaves."""
        mirror = [(tail, head, back, ahead) for tail, head, ahead, back in self._network.links]
        accepted, _ = min_cut(list(self._costs(late).values()), mirror)
        return frozenset(job for node, job in enumerate(self._ids) if not accepted[node])

    def _costs(self, late: frozenset[str]) -> dict[int, int]:
        """Rejecting a late job gains more than any cut can cost."""
        gain = 1 + sum(ahead + back for _, _, ahead, back in self._network.links)
        costs = dict(enumerate(self._network.costs))
        return costs | {node: -gain for node, job in enumerate(self._ids) if job in late}

    def _jobs(self, piece: _Piece) -> tuple[str, ...]:
        return tuple(self._ids[node] for node in piece.costs if node < len(self._ids))

    def _cut(self, piece: _Piece, speed: Fraction, flows: list[Exact]) -> Sequence[_Piece]:
        """Part a piece into its greatest cheapest set and the rest, and note its links' flows."""
        rate, scale = speed.numerator, speed.denominator
        local = {node: index for index, node in enumerate(piece.costs)}
        links = [self._network.links[link] for link in piece.links]
        inside, carried = min_cut(
            [rate * self._work[node] - scale * cost for node, cost in piece.costs.items()],
            [(local[a], local[b], scale * ahead, scale * back) for a, b, ahead, back in links],
        )
        outer, inner = parts = _Piece({}, []), _Piece({}, [])
        side = {node: parts[taken] for node, taken in zip(piece.costs, inside, strict=True)}
        for node, cost in piece.costs.items():
            side[node].costs[node] = cost
        for link, (tail, head, _, _), flow in zip(piece.links, links, carried, strict=True):
            if side[tail] is not side[head]:
                flows[link] = flow = flow // scale
                side[tail].costs[tail] += flow
                side[head].costs[head] -= flow
                continue
            side[tail].links.append(link)
            if scale == 1 or not outer.costs:
                flows[link] = Fraction(flow, scale) if flow % scale else flow // scale
        return inner, outer
