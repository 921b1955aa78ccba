"""The cases of a run: the fixed vectors, then seeded random ones, as the options select them."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from fractions import Fraction
from importlib.resources import files
from itertools import islice
from pathlib import Path

from subsched import SubschedError
from subsched.faults import did_you_mean
from subsched.files.penalty_json import PENALTY_TYPES
from subsched.files.saving import json_text
from subsched.files.writing import write_file
from subsched.text import quote
from subsched_checks.brute_force import Document
from subsched_checks.conformance.documents import as_table, number_flags, plainly_spelled, types_in
from subsched_checks.random_instances import NUMBERS, Dice, large_document, random_document, seeded

__all__ = ["LEVELS", "Case", "OptionError", "Options", "select", "vectors", "write_vectors"]

LEVELS = ("paper", "approx", "exact")
MAX_JOBS = 12
MOST_JOBS = 200

_FOLDER = files("subsched_checks.conformance").joinpath("vectors")
_RANDOM_ID = re.compile(r"random-(-?[0-9]{1,30})-([0-9]{1,9})-n([0-9]{1,3})")
_RANDOM_CASES, _RANDOM_DRAWS = 40, 1500
_ENUMERATED_JOBS = 7


class OptionError(SubschedError, ValueError):
    """The run cannot be made as it was asked for."""


@dataclass(frozen=True)
class Options:
    """What to send, and how strictly to judge. Raises `OptionError` for a value with no meaning."""

    level: str = "paper"
    seed: int = 0
    max_jobs: int = MAX_JOBS
    penalties: Sequence[str] = ()
    integers: bool = False
    tolerance: Fraction = Fraction(0)
    invalid: bool = False
    run: Sequence[str] = ()
    skip: Sequence[str] = ()
    fail_fast: bool = False
    timeout: float = 30
    ratio: Fraction | None = None

    def __post_init__(self) -> None:
        if self.level not in LEVELS:
            raise OptionError(f"the level must be one of {', '.join(LEVELS)}, not {self.level!r}")
        if self.ratio is not None and self.level != "approx":
            raise OptionError(f"a ratio needs the level approx, not {self.level}")
        if self.ratio is not None and self.ratio < 1:
            raise OptionError("the ratio must be at least 1, since no schedule costs less than Z*")
        if unknown := set(self.penalties).difference(PENALTY_TYPES):
            raise OptionError(f"{min(unknown)!r} is not one of {', '.join(PENALTY_TYPES)}")
        if not 0 <= self.tolerance < 1:
            raise OptionError("the tolerance must be at least 0 and below 1")
        if not self.timeout > 0:
            raise OptionError("the timeout must be above 0")
        if not 0 <= self.max_jobs <= MOST_JOBS:
            raise OptionError(f"the most jobs in a case must be between 0 and {MOST_JOBS}")


@dataclass(frozen=True)
class Case:
    """`text` is what the solver gets. `document` says the same, or is None if that is invalid."""

    id: str
    purpose: str
    text: str
    document: Document | None
    jobs: int
    penalties: Sequence[str]
    flags: Sequence[str]

    def rewritten(self, document: Document, options: Options) -> "Case":
        """Return this case with another instance."""
        spelled = plainly_spelled(document, any_size=options.integers)
        kinds, jobs = types_in(spelled["penalty"]), len(spelled["jobs"])
        return replace(self, text=json_text(spelled), document=spelled, jobs=jobs, penalties=kinds)


def vectors() -> list[Document]:
    """Return the fixed vectors, as they are stored."""
    return list(json.loads(_FOLDER.joinpath("vectors.json").read_text("utf-8"))["cases"])


def write_vectors(folder: Path) -> None:
    """Write the vectors, their schemas, and each instance as a file of its own."""
    (folder / "instances").mkdir(parents=True, exist_ok=True)
    for source in (*_FOLDER.iterdir(), *files("subsched").joinpath("schemas").iterdir()):
        write_file(folder / source.name, source.read_text("utf-8"))
    for case in map(_fixed, vectors()):
        write_file(folder / "instances" / f"{case.id}.json", case.text)


def select(options: Options) -> tuple[list[Case], list[Case]]:
    """Return the cases to run and those to skip. Raises `OptionError` if none is left to run."""
    fixed = [_fixed(vector) for vector in vectors()]
    named = [_random(name) for name in dict.fromkeys(options.run) if _RANDOM_ID.fullmatch(name)]
    known = [*fixed, *named]
    drawn: list[Case] = []
    if not options.run or not all(any(_matches(c, name) for c in known) for name in options.run):
        fresh = (_adapted(case, options) for case in _drawn(options) if case.id not in options.run)
        drawn += islice(filter(None, fresh), _RANDOM_CASES)
    for name in (*options.run, *options.skip):
        if not name.startswith("random-") and not any(_matches(c, name) for c in known + drawn):
            hint = did_you_mean(name, (case.id for case in fixed))
            raise OptionError(f"no case matches {quote(name)}{hint}")

    def wanted(case: Case) -> bool:
        return not options.run or any(_matches(case, name) for name in options.run)

    by_id = replace(options, invalid=True, max_jobs=MOST_JOBS)
    sent = (_adapted(c, by_id if c.id in options.run else options) for c in filter(wanted, known))
    chosen: list[Case] = []
    skipped: list[Case] = []
    for case in (*filter(None, sent), *filter(wanted, drawn)):
        (skipped if any(_matches(case, name) for name in options.skip) else chosen).append(case)
    if not chosen:
        raise OptionError("these options leave no case to run")
    return chosen, skipped


def _matches(case: Case, name: str) -> bool:
    return name in case.flags or fnmatchcase(case.id, name)


def _fixed(vector: Document) -> Case:
    document = vector.get("instance") if vector["valid"] else None
    text = vector["text"] if "text" in vector else json_text(vector["instance"])
    fields = (vector[key] for key in ("jobs", "penalties", "flags"))
    return Case(vector["id"], vector["purpose"], text, document, *fields)


def _drawn(options: Options) -> Iterator[Case]:
    """Yield small cases; above the usual size, every other one is large."""
    for index in range(_RANDOM_DRAWS):
        jobs = min(options.max_jobs, 2 + index % (_ENUMERATED_JOBS - 1))
        if options.max_jobs > MAX_JOBS and index % 2:
            jobs = options.max_jobs - index // 2 % 4 * (options.max_jobs - MAX_JOBS) // 4
        yield _random(f"random-{options.seed}-{index}-n{jobs}")


def _random(name: str) -> Case:
    """Make a case from its id alone."""
    jobs, roll = int(name.rpartition("n")[2]), seeded(name)
    if jobs <= _ENUMERATED_JOBS:
        document = random_document(Dice(roll, NUMBERS[roll(0, 3)]), jobs)
    else:
        # No extreme numbers: among many jobs, they could make Z* take too long to find.
        document = large_document(Dice(roll, NUMBERS[roll(0, 2)]), jobs)
    blank = Case(name, "A seeded random instance.", "", None, 0, (), [*number_flags(document)])
    return blank.rewritten(document, Options())


def _adapted(case: Case, options: Options) -> Case | None:
    """Return the case as the options want it sent, or None if they rule it out."""
    barred = {"fractions"} if options.integers else set()
    # A double cannot carry these, so a right floating-point solver would be blamed for them.
    barred |= {"large-numbers"} if options.tolerance else set()
    if case.jobs > options.max_jobs or barred.intersection(case.flags):
        return None
    if case.document is None and not options.invalid:
        return None
    if case.document and set(options.penalties) == {"table"} and case.jobs <= MAX_JOBS:
        case = case.rewritten(as_table(case.document), options)
    elif case.document and options.integers:
        case = case.rewritten(case.document, options)
    allowed = set(options.penalties or PENALTY_TYPES)
    return case if allowed.issuperset(case.penalties) else None
