"""The numbers of jobs that are worth trying."""

__all__ = ["EVERY_SIZE", "sizes_up_to"]

# Up to here no size is left out, so a solver that tries every set runs out of time before it runs
# out of bits or of memory.
EVERY_SIZE = 33
# Programs break just past powers of two and of ten. The others keep the first steps short.
_LARGER = sorted(
    {41, 51, 201, *(2**k + 1 for k in range(6, 20)), *(10**k + 1 for k in (2, 3, 4, 5))}
)


def sizes_up_to(most: int) -> list[int]:
    """Return rising sizes that end with `most`.

    >>> sizes_up_to(1500)[-7:]
    [129, 201, 257, 513, 1001, 1025, 1500]
    """
    sizes = (*range(2, EVERY_SIZE + 1), *_LARGER)
    return [*(size for size in sizes if size < most), most] if most else []
