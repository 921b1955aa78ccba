"""Rows that add up the others, and so are no jobs."""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate, compress, count
from operator import not_
from typing import TypeAlias

from subsched.values.exact import Exact

__all__ = ["find_totals"]

# A cell that is no number is still text.
Columns: TypeAlias = Mapping[str, Sequence[Exact | str]]

_LABEL = re.compile(
    r"\W{0,3}(?:(?:grand|sub)[ -]?)?(?:totals?|totale|totaal|sum|summe|somme|summ?a|gesamt"
    r"|overall|yhteensä|итого|всего|合計|合计|总计|σ)(?:\W{0,3}|:? .{1,30})",
    re.IGNORECASE,
)
_FEW_ROWS = 50


def find_totals(
    labels: Sequence[str], columns: Columns, is_job: Callable[[str], bool]
) -> tuple[list[int], list[int]]:
    """Return the rows that are totals, and those that only might be.

    A total has a label such as "total", or none, and its numbers are sums. One of the two signs
    alone leaves a doubt.
    """
    labelled = list(compress(count(), map(_LABEL.fullmatch, labels)))
    fewest = dict.fromkeys(compress(count(), map(not_, labels)), 2)
    fewest |= {row: 1 for row in labelled if not is_job(labels[row])}
    totals = _rows_of_sums(dict(sorted(fewest.items())), columns)
    doubts = sorted(set(labelled).difference(totals))
    if not (totals or doubts) and _ends_large(columns["processing"]):
        doubts = _rows_of_sums({len(labels) - 1: 3}, columns)
    return totals, doubts


def _ends_large(column: Sequence[Exact | str]) -> bool:
    """Whether the last row could be a sum, going by a few rows, to spare adding up a million."""
    numbers = [cell for cell in column[-_FEW_ROWS:] if not isinstance(cell, str)]
    return bool(numbers) and 0 < sum(numbers[:-1]) <= numbers[-1]


def _rows_of_sums(suspects: Mapping[int, int], columns: Columns) -> list[int]:
    """Return the suspects whose numbers are the sums of all other rows, or of those just above.

    `suspects` maps rows, in order, to the fewest rows that each must add up. A cell that is still
    text is passed over, but a sum of dates alone shows nothing.
    """
    if not suspects:
        return []
    last = len(columns["release"]) - 1
    up_to: dict[str, dict[int, Exact]] = {}
    for name, column in columns.items():
        numbers = (0 if at in suspects or isinstance(x, str) else x for at, x in enumerate(column))
        running = enumerate(accumulate(numbers))
        up_to[name] = {-1: 0} | {at: x for at, x in running if at in suspects or at == last}

    def adds_up(row: int, start: int, end: int, count: int) -> bool:
        given = [name for name in columns if not isinstance(columns[name][row], str)]
        right = (columns[name][row] == up_to[name][end] - up_to[name][start] for name in given)
        return count >= suspects[row] and given not in ([], ["release"]) and all(right)

    return [
        row
        for above, row in zip([-1, *suspects], suspects, strict=False)
        if adds_up(row, -1, last, last + 1 - len(suspects))
        or adds_up(row, above, row, row - above - 1)
    ]
