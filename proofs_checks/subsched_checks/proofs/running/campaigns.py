"""The runs that are made in worker processes. Most check many claims at once."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from hypothesis.strategies import SearchStrategy

from subsched import InvariantError
from subsched_checks.brute_force import Document
from subsched_checks.proofs.claims.claim import Claim
from subsched_checks.proofs.claims.registry import CLAIMS
from subsched_checks.proofs.methods.departures import ENDS, against_truth
from subsched_checks.proofs.methods.sampled import plan_properties, replay
from subsched_checks.proofs.methods.sampled.online_properties import (
    check_arrivals,
    monotone_documents,
)
from subsched_checks.proofs.methods.sampled.paced_replay import PLANS
from subsched_checks.proofs.methods.sampled.properties import check_instance, check_large
from subsched_checks.proofs.methods.sampled.sampling import on_grid, on_random, on_sizes
from subsched_checks.proofs.methods.smt.on_models import check_axioms, check_steps
from subsched_checks.proofs.methods.symbolic import plan_contracts
from subsched_checks.proofs.methods.symbolic.contracts import (
    Contract,
    both_theorems,
    one_run,
    whole_solve,
)
from subsched_checks.proofs.methods.symbolic.exploring import Explorer, each_size
from subsched_checks.proofs.results import ONE_INSTANCE, SAMPLED, About, Finding, Ruling, up_to
from subsched_checks.strategies import documents

__all__ = ["Campaign", "campaigns"]

# Several times what any run needs on two cores.
_SECONDS, _DEEP_SECONDS = 600, 3600


@dataclass(frozen=True, eq=False)
class Campaign:
    """A run, and the time that it is allowed. It serves the claims whose `runs` have its title."""

    method: str
    scope: str
    title: str
    run: Callable[[], Finding]
    about: About = About.CODE
    seconds: float = _SECONDS

    def __str__(self) -> str:
        return f"{self.method}: {self.title}"

    def serves(self, claim: Claim) -> bool:
        """Whether the run's finding bears on a claim. The axioms bear on every proof by SMT."""
        if self.title == "axioms":
            return bool(claim.proofs)
        return self.title in (*claim.runs, claim.id)


def campaigns(*, deep: bool) -> list[Campaign]:
    """List the runs, in the order in which they start."""
    seconds = _DEEP_SECONDS if deep else _SECONDS
    listed = [*_of_the_paper(deep, seconds), *map(_apart, _past_the_paper(deep, seconds))]
    return [replace(campaign, seconds=seconds) for campaign in listed]


def _of_the_paper(deep: bool, seconds: float) -> Iterator[Campaign]:
    jobs, size = (3, 10) if deep else (2, 1)
    paths = partial(_paths, seconds)
    every_claim = partial(against_truth, check_instance, ENDS)
    steps = partial(against_truth, check_steps, ENDS)
    large = [*range(6, 13)] * 3 * size + [17, 24, 33] * size + [65] * deep
    yield paths(Explorer.CROSSHAIR, Contract(one_run, jobs))
    yield _sampled("grid", "properties", on_grid, every_claim, 3, 1 + deep, 2)
    yield paths(Explorer.CROSSHAIR, Contract(both_theorems, 2))
    yield paths(Explorer.Z3, Contract(whole_solve, 2))
    yield _sampled("hypothesis", "properties", on_random, every_claim, _small, 300 * size)
    yield paths(Explorer.CROSSHAIR_TRACED, Contract(whole_solve, 1))
    yield _sampled("seeded", "solves", on_sizes, check_large, large)
    yield _sampled("finite-models", "steps", on_random, steps, _modelled, 60 * size)
    axioms = _sampled("finite-models", "axioms", on_random, check_axioms, _modelled, 60 * size)
    yield replace(axioms, about=About.THEOREM)
    yield _sampled("coq-replay", "events", replay.on_seeds, [*range(7)] * 4 * size)
    for claim in CLAIMS.values():
        if claim.example:
            yield Campaign("example", ONE_INSTANCE, claim.id, claim.example)
    if deep:
        yield paths(Explorer.Z3, Contract(one_run, 3))
        symbolic = every_claim, _small, 60, "crosshair"
        yield _sampled("hypothesis-crosshair", "properties", on_random, *symbolic)


def _past_the_paper(deep: bool, seconds: float) -> Iterator[Campaign]:
    jobs, size = (2, 10) if deep else (1, 1)
    paths = partial(_paths, seconds)
    yield paths(Explorer.Z3_POLYNOMIAL, Contract(plan_contracts.paced_run, jobs, blamed="b1"))
    yield paths(Explorer.Z3_POLYNOMIAL, Contract(plan_contracts.paced_bound, jobs, blamed="b2"))
    yield paths(Explorer.Z3, Contract(plan_contracts.few_speeds, 2, blamed="b3"))
    yield paths(Explorer.Z3, Contract(plan_contracts.two_machines, 2, blamed="b5"))
    for title, claim, check in (
        ("paced", "b1", plan_properties.check_paced),
        ("few speeds", "b3", plan_properties.check_few_speeds),
        ("machines", "b5", plan_properties.check_machines),
    ):
        trial, drawn = partial(against_truth, check, claim), plan_properties.plan_documents
        yield _sampled("hypothesis", title, on_random, trial, drawn, 150 * size)
    arrivals = partial(against_truth, check_arrivals, "online")
    yield _sampled("hypothesis", "arrivals", on_random, arrivals, monotone_documents, 150 * size)
    yield _sampled("coq-replay", "paced events", replay.on_seeds, [*range(6)] * 4 * size, PLANS)
    yield replace(_sampled("grid", "hidden sets", _hidden_sets, 4), about=About.THEOREM)


def _small() -> SearchStrategy[Document]:
    return documents(5)


def _modelled() -> SearchStrategy[Document]:
    return documents(4, min_jobs=1)


def _hidden_sets(largest: int) -> Finding:
    try:
        pairs = sum(map(plan_properties.check_hidden_set, range(1, largest + 1)))
    except InvariantError as error:
        return Finding(Ruling.REFUTED, str(error))
    return Finding(Ruling.HOLDS, f"{pairs} pairs of instances, all those with K ≤ {largest}")


def _sampled(method: str, title: str, run: Callable[..., Finding], *arguments: object) -> Campaign:
    return Campaign(method, SAMPLED, title, partial(run, *arguments))


def _paths(seconds: float, explorer: Explorer, contract: Contract) -> Campaign:
    method = "z3-paths" if explorer in (Explorer.Z3, Explorer.Z3_POLYNOMIAL) else "crosshair"
    # The explorer's own limit comes first, since it can then say how far it got.
    run = partial(each_size, explorer, contract, 0.9 * seconds)
    return Campaign(method, up_to(contract.jobs), contract.body.__name__, run)


def _apart(campaign: Campaign) -> Campaign:
    """Charge a run's failures to its own claims, even in a check that it shares with the paper."""
    served = [claim.id for claim in CLAIMS.values() if campaign.serves(claim)]
    return replace(campaign, run=partial(_charged_to, served, campaign.run))


def _charged_to(claims: list[str], run: Callable[[], Finding]) -> Finding:
    found = run()
    if found.departure and found.departure.check not in claims:
        return replace(found, departure=replace(found.departure, check=claims[0]))
    return found
