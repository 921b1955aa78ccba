"""The cases of a run: the fixed vectors and then seeded ones, as the options select them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from itertools import chain, cycle, islice

from subsched.inputs.faults import did_you_mean
from subsched.values.limits import MAX_JOBS, MAX_TABLE_JOBS
from subsched.values.text import quote
from subsched_checks.conformance.cases.case import Case
from subsched_checks.conformance.cases.fixed import fixed_cases
from subsched_checks.conformance.cases.own import own_cases
from subsched_checks.conformance.cases.planted.chance import Chance
from subsched_checks.conformance.cases.planted.recipes import Recipe, range_for, shapes_for
from subsched_checks.conformance.cases.planted.shapes import SHAPES
from subsched_checks.conformance.cases.sizes import sizes_up_to
from subsched_checks.conformance.cases.uniform import ENUMERATED_JOBS, MOST_JOBS, uniform_case
from subsched_checks.conformance.options import USUAL_JOBS, OptionError, Options

__all__ = ["Skipped", "is_named", "misfit", "select"]

_UNIFORM_CASES, _UNIFORM_DRAWS = 40, 1500
# With a number type, this many small cases try its whole range.
_RANGE_CASES = 60
_NOT_HELD = "with numbers that --numbers {} does not hold"


@dataclass(frozen=True)
class Skipped:
    """A case that was not sent. The `reason` names the option, and reads on from "3 cases"."""

    id: str
    reason: str


def select(options: Options) -> tuple[list[Case], list[Skipped]]:
    """Return the cases to run and those to skip. Raises `OptionError` if none is left to run."""
    known, others = own_cases(options) if options.files else (fixed_cases(), [])
    skipped = [Skipped(case.id, "in a file that is no instance") for case in others]
    named = [case for name in dict.fromkeys(options.run) if (case := _named(name, options))]
    known += named
    drawn: list[Case] = []
    all_known = all(any(is_named(case, name) for case in known) for name in options.run)
    if not options.files and not (options.run and all_known):
        drawn = [*islice(_uniform(options), _UNIFORM_CASES), *_planted(options)]
    for name in (*options.run, *options.skip):
        seeded = name.startswith(("random-", "search-")) or (options.search and "*" in name)
        if not seeded and not any(is_named(case, name) for case in known + drawn):
            hint = did_you_mean(name, (case.id for case in known))
            raise OptionError(f"no case matches {quote(name)}{hint}")

    def wanted(case: Case) -> bool:
        return not options.run or any(is_named(case, name) for name in options.run)

    by_id = replace(options, invalid=True, max_jobs=MAX_JOBS)
    offered = (
        (case, _adapted(case, by_id if case.id in options.run else options))
        for case in filter(wanted, known)
        if case.document or options.invalid or case.id in options.run
    )
    chosen: list[Case] = []
    for case, sent in chain(offered, ((case, case) for case in filter(wanted, drawn))):
        if any(is_named(case, name) for name in options.skip):
            skipped.append(Skipped(case.id, "named by --skip"))
        elif isinstance(sent, str):
            skipped.append(Skipped(case.id, sent))
        else:
            chosen.append(sent)
    if not chosen:
        reasons = "; ".join(dict.fromkeys(f"skipped those {case.reason}" for case in skipped))
        raise OptionError(
            "these options leave no case to run" + (f": {reasons}" if reasons else "")
        )
    return chosen, skipped


def is_named(case: Case, name: str) -> bool:
    """Whether a word of `--run` or `--skip` is this case's id, a pattern of it, or a flag of it."""
    return name == case.id or name in case.flags or fnmatchcase(case.id, name)


def misfit(case: Case, options: Options) -> str:
    """Say why the solver is not to get a case as it is written, if it is not."""
    if not options.allows(case.penalties):
        return "with a penalty that --penalties leaves out"
    if options.numbers and not case.sizes.fit(options.numbers):
        return _NOT_HELD.format(options.numbers)
    return ""


def _named(name: str, options: Options) -> Case | None:
    recipe = Recipe.named(name)
    return recipe.case(options) if recipe else uniform_case(name)


def _uniform(options: Options) -> Iterator[Case]:
    """Yield small cases; above the usual size, every other one is large."""
    most = min(options.max_jobs, MOST_JOBS)
    for index in range(_UNIFORM_DRAWS):
        jobs = min(most, 2 + index % (ENUMERATED_JOBS - 1))
        if most > USUAL_JOBS and index % 2:
            jobs = most - index // 2 % 4 * (most - USUAL_JOBS) // 4
        name = f"random-{options.seed}-{index}-n{jobs}"
        case = None if name in options.run else uniform_case(name)
        if case and isinstance(sent := _adapted(case, options), Case):
            yield sent


def _planted(options: Options) -> Iterator[Case]:
    """Yield cases that fill a number type, two of each size from 8 to 12, and any larger ones.

    They have few dates, which keeps them quick for a solver that tries every set.
    """
    most, numbers = options.max_jobs, range_for(options)
    plan = [(min(most, 2 + i % 5), numbers) for i in range(_RANGE_CASES) if options.numbers]
    usual = range(ENUMERATED_JOBS + 1, min(most, USUAL_JOBS) + 1)
    plan += [(jobs, numbers if options.numbers else "small") for jobs in usual for _ in range(2)]
    plan += [(jobs, numbers) for jobs in sizes_up_to(most) if jobs > MOST_JOBS]
    shapes = Chance(f"shapes-{options.seed}").shuffled(shapes_for(options))
    turns = cycle(shapes)
    for index, (jobs, numbers) in enumerate(plan):
        fitting = (name for name in islice(turns, len(shapes)) if jobs <= SHAPES[name].most_jobs)
        shape, tabled = next(fitting, None), options.only_tables
        if shape and 0 < jobs <= (MAX_TABLE_JOBS if tabled else MAX_JOBS):
            recipe = Recipe("random", options.seed, index, shape, "few", numbers, tabled, jobs)
            if str(recipe) not in options.run and not misfit(case := recipe.case(options), options):
                yield case


def _adapted(case: Case, options: Options) -> Case | str:
    """Return the case as the options want it sent, or the reason that they rule it out."""
    planted = bool(case.objectives)  # and so made for these options
    exempt = options.numbers or planted or case.file
    if case.jobs > options.max_jobs:
        return f"with more jobs than --max-jobs {options.max_jobs}"
    if "fractions" in case.flags and options.integers:
        return "with fractions, which --integers leaves out"
    # A double cannot carry these, so a right floating-point solver would be blamed for them.
    if "large-numbers" in case.flags and options.tolerance and not exempt:
        return "with numbers past 10^6, which --tolerance leaves out (see --numbers double)"
    if options.numbers and "fractions" in case.flags and not (case.document and case.sizes.unit):
        return _NOT_HELD.format(options.numbers)
    respelled = options.only_tables or options.integers or options.numbers
    if case.document and respelled and not planted:
        case = case.rewritten(case.document, options)
    return misfit(case, options) or case
