"""A plain solver written from the paper, and the ways in which someone might get it wrong.

Each subclass changes one thing, and its docstring says what. None imports the reference.
"""

import json
import struct
from fractions import Fraction
from itertools import combinations

from subsched_checks.conformance.solvers.replies import Reply


def subsets(ids):
    return [frozenset(part) for size in range(len(ids) + 1) for part in combinations(ids, size)]


class Plain:
    """Right, with Case 1 first and the largest set."""

    def __call__(self, text):
        try:
            return Reply(output=json.dumps(self.solve(text), default=str).encode())
        except (ArithmeticError, LookupError, TypeError, ValueError) as error:
            return Reply(status=1, errors=repr(error).encode())

    def number(self, written):
        return Fraction(written)

    def parse(self, text):
        return json.loads(text, parse_float=str)

    def add(self, numbers):
        return sum(numbers, self.number(0))

    def less(self, one, other):
        return one < other

    def least(self, items, key):
        best = items[0]
        for item in items[1:]:
            best = item if self.less(key(item), key(best)) else best
        return best

    def value(self, term, jobs):
        return getattr(self, term["type"])(term, jobs)

    def modular(self, term, jobs):
        return self.add(self.number(w) for job, w in term["weights"].items() if job in jobs)

    def table(self, term, jobs):
        if "index" not in term:
            term["index"] = {
                frozenset(map(str, row["jobs"])): row["value"] for row in term["values"]
            }
            term["named"] = frozenset().union(*term["index"])
        return self.number(term["index"].get(jobs & term["named"], 0))

    def coverage(self, term, jobs):
        touched = (group for group in term["groups"] if jobs & set(map(str, group["jobs"])))
        return self.add(self.number(group["weight"]) for group in touched)

    def cut(self, term, jobs):
        def leaves(edge):
            tail, head = str(edge["from"]) in jobs, str(edge["to"]) in jobs
            return tail > head if term.get("directed") else tail != head

        return self.add(self.number(edge["weight"]) for edge in term["edges"] if leaves(edge))

    def concave(self, term, jobs):
        load, read = self.modular(term, jobs), self.number
        return min(read(line["slope"]) * load + read(line["intercept"]) for line in term["lines"])

    def sum(self, term, jobs):
        return self.add(self.value(part, jobs) for part in term["terms"])

    def solve(self, text):
        document = self.parse(text)
        self.r = {str(job["id"]): self.number(job["release"]) for job in document["jobs"]}
        self.p = {str(job["id"]): self.number(job["processing"]) for job in document["jobs"]}
        self.all = frozenset(self.r)
        self.pi = {jobs: self.value(document["penalty"], jobs) for jobs in subsets(list(self.r))}
        runs = [self.run(r) for r in self.dates()]
        return self.report(self.choose(runs), runs)

    def report(self, best, runs):
        return {"objective": best["objective"], "rejected": best["rejected"]}

    def choose(self, runs):
        return self.least(runs, lambda run: run["objective"])

    def dates(self):
        return sorted({self.number(0), *self.r.values()})

    def late(self, r):
        return frozenset(job for job in self.r if self.less(r, self.r[job]))

    def forced(self, r):
        return self.least([jobs for jobs in self.pi if self.late(r) <= jobs], self.pi.get)

    def candidates(self, forced, frozen):
        return [jobs for jobs in reversed(self.pi) if jobs - frozen]

    def time_of(self, jobs, forced, alpha):
        paid = self.add(alpha[job] for job in jobs if job in alpha)
        return (self.pi[jobs | forced] - self.pi[forced] - paid) / len(jobs.difference(alpha))

    def case_1_first(self, set_time, job_time):
        return not self.less(job_time, set_time)

    def rejects(self, jobs, frozen):
        return jobs

    def finished(self, alpha, rejected, forced):
        return len(alpha) == len(self.all)

    def objective(self, r, rejected, alpha, forced):
        work = [self.p[job] for job in self.r if job not in rejected]
        return self.add([r, *work, self.pi[rejected]])

    def run(self, r):
        forced = rejected = self.forced(r)
        alpha = dict.fromkeys(forced, self.number(0))
        while not self.finished(alpha, rejected, forced):
            job = self.least([job for job in self.r if job not in alpha], self.p.get)
            sets = self.candidates(forced, frozenset(alpha))
            times = [(self.time_of(jobs, forced, alpha), jobs) for jobs in sets]
            t, jobs = self.least(times, lambda pair: pair[0]) if times else (None, None)
            if times and self.case_1_first(t, self.p[job]):
                rejected |= self.rejects(jobs, frozenset(alpha))
                alpha = dict.fromkeys(jobs, t) | alpha
            else:
                alpha[job] = self.p[job]
        return {
            "r": r,
            "objective": self.objective(r, rejected, alpha, forced),
            "forced": sorted(forced),
            "rejected": sorted(rejected),
            "alpha": alpha,
        }

    def cost(self, rejected):
        free = 0
        for job in sorted(self.all - rejected, key=self.r.get):
            free = max(free, self.r[job]) + self.p[job]
        return free + self.pi[rejected]


