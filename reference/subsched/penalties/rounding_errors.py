"""What to say when a function misses an assumption by no more than floats would."""

from collections.abc import Iterable
from decimal import Context

from subsched.values.exact import Exact

__all__ = ["USE_ROUNDED", "tiny_gap"]

_ROUNDED = "subsched.penalties.Rounded"
USE_ROUNDED = f"wrap the function in {_ROUNDED}"

# Single precision, or a result cut to six decimals, errs by less than one part in this many.
_PARTS = 10**5


def tiny_gap(gap: Exact, values: Iterable[Exact] = ()) -> str:
    """Return the end of a message about a gap, if it is tiny beside 1 or beside the values."""
    sizes = [max(value, -value) for value in (1, *values)]
    if max(gap, -gap) * _PARTS > max(sizes):
        return ""
    size = Context(prec=2).divide(abs(gap.numerator), gap.denominator)
    return (
        f"; the gap is only {size:.1e}. If floats caused it, the function needs {_ROUNDED} with a "
        "tolerance of at least that gap, and of at least twice their error"
    )
