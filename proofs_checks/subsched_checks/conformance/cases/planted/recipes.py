"""From a name to the planted instance that it stands for."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import isqrt

from subsched.values.exact import Exact
from subsched.values.limits import MAX_JOBS, MAX_TABLE_JOBS
from subsched_checks.brute_force import Document
from subsched_checks.conformance.cases.case import Case, case_of
from subsched_checks.conformance.cases.planted.chance import Chance
from subsched_checks.conformance.cases.planted.dates import few_waves, many_waves, tying_dates
from subsched_checks.conformance.cases.planted.leanings import times_and_weights
from subsched_checks.conformance.cases.planted.magnitudes import RANGES, Magnitude, magnitude
from subsched_checks.conformance.cases.planted.shapes import SHAPES, Shape
from subsched_checks.conformance.cases.planted.sketch import Sketch
from subsched_checks.conformance.documents import as_table, problem_of, scaled, terms_in
from subsched_checks.conformance.minima import least_costs
from subsched_checks.conformance.number_types import sizes_of
from subsched_checks.conformance.options import Options

__all__ = ["Recipe", "range_for", "shapes_for"]

_ID = re.compile(
    rf"(random|search)-(-?[0-9]{{1,30}})-([0-9]{{1,9}})-({'|'.join(SHAPES)})-(few|many)"
    rf"-({'|'.join(RANGES)})(-table)?-n([1-9][0-9]{{0,6}})"
)
# A job brings about this many amounts to T.
_AMOUNTS_A_JOB = 64
_LONG_IDS = 1025


@dataclass(frozen=True)
class Recipe:
    """All that decides an instance. It has `few` or `many` dates, and numbers of some range.

    A `tabled` one leaves room for the larger T that it has as one table.
    """

    prefix: str
    seed: int
    index: int
    shape: str
    dates: str
    numbers: str
    tabled: bool
    jobs: int

    def __str__(self) -> str:
        form = f"{self.shape}-{self.dates}-{self.numbers}{'-table' * self.tabled}"
        return f"{self.prefix}-{self.seed}-{self.index}-{form}-n{self.jobs}"

    @classmethod
    def named(cls, name: str) -> "Recipe | None":
        """Read a case's id, if it is that of a recipe.

        >>> Recipe.named("search-0-7-chain-few-int64-n33").jobs
        33
        """
        if not (match := _ID.fullmatch(name)):
            return None
        prefix, seed, index, shape, dates, numbers, tabled, jobs = match.groups()
        recipe = cls(prefix, int(seed), int(index), shape, dates, numbers, bool(tabled), int(jobs))
        most = min(SHAPES[shape].most_jobs, MAX_TABLE_JOBS if tabled else MAX_JOBS)
        return recipe if recipe.jobs <= most and str(recipe) == name else None

    def case(self, options: Options) -> Case:
        """Make the instance. The options say only how it is written."""
        document, objectives = _planted(self)
        purpose = f"{SHAPES[self.shape].purpose}, with {self.dates} dates and near ties."
        return replace(case_of(str(self), purpose, document, options), objectives=objectives)


def shapes_for(options: Options) -> list[str]:
    """List the shapes that a solver with these options takes."""
    return [name for name, s in SHAPES.items() if options.only_tables or options.allows(s.types)]


def range_for(options: Options) -> str:
    """Name the widest range of numbers that the options allow."""
    if "large-numbers" in options.skip or (options.tolerance and not options.numbers):
        return "small"
    if options.integers or "fractions" in options.skip:
        return {None: "whole", "double": "int32"}.get(options.numbers) or str(options.numbers)
    return options.numbers or "exact"


def _planted(recipe: Recipe) -> tuple[Document, list[Exact]]:
    """Return the instance, and its Z_r."""
    chance, shape, jobs = Chance(str(recipe)), SHAPES[recipe.shape], recipe.jobs
    sets = 1 << jobs if recipe.tabled else 1
    amounts = _AMOUNTS_A_JOB * jobs * sets * (1 + jobs // 8 * (recipe.dates == "many"))
    size = magnitude(chance, recipe.numbers, jobs, amounts, "concave" in shape.types)
    order = chance.in_some_order(range(jobs))
    limit = size.limit // sets
    # The structure may take this much of T, and so may the dates.
    part = limit // (32 if size.way == "giant" else 3)
    sketch = _sketch(chance, shape, _ids(chance, order), size.top, part)

    grain = chance.pick(1, 1, chance.spread(sketch.top // 4))
    budget = part
    if recipe.numbers == "double":
        # A difference counts only above 10^-9·T, so keep T small and the differences above that.
        grain = max(grain, _estimate(sketch) // chance.pick(10**8, 10**7))
        budget = min(part, 8 * _estimate(sketch) + 8 * jobs)
    if recipe.dates == "many":
        waves = many_waves(chance, jobs, budget)
    else:  # a job that is forced out cuts a long way short
        waves = [0] * jobs if shape.long and chance.one_in(2) else few_waves(chance, jobs)
    giant = limit - 1 - 2 * part if size.way == "giant" else 0
    document = _document(sketch, shape, order, waves, grain, giant)

    costs = list(map(int, least_costs(problem_of(document))))
    counted = Counter(waves)
    counts = [counted[wave] for wave in range(len(costs))]
    dates = tying_dates(chance, costs, counts, grain, budget)
    if size.way == "late" and dates[1:]:
        dates[-1] += (limit - 1 - 2 * part) // counts[-1]
    for job in document["jobs"]:
        job["release"] = dates[job["release"]]
    factor = _factor(document, size, recipe.tabled)
    document = scaled(document, factor)
    if size.steep:
        _steepen(document, isqrt(int(size.unit)))
    return document, [factor * sum(z) for z in zip(dates, costs, strict=True)]


def _ids(chance: Chance, order: Sequence[int]) -> list[str]:
    """Name the jobs, which are listed in `order`: by their places in the list, or not."""
    long = "order-2031-north-depot-{:07}" if len(order) <= _LONG_IDS else "j{}"
    form, ids = chance.pick("J{}", "J{}", "{}", long), [""] * len(order)
    for number, job in enumerate(chance.shuffled(order) if chance.one_in(3) else order, 1):
        ids[job] = form.format(number)
    return ids


def _sketch(chance: Chance, shape: Shape, ids: Sequence[str], top: int, part: int) -> Sketch:
    """Draw the shape, and again with smaller amounts if they add up to too much."""
    jobs = len(ids)
    while True:
        sketch = Sketch(chance, ids, top, room=max(1, part // (16 * jobs)))
        if shape.long:  # mostly one block is nearly all, so that the flow has far to go in it
            sketch.divide(chance.spread(jobs) for _ in range(chance.pick(0, 1, 1, 1, 2)))
        else:
            count = chance.pick(0, 1, 1, 2, chance.spread(jobs), chance.spread(jobs), jobs // 3)
            sketch.divide(chance.below(jobs) for _ in range(count))
        shape.draw(sketch)
        if _estimate(sketch) <= part or top == 1:
            return sketch
        top = max(1, top * part // (2 * _estimate(sketch)))


def _estimate(sketch: Sketch) -> int:
    """Return about the most that T can be, before the dates."""
    return sketch.total + sum(map(abs, sketch.charge)) + 10 * sketch.jobs * sketch.top


def _document(
    sketch: Sketch, shape: Shape, order: Sequence[int], waves: Sequence[int], grain: int, giant: int
) -> Document:
    """Write the instance, with the number of each job's date in place of the date."""
    chance, ids = sketch.chance, sketch.ids
    times, weights = times_and_weights(sketch, shape, waves, grain)
    if giant:
        _add_giant(sketch, times, weights, giant)
    terms = sketch.terms()
    if weights:
        listed = chance.pick(order, chance.in_some_order(order))
        terms.append({"type": "modular", "weights": {ids[job]: weights[job] for job in listed}})
    terms = chance.in_some_order(terms)
    if terms[2:] and chance.one_in(4):
        terms = [terms[0], {"type": "sum", "terms": terms[1:]}]
    return {
        "jobs": [{"id": ids[j], "release": waves[j], "processing": times[j]} for j in order],
        "penalty": {"type": "sum", "terms": terms} if terms[1:] else terms[0],
    }


def _add_giant(sketch: Sketch, times: list[int], weights: list[int], room: int) -> None:
    """Make one job very long, very dear to reject, or both at once, which keeps its near tie."""
    chance = sketch.chance
    job = chance.below(sketch.jobs)
    payable = weights or sketch.groups
    time, price = chance.pick((1, 1), (1, 1), (2, 0), (0, 2)) if payable else (2, 0)
    times[job] += time * room // 2
    if sketch.groups and (not weights or chance.one_in(2)):
        sketch.group([job], {job: price * room // 2})
    elif weights:
        weights[job] += price * room // 2


def _steepen(document: Document, root: int) -> None:
    """Move a factor from the weights of each concave term to its slopes."""
    for term in terms_in(document["penalty"]):
        if term["type"] == "concave":
            term["weights"] = {job: weight // root for job, weight in term["weights"].items()}
            for line in term["lines"]:
                line["slope"] *= root


def _factor(document: Document, size: Magnitude, tabled: bool) -> Exact:
    if size.way == "as drawn":
        return size.unit
    total = int(sizes_of(as_table(document) if tabled else document).total)
    return size.unit * max(1, (size.limit - 1) // max(1, total))
