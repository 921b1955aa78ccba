"""A quick way to the paper's answer, which solves all dates at once and makes no events.

By D1, Z_r − r is the least π(R) + p(J ∖ R) over R ⊇ B(r). By D2, those sets are nested. By D3,
one vector proves them all. With p = 0 the same gives π(B_r). docs/paper.md states these facts.
"""

from subsched.sweep.cuts import min_cut
from subsched.sweep.minima import Minima, cheapest_set, nested_minima
from subsched.sweep.timeline import Timeline

__all__ = ["Minima", "Timeline", "cheapest_set", "min_cut", "nested_minima"]
