"""Spread each node that has very many links over a tree of nodes that have few.

A push scans its node's links. One group of all the jobs would be scanned at each arrival.
"""

from collections import Counter
from copy import copy
from itertools import chain

from subsched.sweep.cuts import Links
from subsched.sweep.graph import Ints
from subsched.sweep.network import PenaltyNetwork

__all__ = ["without_hubs"]

_MOST_LINKS = 64
_BRANCHES = 16


def without_hubs(network: PenaltyNetwork, plenty: int) -> tuple[Links, int]:
    """Return the links, and the number of nodes. The new links have room for `plenty` both ways.

    So no cheapest cut parts a tree. A table's links stay where they are, as its pushes need.
    """
    tails, heads, ahead, back = links = Links._make(map(copy, network.columns))
    nodes = len(network.costs)
    fixed = {link for table in network.tables for link, _, _ in table.links}
    degrees = Counter(chain(tails, heads))
    # For each hub, the link ends that it has: the column, and the place in it.
    hubs: dict[int, list[tuple[Ints, int]]] = {
        node: [] for node, degree in degrees.items() if degree > _MOST_LINKS
    }
    for column in (tails, heads) if hubs else ():
        for link, node in enumerate(column):
            if node in hubs and link not in fixed:
                hubs[node].append((column, link))
    for hub, ends in hubs.items():
        while len(ends) > _BRANCHES:
            bundles = [ends[start : start + _BRANCHES] for start in range(0, len(ends), _BRANCHES)]
            ends = []
            for bundle in bundles:
                for column, link in bundle:
                    column[link] = nodes
                ends.append((heads, len(heads)))
                tails.append(nodes)
                heads.append(hub)
                ahead.append(plenty)
                back.append(plenty)
                nodes += 1
    return links, nodes
