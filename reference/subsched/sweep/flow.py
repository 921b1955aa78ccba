"""Move excess to deficits by push and relabel."""

from subsched.sweep.graph import DEAD, Flow, size
from subsched.sweep.tables import exchange

__all__ = ["drain", "saturate"]

# In arcs scanned, tuned on the benchmarks' shapes. They change the time, never the answer.
_FIRST_BUDGET = 200
_PUSHES_A_SEARCH = 2

_INSIDE, _RIM = 1, 2
_SHIFT = 32


def saturate(flow: Flow, nodes: list[int]) -> list[int]:
    """Fill every arc from the nodes to a living one; return those that now have excess."""
    first, head, reverse, residual = flow.first, flow.head, flow.reverse, flow.residual
    balance, label, bit = flow.balance, flow.label, flow.tables.bit
    tabled, active = len(bit) > 0, nodes[:0]
    for node in nodes:
        start, stop = first[node], first[node + 1]
        order = _lowest_first(flow, start, stop) if tabled else active
        for turn in range(start, stop):
            arc = order[turn - start] if tabled else turn
            amount, other = residual[arc], head[arc]
            if amount and label[other] != DEAD:
                residual[arc] = 0
                residual[reverse[arc]] += amount
                if tabled and bit[arc]:
                    exchange(flow, arc, amount)
                balance[node] -= amount
                before = balance[other]
                balance[other] = before + amount
                if -amount < before <= 0:
                    active.append(other)
    return active


def drain(flow: Flow, active: list[int], dead: list[int]) -> None:
    """Move the excess of the active nodes to deficits, as far as it will go.

    Adds the nodes that die to `dead`. No residual arc leads from them to a living node, none has a
    deficit, and they hold all the excess that is left.
    """
    queue = _discharge(flow, active, dead, _FIRST_BUDGET + size(flow, active) * _PUSHES_A_SEARCH)
    budget = _FIRST_BUDGET + size(flow, active) if queue else 0
    while queue:
        budget = _FIRST_BUDGET + 2 * _relabel_near(flow, queue, dead, budget)
        # Farthest first, so that excess on one path gathers instead of trickling.
        queue = _discharge(flow, _highest_first(flow, queue), dead, budget * _PUSHES_A_SEARCH // 2)


def _discharge(flow: Flow, active: list[int], dead: list[int], budget: int) -> list[int]:
    """Push and relabel, first in first out, for `budget` arcs; return the nodes still waiting."""
    first, head, reverse, residual = flow.first, flow.head, flow.reverse, flow.residual
    balance, label, bit = flow.balance, flow.label, flow.tables.bit
    tabled, queue, served, work = len(bit) > 0, active.copy(), 0, 0
    while served < len(queue) and work < budget:
        node = queue[served]
        served += 1
        height = label[node] or 1
        if height == DEAD:
            continue
        excess, lowest = balance[node], DEAD
        start, stop = first[node], first[node + 1]
        work += stop - start + 1
        for arc in range(start, stop):
            room = residual[arc]
            if not room:
                continue
            other = head[arc]
            level = label[other]
            if level >= height:
                if level < lowest:
                    lowest = level
                continue
            amount = room if room < excess else excess
            before = balance[other]
            if not level and amount >= -before:
                # Fill a deficit and no more: another may lie just as near.
                label[other] = 1
                if amount > -before:
                    amount, lowest = -before, 1
                    if amount <= 0:
                        continue
            residual[arc] = room - amount
            residual[reverse[arc]] += amount
            if tabled and bit[arc]:
                exchange(flow, arc, amount)
            balance[other] = before + amount
            if level and not before:
                queue.append(other)
            excess -= amount
            if not excess:
                break
        balance[node] = excess
        if not excess:
            label[node] = height
        elif lowest == DEAD:
            label[node] = DEAD
            dead.append(node)
        else:
            label[node] = lowest + 1
            queue.append(node)
    flow.work[0] += work
    return queue[served:]


def _relabel_near(flow: Flow, active: list[int], dead: list[int], budget: int) -> int:
    """Make the labels exact around the active nodes, given the labels on the rim.

    This is the usual global relabelling, cut down to a region that `budget` pays for, so that a
    small pocket of trapped excess is found dead at the cost of the pocket. Returns that cost.
    """
    first, head, reverse, residual = flow.first, flow.head, flow.reverse, flow.residual
    label, mark = flow.label, flow.mark
    found, scanned = _explore(flow, active, budget)
    rim = _highest_first(flow, [node for node in found if mark[node] == _RIM])
    layer, height, left, work = rim[:0], 0, len(found) - len(rim), scanned
    while left and len(rim) + len(layer):
        if not layer:
            height = label[rim[-1]]
        while len(rim) and label[rim[-1]] == height:
            layer.append(rim.pop())
        height += 1
        reached = layer[:0]
        for node in layer:
            start, stop = first[node], first[node + 1]
            work += stop - start
            for arc in range(start, stop):
                other = head[arc]
                if mark[other] == _INSIDE and residual[reverse[arc]]:
                    mark[other] = 0
                    label[other] = height
                    reached.append(other)
        left -= len(reached)
        layer = reached
    for node in found:
        if mark[node] == _INSIDE:
            label[node] = DEAD
            dead.append(node)
        mark[node] = 0
    flow.work[0] += work
    return scanned


def _explore(flow: Flow, active: list[int], budget: int) -> tuple[list[int], int]:
    """Search forward, up to deficits; mark and return the nodes found, and return the work."""
    first, head, residual = flow.first, flow.head, flow.residual
    balance, label, mark = flow.balance, flow.label, flow.mark
    found = active[:0]
    for node in active:
        if label[node] != DEAD:
            mark[node] = _RIM
            found.append(node)
    done = scanned = 0
    while done < len(found) and scanned < budget:
        node = found[done]
        done += 1
        if balance[node] < 0:
            continue
        mark[node] = _INSIDE
        start, stop = first[node], first[node + 1]
        scanned += stop - start + 1
        for arc in range(start, stop):
            if residual[arc]:
                other = head[arc]
                if not mark[other] and label[other] != DEAD:
                    mark[other] = _RIM
                    found.append(other)
    return found, scanned


def _highest_first(flow: Flow, nodes: list[int]) -> list[int]:
    label = flow.label
    return _by_key([-label[node] << _SHIFT | node for node in nodes])


def _lowest_first(flow: Flow, start: int, stop: int) -> list[int]:
    """List arcs by the labels of their heads, which is the order that a table's need."""
    return _by_key([flow.label[flow.head[arc]] << _SHIFT | arc for arc in range(start, stop)])


def _by_key(keyed: list[int]) -> list[int]:
    """Sort numbers whose high bits are a key, and return their low bits."""
    keyed.sort()
    return [number & (1 << _SHIFT) - 1 for number in keyed]
