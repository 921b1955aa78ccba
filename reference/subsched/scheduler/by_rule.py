"""Decide by the rule as it is proved, with its invariants checked at each arrival."""

from fractions import Fraction

from subsched.invariants.online import watch_arrival
from subsched.minimisers import Minimum, ProvingMinimiser, SetFunction, certified
from subsched.online_rule.rule import empty_ledger
from subsched.penalties import Penalty
from subsched.problem import Job
from subsched.solution import Decision
from subsched.values.exact import narrow

__all__ = ["ByRule"]


class ByRule:
    """The rule's ledger. Nothing changes unless a decision is returned.

    After `in_full` jobs, each minimisation leaves out the jobs that are known to be tight.
    """

    def __init__(self, penalty: Penalty, minimise: ProvingMinimiser, in_full: int) -> None:
        self._penalty, self._minimise, self._in_full = penalty, certified(minimise), in_full
        self._ledger = empty_ledger()
        self._tight = frozenset[str]()

    def decide(self, job: Job) -> tuple[Decision, list[str]]:
        """Return the decision, and the jobs so far that it shows to lie in a tight set."""
        minimise = (
            self._minimise if len(self._ledger.prices) < self._in_full else self._beyond_tight
        )
        answers: list[tuple[SetFunction, Minimum]] = []

        def minimise_once(f: SetFunction) -> Minimum:
            """The rule and its check ask the same question."""
            if not answers or answers[-1][0] != f:
                answers.append((f, minimise(f)))
            return answers[-1][1]

        arrival = watch_arrival(self._penalty, self._ledger, job, minimise_once)
        ledger, accepted = arrival.ledger, job.id not in arrival.ledger.rejected
        start, end = (
            (ledger.schedule[-1].start, ledger.schedule[-1].end) if accepted else (None, None)
        )
        price, room = Fraction(ledger.prices[job.id]), Fraction(arrival.room)
        found = (answers[0][1].greatest | {job.id}) - self._tight if price == room else frozenset()
        self._ledger, self._tight = ledger, self._tight | found
        decision = Decision(job.id, accepted, price, start, end, arrival.bid, room)
        return decision, [other for other in ledger.prices if other in found]

    def _beyond_tight(self, f: SetFunction) -> Minimum:
        """Minimise over the sets that hold the tight jobs T, which is many times quicker.

        The value is the same: π(S ∩ T) ≥ y(S ∩ T) and π(T) = y(T), so by submodularity adding T to
        a set S never raises f. `least` is then a minimiser, though perhaps not the least.
        """
        tight = self._tight
        weights = {job: narrow(f.weights[job]) for job in f.ground if job not in tight}
        rest = self._minimise(SetFunction(f.penalty, tuple(weights), f.given | tight, weights))
        return Minimum(f(tight) + rest.value, rest.least | tight, rest.greatest | tight)