class Traced(Plain):
    """Right, and prints its runs."""

    def report(self, best, runs):
        return best | {"runs": runs[::-1], "solver": {"name": "plain"}}


class OtherTies(Traced):
    """Right, with the other choice at every tie."""

    def least(self, items, key):
        return super().least(items[::-1], key)

    def case_1_first(self, set_time, job_time):
        return set_time < job_time


class Floats(Plain):
    """Computes in doubles."""

    def number(self, written):
        return float(Fraction(written))


class Faulty:
    """A namespace. Every class in it must be caught by the fixed vectors."""

    class CaseOneAsPrinted(Plain):
        """Takes only the sets with S ∩ F ≠ ∅ in Case 1, as the paper prints it."""

        def candidates(self, forced, frozen):
            return [jobs for jobs in super().candidates(forced, frozen) if jobs & frozen]

    class OnlyUnfrozenSets(Plain):
        """Takes only sets without a frozen job in Case 1."""

        def candidates(self, forced, frozen):
            return [jobs for jobs in super().candidates(forced, frozen) if not jobs & frozen]

    class OnlySingleJobs(Plain):
        """Tries only single jobs in Case 1."""

        most = 1

        def candidates(self, forced, frozen):
            return [s for s in super().candidates(forced, frozen) if len(s - forced) <= self.most]

    class OnlyPairs(OnlySingleJobs):
        """Tries sets of at most two jobs in Case 1."""

        most = 2

    class OnlySmallSets(OnlySingleJobs):
        """Tries sets of at most four jobs in Case 1."""

        most = 4

    class NeverEverything(Plain):
        """Stops its loop over the sets one short, and so misses J."""

        def candidates(self, forced, frozen):
            return [jobs for jobs in super().candidates(forced, frozen) if jobs != self.all]

    class OnlyPrefixes(Plain):
        """Tries only prefixes of the jobs by falling processing time in Case 1."""

        def candidates(self, forced, frozen):
            order = sorted(self.r, key=self.p.get, reverse=True)
            sets = (frozenset(order[: size + 1]) for size in range(len(order)))
            return [jobs for jobs in [*sets, *map(frozenset, zip(order))] if jobs - frozen]

    class ByteMask(Plain):
        """Keeps a set in eight bits."""

        def candidates(self, forced, frozen):
            first = frozenset(list(self.r)[:8])
            return [jobs for jobs in super().candidates(forced, frozen) if jobs <= first]

    class KeepsPaidJobs(Plain):
        """Rejects only the unfrozen part of a tight set."""

        def rejects(self, jobs, frozen):
            return jobs - frozen

    class StopsAtFirstSet(Plain):
        """Ends the process at its first Case 1."""

        def finished(self, alpha, rejected, forced):
            return rejected != forced or super().finished(alpha, rejected, forced)

    class LateForForced(Plain):
        """Uses B(r) in place of B_r, and starts the clock at 0 all the same."""

        def forced(self, r):
            return self.late(r)

        def time_of(self, jobs, forced, alpha):
            return max(0, super().time_of(jobs, forced, alpha))

        def least(self, items, key):
            return super().least(items[::-1], key)

    class ForcedIgnoresLate(Plain):
        """Minimises π over all sets for B_r."""

        def forced(self, r):
            return self.least(list(self.pi), self.pi.get)

    class DropsForcedPenalty(Plain):
        """Leaves π(B_r) out of equation (1)."""

        def time_of(self, jobs, forced, alpha):
            extra = self.pi[forced] / len(jobs.difference(alpha))
            return super().time_of(jobs, forced, alpha) + extra

    class DropsUnion(Plain):
        """Has π(S) for π(S ∪ B_r) − π(B_r) in equation (1)."""

        def time_of(self, jobs, forced, alpha):
            return super().time_of(jobs, frozenset(), alpha)

    class DropsFrozenAlpha(Plain):
        """Leaves the frozen α out of equation (1)."""

        def time_of(self, jobs, forced, alpha):
            return super().time_of(jobs, forced, dict.fromkeys(alpha, 0))

    class DividesByWholeSet(Plain):
        """Divides by |S| for |S ∖ F| in Δ1."""

        def time_of(self, jobs, forced, alpha):
            return super().time_of(jobs, forced, alpha) * len(jobs.difference(alpha)) / len(jobs)

    class IntegerDivision(Plain):
        """Rounds Δ1 down."""

        def time_of(self, jobs, forced, alpha):
            time = super().time_of(jobs, forced, alpha)
            return time // 1 if all(p.denominator == 1 for p in self.p.values()) else time

    class NoDateZero(Plain):
        """Leaves out r = 0."""

        def dates(self):
            return sorted(set(self.r.values())) or [0]

    class NoLastDate(Plain):
        """Leaves out the last date."""

        def dates(self):
            return super().dates()[:-1] or [0]

    class OnlyOuterDates(Plain):
        """Tries only the first two dates and the last."""

        def dates(self):
            return super().dates()[:2] + super().dates()[-1:]

    class StopsAtFirstRise(Plain):
        """Stops trying dates once Z_r rises."""

        def choose(self, runs):
            rises = (
                i for i in range(1, len(runs)) if runs[i]["objective"] > runs[i - 1]["objective"]
            )
            return super().choose(runs[: next(rises, None)])

    class LateFromR(Plain):
        """Has ≥ for > in B(r)."""

        def late(self, r):
            return frozenset(job for job in self.r if self.r[job] >= r)

    class AssumesSorted(Plain):
        """Takes B(r) to be a suffix of the input."""

        def late(self, r):
            return frozenset(list(self.r)[len(self.r) - len(super().late(r)) :])

    class ForgetsR(Plain):
        """Leaves r out of Z_r."""

        def objective(self, r, *rest):
            return super().objective(r, *rest) - r

    class Compacts(Plain):
        """Reports the compacted cost as Z."""

        def objective(self, r, rejected, *rest):
            return self.cost(rejected)

    class DualWithoutForced(Plain):
        """Reports r + α(J), without π(B_r)."""

        def objective(self, r, rejected, alpha, forced):
            return r + sum(alpha.values())

    class SumsPenalties(Plain):
        """Charges the sum of the single jobs' penalties."""

        def objective(self, r, rejected, *rest):
            singles = sum(self.pi[frozenset({job})] for job in rejected)
            return super().objective(r, rejected, *rest) - self.pi[rejected] + singles

    class LastSet(Plain):
        """Reports the best Z_r with the last date's set."""

        def report(self, best, runs):
            return super().report(best | {"rejected": runs[-1]["rejected"]}, runs)

    class OmitsForced(Plain):
        """Leaves B_r out of the rejected set that it prints."""

        def report(self, best, runs):
            rest = sorted(set(best["rejected"]) - set(best["forced"]))
            return super().report(best | {"rejected": rest}, runs)

    class Epsilon(Floats):
        """Computes in doubles, with an epsilon, and rounds the answer to a fraction."""

        def less(self, one, other):
            return one < other - 1e-9

        def report(self, best, runs):
            objective = Fraction(best["objective"]).limit_denominator(10**6)
            return super().report(best | {"objective": objective}, runs)

    class DecidesInDoubles(Plain):
        """Computes exactly, but compares in doubles."""

        def less(self, one, other):
            return float(one) < float(other)

    class TinyEpsilon(Plain):
        """Computes exactly, but takes numbers within 10^-15 as equal."""

        def less(self, one, other):
            return one < other - Fraction(1, 10**15)

    class SinglePrecision(Plain):
        """Reads whole numbers into 32-bit floats."""

        def number(self, written):
            exact = Fraction(written)
            small = exact.denominator == 1 and abs(exact) < 2**31
            return Fraction(*struct.unpack("f", struct.pack("f", exact))) if small else exact

    class Overflow64(Plain):
        """Adds in 64 bits, though each number fits."""

        bits = 64

        def add(self, numbers):
            numbers, half = list(numbers), 2 ** (self.bits - 1)
            fits = all(abs(number) < half for number in numbers)
            return (
                (super().add(numbers) + half) % (2 * half) - half if fits else super().add(numbers)
            )

    class Overflow32(Overflow64):
        """Adds in 32 bits, though each number fits."""

        bits = 32

    class CrossProductOverflow(Plain):
        """Compares fractions by products in 64 bits, though each part fits."""

        def less(self, one, other):
            parts = one.numerator, other.denominator, other.numerator, one.denominator
            if max(map(abs, parts)) >= 2**63:
                return one < other
            left, right = ((a * b + 2**63) % 2**64 for a, b in (parts[:2], parts[2:]))
            return left < right

    class SmallInfinity(Plain):
        """Starts its search for the best Z_r from 10^18."""

        def choose(self, runs):
            return super().choose([{"objective": 10**18, "rejected": []}, *runs])

    class JsonDecimalsAsDoubles(Plain):
        """Lets its JSON parser make doubles of decimals, and takes their shortest digits."""

        def parse(self, text):
            return json.loads(text, parse_float=lambda digits: repr(float(digits)))

    class JsonIntegersAsDoubles(Plain):
        """Lets its JSON parser make doubles of integers."""

        def parse(self, text):
            return json.loads(text, parse_float=str, parse_int=lambda digits: int(float(digits)))

    class NoExponents(Plain):
        """Cannot read 1e3."""

        def number(self, written):
            return Fraction(str(written).lower().partition("e")[0])

    class IgnoresDirected(Plain):
        """Treats every cut as undirected."""

        def cut(self, term, jobs):
            return super().cut(term | {"directed": False}, jobs)

    class DirectedByDefault(Plain):
        """Treats a cut as directed unless it says otherwise."""

        def cut(self, term, jobs):
            return super().cut({"directed": True} | term, jobs)

    class ReversesEdges(Plain):
        """Counts the edges that enter the set."""

        def cut(self, term, jobs):
            return super().cut(term, self.all - jobs)

    class MergesParallelEdges(Plain):
        """Keeps the last of several parallel edges."""

        def cut(self, term, jobs):
            edges = {(edge["from"], edge["to"]): edge for edge in term["edges"]}
            return super().cut(term | {"edges": edges.values()}, jobs)

    class ChargesLoops(Plain):
        """Charges for a loop at a rejected job."""

        def cut(self, term, jobs):
            loops = [e for e in term["edges"] if e["from"] == e["to"] and e["to"] in jobs]
            return super().cut(term, jobs) + sum(self.number(edge["weight"]) for edge in loops)

    class ClampsTerms(Plain):
        """Takes a negative term of a sum as 0."""

        def value(self, term, jobs):
            return max(Fraction(0), super().value(term, jobs))

    class FlatSumsOnly(Plain):
        """Ignores a sum inside a sum."""

        def sum(self, term, jobs):
            return super().sum({"terms": [t for t in term["terms"] if t["type"] != "sum"]}, jobs)

    class OneTermOfEachType(Plain):
        """Keeps the last term of each type."""

        def sum(self, term, jobs):
            return super().sum({"terms": {t["type"]: t for t in term["terms"]}.values()}, jobs)

    class TableOnWholeSet(Plain):
        """Looks up S in a table, not S ∩ T."""

        def table(self, term, jobs):
            value = super().table(term, jobs)
            return value if jobs <= term["named"] else Fraction(0)

    class RisingLinesOnly(Plain):
        """Ignores lines of negative slope."""

        def concave(self, term, jobs):
            lines = [line for line in term["lines"] if self.number(line["slope"]) >= 0]
            return super().concave(term | {"lines": lines}, jobs)

    class FoldsIds(Plain):
        """Prints ids in ASCII only."""

        def report(self, best, runs):
            ids = [job.encode("ascii", "replace").decode() for job in best["rejected"]]
            return super().report(best | {"rejected": ids}, runs)

    class NeedsAJob(Plain):
        """Crashes when there are no jobs."""

        def dates(self):
            return sorted({0, max(self.r.values()), *self.r.values()})


FAULTY = {name: kind for name, kind in vars(Faulty).items() if isinstance(kind, type)}
