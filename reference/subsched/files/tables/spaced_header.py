"""A header that was split at spaces, although its names may hold spaces too."""

from functools import cache
from itertools import combinations, pairwise

from subsched.files.names import fold
from subsched.files.tables.header import Wanted, field_of

__all__ = ["aligned"]

_MOST_WORDS = 16


def aligned(words: list[str], below: list[list[str]], wanted: Wanted) -> list[str]:
    """Give a header as many cells as the rows below it, if there is one plain way to.

    >>> aligned("Job Arrival Time Processing Time (in h)".split(), [["a", "0", "3"]], Wanted())
    ['Job', 'Arrival Time', 'Processing Time (in h)']
    """
    words, width = _with_brackets(words), max(map(len, below))
    counts = [str(count) for count in range(len(below) + 1)]
    counted = len(below) > 1 and [row[0] for row in below] in (counts[1:], counts[:-1])
    if counted and width == len(words) + 1:  # pandas and R print no name above the index
        return ["", *words]
    return _grouped(words, width, wanted) if width < len(words) <= _MOST_WORDS else words


def _with_brackets(words: list[str]) -> list[str]:
    """Join what is in brackets to the word before it."""
    joined = words[:1]
    for word in words[1:]:
        unclosed = sum(map(joined[-1].count, "([")) > sum(map(joined[-1].count, ")]"))
        if len(joined[-1]) < 200 and (unclosed or word.startswith(("(", "["))):
            joined[-1] += f" {word}"
        else:
            joined.append(word)
    return joined


def _grouped(words: list[str], width: int, wanted: Wanted) -> list[str]:
    """Name the most fields with the most words, unless another grouping does so differently."""
    named = {fold(header): name for name, header in wanted.named.items()}

    @cache
    def meaning(cell: str) -> str | None:
        return named.get(fold(cell)) or field_of(cell)

    alone = set(map(meaning, words)) - {None}
    if not (alone or named):
        return words
    ways: dict[tuple[int, int], dict[tuple[str | None, ...], list[str]]] = {}
    for cuts in combinations(range(1, len(words)), width - 1):
        cells = [" ".join(words[start:stop]) for start, stop in pairwise((0, *cuts, None))]
        fields = tuple(map(meaning, cells))
        used = sum(len(cell.split()) for cell in cells if meaning(cell))
        ways.setdefault((len(set(fields) - {None}), used), {})[fields] = cells
    found, _ = best = max(ways)
    cells, *rivals = ways[best].values()
    return words if rivals or found < len(alone) else cells
