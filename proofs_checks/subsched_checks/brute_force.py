"""The answers for a small instance, straight from the definitions, by trying every set.

This reads the instance's JSON itself and imports nothing from `subsched`, so it can be trusted to
disagree with it.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, combinations, pairwise
from operator import add
from typing import Any, TypeAlias

__all__ = ["BruteForce", "DateAnswer", "Document", "Jobs", "all_subsets", "penalty_of"]

Document: TypeAlias = dict[str, Any]
Jobs: TypeAlias = frozenset[str]


def all_subsets(ids: Iterable[str]) -> list[Jobs]:
    """List the subsets, smallest first."""
    ids = list(ids)
    return [frozenset(part) for size in range(len(ids) + 1) for part in combinations(ids, size)]


def penalty_of(term: Document, jobs: Jobs) -> Fraction:
    """Return π(jobs) for a penalty in JSON form, whose numbers are integers or strings."""
    paid: list[Any]
    match term["type"]:
        case "modular":
            paid = [weight for job, weight in term["weights"].items() if job in jobs]
        case "table":
            named = {job for row in term["values"] for job in row["jobs"]}
            paid = [row["value"] for row in term["values"] if set(row["jobs"]) == jobs & named]
        case "coverage":
            paid = [group["weight"] for group in term["groups"] if jobs & set(group["jobs"])]
        case "cut":
            leaving = [(True, False)] if term.get("directed") else [(True, False), (False, True)]
            paid = [
                e["weight"]
                for e in term["edges"]
                if (e["from"] in jobs, e["to"] in jobs) in leaving
            ]
        case "concave":
            load = sum(Fraction(weight) for job, weight in term["weights"].items() if job in jobs)
            paid = [
                min(
                    Fraction(at["slope"]) * load + Fraction(at["intercept"]) for at in term["lines"]
                )
            ]
        case "sum":
            paid = [penalty_of(part, jobs) for part in term["terms"]]
        case other:
            raise ValueError(f"unknown penalty type {other!r}")
    return sum(map(Fraction, paid), Fraction(0))


@dataclass(frozen=True)
class DateAnswer:
    """For one date: Z_r, every valid B_r, and every set that some tie-break rejects.

    Both lists rise in size, so they start with their least set and end with their greatest.
    """

    r: Fraction
    objective: Fraction
    forced: list[Jobs]
    rejected: list[Jobs]


class BruteForce:
    """One instance, with the penalty of every set."""

    def __init__(self, document: Document) -> None:
        self.release = {job["id"]: Fraction(job["release"]) for job in document["jobs"]}
        self.processing = {job["id"]: Fraction(job["processing"]) for job in document["jobs"]}
        self.everything = frozenset(self.release)
        self.pi = {
            jobs: penalty_of(document["penalty"], jobs) for jobs in all_subsets(self.release)
        }

    def is_valid(self) -> bool:
        """Whether π(∅) = 0, π ≥ 0, and every two sets meet the submodular inequality."""
        pi = self.pi
        pairs = combinations(pi, 2)
        submodular = all(pi[x] + pi[y] >= pi[x | y] + pi[x & y] for x, y in pairs)
        return submodular and pi[frozenset()] == 0 and min(pi.values()) >= 0

    def is_monotone(self) -> bool:
        """Whether rejecting one more job never lowers π."""
        return all(self.pi[jobs - {job}] <= self.pi[jobs] for jobs in self.pi for job in jobs)

    def work(self, jobs: Iterable[str]) -> Fraction:
        """Return p(jobs)."""
        return sum((self.processing[job] for job in jobs), Fraction(0))

    def cost(self, rejected: Jobs) -> Fraction:
        """Return the least cost of any schedule that rejects exactly this set (D5)."""
        accepted, r = self.everything - rejected, self.release
        ends = (r[job] + self.work(k for k in accepted if r[k] >= r[job]) for job in accepted)
        return max(ends, default=Fraction(0)) + self.pi[rejected]

    @cached_property
    def optimum(self) -> Fraction:
        """Z*."""
        return min(map(self.cost, self.pi))

    @cached_property
    def dates(self) -> list[DateAnswer]:
        """The answer at each date, by the closed form D1."""
        answers = []
        for r in sorted({Fraction(0), *self.release.values()}):
            late = {job for job, release in self.release.items() if release > r}
            allowed = {jobs: value for jobs, value in self.pi.items() if late <= jobs}
            costs = {jobs: r + self.work(self.everything - jobs) + v for jobs, v in allowed.items()}
            answers.append(DateAnswer(r, min(costs.values()), _cheapest(allowed), _cheapest(costs)))
        return answers

    @cached_property
    def best_dates(self) -> list[DateAnswer]:
        """The dates with the least Z_r, rising."""
        objective = min(date.objective for date in self.dates)
        return [date for date in self.dates if date.objective == objective]

    @property
    def objective(self) -> Fraction:
        """Z."""
        return self.best_dates[0].objective

    @property
    def lower_bound(self) -> Fraction:
        """LB of D4."""
        releases = set(self.release.values())
        bounds = (
            max(date.r + self.pi[date.forced[0]], min(releases) + date.objective - date.r)
            for date in self.dates
            if date.r in releases
        )
        return min([self.pi[self.everything], *bounds])

    def alpha(self, forced: Jobs) -> dict[str, Fraction]:
        """Return the final α for a given B_r: raise all together, and stop each when it must."""
        alpha = dict.fromkeys(forced, Fraction(0))
        while rising := self.everything.difference(alpha):
            stops = [(self.processing[job], frozenset({job})) for job in rising]
            for jobs, value in self.pi.items():
                if forced <= jobs and jobs & rising:
                    room = value - self.pi[forced] - sum(alpha[job] for job in jobs - rising)
                    stops.append((room / len(jobs & rising), jobs & rising))
            t, stopped = min(stops, key=lambda stop: stop[0])
            alpha |= dict.fromkeys(stopped, t)
        return {job: alpha[job] for job in self.release}

    def set_at(self, date: DateAnswer, speed: Fraction) -> Jobs:
        """Return the greatest set that holds B(r) and has the least π(R) + speed·p(J ∖ R)."""
        allowed = (jobs for jobs in self.pi if date.forced[0] <= jobs)
        return _cheapest({jobs: self.pi[jobs] - speed * self.work(jobs) for jobs in allowed})[-1]

    @cached_property
    def paced_sets(self) -> list[dict[Fraction, Jobs]]:
        """For each date, the set at speed 0 and at each speed up to 1 where the set changes."""
        found: list[dict[Fraction, Jobs]] = [{} for _ in self.dates]
        for date, sets in zip(self.dates, found, strict=True):
            speed = Fraction(0)
            while speed <= 1:
                now = sets[speed] = self.set_at(date, speed)
                larger = [jobs for jobs in self.pi if now < jobs and self.work(jobs - now)]
                ties = ((self.pi[jobs] - self.pi[now]) / self.work(jobs - now) for jobs in larger)
                speed = min(ties, default=Fraction(2))
        return found

    @property
    def paced(self) -> Jobs:
        """The set that B1 rejects."""
        runs = zip(self.dates, self.paced_sets, strict=True)
        candidates = (jobs for date, sets in runs for jobs in (date.forced[0], *sets.values()))
        return min(candidates, key=self.cost)

    @property
    def paced_bound(self) -> Fraction:
        """LB of B2, as the dual of a linear program: the best rising price Λ at each date."""
        releases, bounds = sorted(set(self.release.values())), [self.pi[self.everything]]
        for date, sets in zip(self.dates, self.paced_sets, strict=True):
            if date.r in releases:
                prices = sorted({*sets, Fraction(1)})
                rho = {j: next((t for t in sets if j in sets[t]), prices[-1]) for j in self.release}
                # For each price, the most that the dates so far give if Λ has not passed it.
                most = [releases[0]] * len(prices)
                for s, until in pairwise([*(s for s in releases if s <= date.r), date.r]):
                    wave = [job for job in self.release if self.release[job] == s]
                    gains = (
                        (until - s) * (1 - price)
                        + sum(min(rho[job], price) * self.processing[job] for job in wave)
                        for price in prices
                    )
                    most = list(accumulate(map(add, most, gains), max))
                bounds.append(self.pi[date.forced[0]] + most[-1])
        return min(bounds)

    def optimum_on(self, machines: int) -> Fraction:
        """Return Z* on identical machines, by giving each in turn any part of what is left."""
        one = {self.everything - jobs: self.cost(jobs) - self.pi[jobs] for jobs in self.pi}
        end = one
        for _ in range(min(machines, len(self.everything)) - 1):
            end = {s: min(max(one[part], end[s - part]) for part in all_subsets(s)) for s in one}
        return min(end[self.everything - jobs] + value for jobs, value in self.pi.items())


def _cheapest(costs: Mapping[Jobs, Fraction]) -> list[Jobs]:
    least = min(costs.values())
    return [jobs for jobs, cost in costs.items() if cost == least]
