"""The sizes past which input is refused."""

MAX_JOBS = 1_000_000
MAX_FILE_BYTES = 256 * 2**20
MAX_TABLE_JOBS = 16
MAX_DIGITS = 1_000
MAX_NESTING = 32
MAX_ENUMERATED_JOBS = 20
MAX_FAULTS = 20

# A certificate's numbers are ratios of determinants, so they outgrow the instance's.
MAX_SOLUTION_DIGITS = 1_000_000


def max_denominator_digits(count: int) -> int:
    """Return the digits allowed in the common denominator of `count` numbers.

    Any sum of them may be that long, so the allowance shrinks as the instance grows.
    """
    return max(100, min(20_000, 200_000_000 // max(count, 1)))


def max_solution_bytes(jobs: int) -> int:
    """Return the size allowed for a solution, which is larger than the instance that it solves."""
    return MAX_FILE_BYTES + 4096 * jobs
