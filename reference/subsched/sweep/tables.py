"""Tables inside a flow, whether or not they are graph cuts: a submodular flow.

A table holds a vector y that lies below it and meets it on the whole set. A push from u to v raises
y_u and lowers y_v, so its room is the least slack of a set with u and without v. A set that no
residual arc leaves is then tight, just as a saturated cut is.

A push can open an arc a → b, but only where a → v and u → b were open already. So if v has the
lowest label that u can push to, the labels stay valid; and no arc out of u gains room.
"""

from subsched.sweep.graph import Flow

__all__ = ["exchange", "measure_arcs"]


def exchange(flow: Flow, arc: int, amount: int) -> None:
    """Account for a push along an arc of a table."""
    tables = flow.tables
    table, slack = tables.owner[arc], tables.slack
    giver, taker = tables.bit[arc], tables.bit[flow.reverse[arc]]
    start = tables.first_set[table]
    for subset in range(tables.first_set[table + 1] - start):
        if subset & giver:
            slack[start + subset] -= amount
        if subset & taker:
            slack[start + subset] += amount
    measure_arcs(flow, table)


def measure_arcs(flow: Flow, table: int) -> None:
    """Set the room on each arc of a table of k jobs, in O(k^2 2^k) steps."""
    tables, slack = flow.tables, flow.tables.slack
    start, stop = tables.first_set[table], tables.first_set[table + 1]
    for index in range(tables.first_arc[table], tables.first_arc[table + 1]):
        arc = tables.arcs[index]
        tail = tables.bit[arc]
        others = subset = stop - start - 1 - tail - tables.bit[flow.reverse[arc]]
        room = slack[start + tail]
        while subset and room:
            room = min(room, slack[start + tail + subset])
            subset = (subset - 1) & others
        flow.residual[arc] = room
