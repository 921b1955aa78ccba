"""The online rule on concrete instances: its run-time checks, and a comparison by enumeration."""

from fractions import Fraction

from hypothesis import strategies as st

from subsched import Instance, InvariantError
from subsched.invariants.online import watch_arrival
from subsched.minimisers import MINIMISERS, certified
from subsched.online_rule.rule import empty_ledger
from subsched.paper.lemma1_erd import makespan
from subsched_checks.brute_force import BruteForce, Document, all_subsets
from subsched_checks.random_instances import table_of
from subsched_checks.strategies import documents

__all__ = ["check_arrivals", "monotone_documents"]


def monotone_documents() -> st.SearchStrategy[Document]:
    """Draw small instances, and let each set pay what its cheapest superset does."""
    return documents(5).map(_made_monotone)


def _made_monotone(document: Document) -> Document:
    truth = BruteForce(document)
    least = {x: min(value for y, value in truth.pi.items() if x <= y) for x in truth.pi}
    return document | {"penalty": table_of(list(truth.release), least.__getitem__)}


def check_arrivals(instance: Instance, truth: BruteForce) -> list[str]:
    """Check each decision, and the ratio after it. Return the hard features of the instance."""
    if not truth.is_monotone():
        return []
    ledger, features = empty_ledger(), set()
    prices: dict[str, Fraction] = {}
    for job in sorted(instance.jobs, key=lambda job: job.release):
        total = sum(prices.values(), Fraction(0))
        bid = max(total, job.release) + job.processing - total
        room = min(
            truth.pi[x | {job.id}] - sum(map(prices.__getitem__, x)) for x in all_subsets(prices)
        )
        prices[job.id] = min(bid, room)
        ledger = watch_arrival(instance.penalty, ledger, job, certified(MINIMISERS["wolfe"])).ledger
        waiting = truth.everything.difference(prices)
        optimum = min(
            truth.cost(x | waiting) - truth.pi[x | waiting] + truth.pi[x]
            for x in all_subsets(prices)
        )
        cost = makespan(ledger.schedule) + truth.pi[ledger.rejected]
        decided = ledger.prices == prices and (job.id in ledger.rejected) == (room < bid)
        if not (decided and ledger.total <= optimum <= cost <= 2 * optimum):
            raise InvariantError("online", "the enumeration disagrees", witness={"job": job.id})
        features |= {"a rejection"} if room < bid else {"a tie"} if room == bid else set()
        features |= {"above (3/2)·Z*"} if 2 * cost > 3 * optimum else set()
    return sorted(features)
