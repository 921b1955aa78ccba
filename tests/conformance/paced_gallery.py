"""A plain solver with ratio 4/3, and the short cuts that lose it. None imports the reference."""

from fractions import Fraction
from functools import partial

from tests.conformance.gallery import Plain


class Paced(Plain):
    """Right: α_j rises at rate p_j, and each rejected set on the way is priced by its schedule."""

    def rate(self, job):
        return self.p[job]

    def run(self, r):
        best = self.least(self.sets(r), self.cost)
        return {"objective": self.cost(best), "rejected": sorted(best)}

    def sets(self, r):
        """List B_r, and the rejected set after each Case 1."""
        found = [forced := self.forced(r)]
        alpha = dict.fromkeys([*forced, *(job for job in self.p if not self.p[job])], 0)
        while rising := sorted(self.all.difference(alpha)):
            job = self.least(rising, lambda job: self.p[job] / self.rate(job))
            sets = self.candidates(forced, frozenset(alpha))
            tight = self.least(sets, partial(self.time_of, forced=forced, alpha=alpha))
            t = self.time_of(tight, forced, alpha)
            if self.case_1_first(t, self.p[job] / self.rate(job)):
                alpha |= {job: t * self.rate(job) for job in tight.difference(alpha)}
                found.append(found[-1] | tight)
            else:
                alpha[job] = self.p[job]
        return found

    def time_of(self, jobs, forced, alpha):
        rising = jobs.difference(alpha)
        return super().time_of(jobs, forced, alpha) * len(rising) / sum(map(self.rate, rising))


class PacedOtherTies(Paced):
    """Right, with the other choice at every tie."""

    def least(self, items, key):
        return super().least(items[::-1], key)

    def case_1_first(self, set_time, job_time):
        return set_time < job_time


class AtSpeeds(Paced):
    """Tries only the greatest minimiser of π(R) + t·p(J∖R) for each t in `speeds`."""

    speeds = ()

    def sets(self, r):
        allowed = [jobs for jobs in reversed(self.pi) if self.late(r) <= jobs]
        left = {jobs: self.add(self.p[job] for job in self.all - jobs) for jobs in allowed}
        return [min(allowed, key=lambda jobs: self.pi[jobs] + t * left[jobs]) for t in self.speeds]


class Slower:
    class Paper(Plain):
        """The paper's algorithm."""

    class Compacted(Plain):
        """The paper's set, with each job started as early as it can be."""

        def report(self, best, runs):
            return best | {"objective": self.cost(frozenset(best["rejected"])), "alpha": None}

    class EveryDateCompacted(Paced):
        """Prices only the last set of each date."""

        def sets(self, r):
            return super().sets(r)[-1:]

    class EqualRates(Paced):
        """Prices every set, but lets each α_j rise at rate 1."""

        def rate(self, job):
            return 1

    class NeverPricesStep2(Paced):
        """Prices B_r only if Case 1 never fires."""

        def sets(self, r):
            found = super().sets(r)
            return found[1:] or found

    class FirstAndLast(Paced):
        """Prices B_r and the last set, and none between."""

        def sets(self, r):
            found = super().sets(r)
            return [found[0], found[-1]]

    class OneJobAtATime(Paced):
        """Never tests whether several rising jobs are tight together."""

        def candidates(self, forced, frozen):
            return [jobs for jobs in reversed(self.pi) if len(jobs - frozen) == 1]

    class PapersDateOnly(Paced):
        """Paces only the date at which the paper's Z_r is least."""

        def dates(self):
            def z(r):
                rejected = self.sets(r)[-1]
                return self.objective(r, rejected, None, None)

            return [min(super().dates(), key=z)]

    class LastDateOnly(Paced):
        """Forces no job out, as the sets are priced by their schedules anyway."""

        def dates(self):
            return super().dates()[-1:]

    class OneSpeed(AtSpeeds):
        """Tries the speed 5/8, for a ratio of 13/8."""

        speeds = (Fraction(5, 8),)

    class FiveSpeeds(AtSpeeds):
        """Tries five speeds, for a ratio of 18/13."""

        speeds = tuple(Fraction(k, 8) for k in (3, 4, 5, 6, 8))

    class HundredSpeeds(AtSpeeds):
        """Tries every hundredth."""

        speeds = tuple(Fraction(k, 100) for k in range(101))


SLOWER = {name: kind for name, kind in vars(Slower).items() if isinstance(kind, type)}
