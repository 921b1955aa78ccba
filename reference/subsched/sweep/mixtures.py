"""Turn mixtures of greedy orders into each term's share of the certificate."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from subsched.certificate import Block, Share
from subsched.penalties import Coverage, Cut, Modular, Penalty
from subsched.values.exact import Exact, narrow

__all__ = ["shares_of"]


def shares_of(penalty: Penalty, blocks: Sequence[Block]) -> tuple[Share, ...]:
    """Return the shares of the vector that the blocks give, one block after another."""
    if penalty.opaque:
        return (Share(blocks=tuple(blocks)),)
    mixture = _Mixture(blocks)
    return tuple(_share(term, mixture) for term in penalty.summands())


class _Mixture:
    """Blocks, with each job's block and its place in each order of that block."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self.blocks = blocks
        self.totals = [sum(weight for weight, _ in block) for block in blocks]
        self.block_of = {job: index for index, block in enumerate(blocks) for job in block[0][1]}
        self.places: dict[str, list[int]] = {job: [] for job in self.block_of}
        for block in blocks:
            for _, order in block:
                for place, job in enumerate(order):
                    self.places[job].append(place)

    def first_of(self, jobs: Sequence[str]) -> dict[str, Fraction]:
        """Return how often each of the jobs comes before all the others."""
        if not jobs:
            return {}
        index = min(self.block_of[job] for job in jobs)
        rivals = [job for job in jobs if self.block_of[job] == index]
        wins = dict.fromkeys(rivals, 0)
        for turn, (weight, _) in enumerate(self.blocks[index]):
            wins[min((self.places[job][turn], job) for job in rivals)[1]] += weight
        return {job: Fraction(weight, self.totals[index]) for job, weight in wins.items()}

    def gains(self, term: Penalty, jobs: Iterable[str]) -> dict[str, Exact]:
        """Return the mean gain of each of the jobs that a term names."""
        by_block: dict[int, list[str]] = {}
        for job in jobs:
            by_block.setdefault(self.block_of[job], []).append(job)
        y: dict[str, Exact] = {}
        given: frozenset[str] = frozenset()
        for index, members in sorted(by_block.items()):
            sums: dict[str, Exact] = dict.fromkeys(members, 0)
            for turn, (weight, _) in enumerate(self.blocks[index]):
                order = [job for _, job in sorted((self.places[job][turn], job) for job in members)]
                for job, gain in zip(order, term.gains(order, given), strict=True):
                    sums[job] += weight * gain
            y |= {job: narrow(Fraction(total, self.totals[index])) for job, total in sums.items()}
            given = given.union(members)
        return y


def _share(term: Penalty, mixture: _Mixture) -> Share:
    if isinstance(term, Modular):
        return Share()
    if isinstance(term, Coverage):
        splits = (
            {job: narrow(often * weight) for job, often in mixture.first_of(members).items()}
            for members, weight in term.groups
        )
        return Share(splits=tuple(splits))
    if isinstance(term, Cut):
        flows = []
        for tail, head, weight in term.edges:
            often = mixture.first_of((tail, head)).get(tail, 0)
            flows.append(narrow(weight * (often if term.directed else 2 * often - 1)))
        return Share(flows=tuple(flows))
    return Share(y=mixture.gains(term, term.named()))
