"""Which case a search tries next.

It climbs through the sizes with a few shapes, so that what breaks at a size is met near that size.
That takes half of the time. The sizes that it has passed share the rest, and the shapes take turns.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from subsched.values.limits import MAX_TABLE_JOBS
from subsched_checks.conformance.cases.planted.chance import Chance
from subsched_checks.conformance.cases.planted.recipes import Recipe, range_for, shapes_for
from subsched_checks.conformance.cases.planted.shapes import SHAPES
from subsched_checks.conformance.cases.sizes import EVERY_SIZE, sizes_up_to
from subsched_checks.conformance.options import USUAL_JOBS, Options

__all__ = ["Climb", "Cost"]

# A kind of case grows by no more than this, in jobs while it is small and by a factor later.
_LONGEST_STEP, _LONGEST_LEAP = 10, 32
# No solver tries every set of so many jobs with so much time to spare.
_NOT_ENUMERATED, _AMPLE = 26, 32
_PART_OF_A_TURN = 0.25
# Above this size, a shape with many arcs a job does not get many dates as well.
_FEW_ARCS = 65
# From the first size on, our time is about in proportion to it. From the second, it is seconds.
_LARGE, _COSTLY = 1000, 16_000
# A size's claim on the time grows slowly with it, but these get more. Many limits lie just below
# them: a library's sort, for one, is stable up to 16 items.
_WEIGHTS = {5: 10, 9: 10, 17: 10, 33: 10, 257: 30, 1025: 60}
# The first few shapes are quick for any good method. The climb starts and ends with the first, and
# the others take turns in between.
_CLIMBING_SHAPES = 4


@dataclass(frozen=True)
class Cost:
    """The seconds that a case took in all, and the share of its timeout that the solver used."""

    seconds: float
    share: float


@dataclass
class _Stage:
    """The sizes from `low` to `high`, with their claim on the time and what they have had of it."""

    low: int
    high: int
    weight: float
    spent: float = 0
    usual: float = 0


class Climb:
    """Call `recipe`, and then `passed`, `too_slow` or `unsent` with what came of it."""

    def __init__(self, options: Options, most_jobs: int, answered: int) -> None:
        self._options, self._shapes = options, shapes_for(options)
        self._chance = Chance(f"search-{options.seed}")
        most = max((SHAPES[shape].most_jobs for shape in self._shapes), default=0)
        self._top = min(most_jobs, MAX_TABLE_JOBS if options.only_tables else most)
        self._ahead = sizes_up_to(self._top)[::-1]
        self._stages: list[_Stage] = []
        self._stage: _Stage | None = None
        self._rates: list[float] = []
        self._index, self._climbing, self._answered = 0, 0.0, answered
        # For each shape, and each way of dating: how large it may safely be, and how large at all.
        self._reach: dict[str, float] = defaultdict(lambda: USUAL_JOBS)
        self._ceiling: dict[str, float] = defaultdict(lambda: math.inf)
        self._largest: dict[str, int] = defaultdict(int)
        self._tried: dict[tuple[str, int], float] = defaultdict(int)

    @property
    def climbed(self) -> bool:
        """Whether a case of the largest size has passed."""
        return self._answered >= self._top

    def recipe(self, seconds_left: float) -> Recipe | None:
        """Choose a case that there should be time for, if there is one."""
        self._index += 1
        if seconds_left <= 0:
            return None
        if self._should_climb(seconds_left):
            return self._ascend(self._ahead[-1])
        affordable = (stage for stage in self._stages if stage.usual < seconds_left)
        for stage in sorted(
            affordable, key=lambda stage: (stage.spent + stage.usual / 2) / stage.weight
        ):
            if recipe := self._on(stage):
                self._stage = stage
                return recipe
        return None

    def passed(self, recipe: Recipe, cost: Cost) -> None:
        """Let this kind of case grow, as far as it would if its time grew steeply."""
        jobs, spare = recipe.jobs, 1 / max(4 * cost.share, 1e-9)
        # With many dates, a solver that starts afresh at each has one more factor of n.
        for kind, power in ((recipe.shape, 2), (recipe.dates, 2 + (recipe.dates == "many"))):
            if jobs < (_NOT_ENUMERATED if spare > _AMPLE else EVERY_SIZE):
                reach = jobs + min(_LONGEST_STEP, math.log2(spare))
            else:
                reach = jobs * min(_LONGEST_LEAP, spare ** (1 / power))
            self._reach[kind] = max(self._reach[kind], reach, jobs)
        self._answered = max(self._answered, jobs)
        self._largest[recipe.shape] = max(self._largest[recipe.shape], jobs)
        self._charge(recipe, cost)

    def too_slow(self, recipe: Recipe, cost: Cost) -> str:
        """Send nothing as large again. Returns the one kind of case that this holds for, if any."""
        jobs, among = recipe.jobs, ""
        if jobs <= self._answered and (self._stage or jobs <= USUAL_JOBS):
            among = "many" if recipe.dates == "many" and jobs > USUAL_JOBS else recipe.shape
            self._ceiling[among] = jobs - 1 if jobs <= EVERY_SIZE else jobs // 2
        else:
            # Any size that was leapt over gets its turn after all.
            reached = self._stages[-1].high if self._stages else 0
            self._ahead = [size for size in sizes_up_to(jobs)[-2::-1] if size > reached]
            self._ceiling["few"] = self._ceiling["many"] = min(self._ceiling["many"], jobs - 1)
        if self._stage or among:
            self._charge(recipe, cost)
        return among

    def unsent(self, recipe: Recipe, cost: Cost) -> None:
        """The options ruled the case out. A climb tries the size again, with another shape."""
        if self._stage:
            self._charge(recipe, cost)
        else:
            self._climbing += cost.seconds
            self._shapes.sort(key=lambda shape: shape == recipe.shape)

    def _should_climb(self, seconds_left: float) -> bool:
        """If time is short, leave out the sizes that the solver is quick enough to leap over."""
        ahead = self._ahead
        if not ahead or not self._stages:
            return bool(ahead)
        # The lesser of two, since one case pays for loading or compiling our own flow.
        rate, safe = min(self._rates[-2:]), self._reach["few"]
        while ahead[1:] and _COSTLY < ahead[-1] < ahead[-2] <= safe:
            if 2.5 * rate * sum(ahead) < seconds_left:
                break
            ahead.pop()
        in_turn = self._climbing <= sum(stage.spent for stage in self._stages)
        pressed = ahead[-1] > _COSTLY and 1.5 * rate * sum(ahead) > seconds_left
        return rate * ahead[-1] < 2 * seconds_left and (in_turn or pressed)

    def _ascend(self, jobs: int) -> Recipe:
        self._stage = None
        shapes = [name for name in self._shapes if jobs <= SHAPES[name].most_jobs]
        if jobs < _LARGE:
            return self._recipe(shapes[0], "few", jobs)
        shapes = shapes[:_CLIMBING_SHAPES]
        shapes = shapes if jobs == self._top else [*shapes[1:], shapes[0]]
        shape = self._least_tried(shapes, jobs)
        if self._reach[shape] < min(jobs, _COSTLY) / 4 and self._is_growing(shape):
            self._stage = self._stages[-1]
            return self._step_towards(shape, jobs)
        ready = [name for name in shapes if self._may(name, jobs)]
        boldest = max(shapes, key=lambda name: min(self._reach[name], self._ceiling[name]))
        return self._recipe(self._least_tried(ready or [boldest], jobs), "few", jobs)

    def _step_towards(self, shape: str, jobs: int) -> Recipe:
        """A shape that is not ready for a size uses a part of its turn to get nearer."""
        self._tried[shape, _band(jobs)] += _PART_OF_A_TURN
        return self._recipe(shape, "few", int(self._reach[shape]))

    def _charge(self, recipe: Recipe, cost: Cost) -> None:
        if stage := self._stage:
            stage.spent += cost.seconds
            if recipe.jobs >= stage.low:
                stage.usual = (stage.usual + cost.seconds) / 2
            return
        self._climbing += cost.seconds
        jobs, low = self._ahead.pop(), self._stages[-1].high + 1 if self._stages else 1
        self._rates.append(cost.seconds / jobs)
        if jobs > _LARGE and 5 * jobs < 8 * low:
            low = self._stages.pop().low  # a size this near serves for both
        weight = _WEIGHTS.get(jobs, max(2, jobs**0.4))
        self._stages.append(_Stage(low, jobs, weight, usual=cost.seconds))

    def _on(self, stage: _Stage) -> Recipe | None:
        """Mostly take the size just past a threshold, and the shape least tried at such sizes."""
        chance = self._chance
        sizes = stage.high, stage.high, max(stage.low, stage.high - 1)
        jobs = chance.pick(*sizes, chance.between(max(stage.low, stage.high // 2), stage.high))
        shapes = [s for s in self._shapes if jobs <= min(self._ceiling[s], SHAPES[s].most_jobs)]
        shapes = [s for s in shapes if jobs <= self._reach[s] or self._is_growing(s)]
        if not shapes or jobs > self._ceiling["few"]:
            return None
        shape = self._least_tried(shapes, jobs)
        if jobs > self._reach[shape]:
            return self._step_towards(shape, jobs)
        suits = self._may("many", jobs) and (jobs <= _FEW_ARCS or not SHAPES[shape].heavy)
        many = suits and chance.one_in(4 if SHAPES[shape].long else 2)
        return self._recipe(shape, "many" if many else "few", jobs)

    def _least_tried(self, shapes: Sequence[str], jobs: int) -> str:
        return min(shapes, key=lambda shape: int(self._tried[shape, _band(jobs)]))

    def _is_growing(self, shape: str) -> bool:
        """Whether a case at the shape's reach would be a good step beyond any so far."""
        largest, reach = self._largest[shape], self._reach[shape]
        step = 1 if largest < EVERY_SIZE else largest // 2
        return largest + step <= reach <= self._ceiling[shape]

    def _may(self, kind: str, jobs: int) -> bool:
        return jobs <= min(self._reach[kind], self._ceiling[kind])

    def _recipe(self, shape: str, dates: str, jobs: int) -> Recipe:
        self._tried[shape, _band(jobs)] += 1
        options = self._options
        numbers, tabled = range_for(options), options.only_tables
        return Recipe("search", options.seed, self._index, shape, dates, numbers, tabled, jobs)


def _band(jobs: int) -> int:
    """Return the same number for sizes that are alike: up to 3, 15, 63, 255 and so on."""
    return (jobs.bit_length() - 1) // 2
