"""Have Coq prove that the real paced process gives the runs, answer and bound that it defines."""

import json
from fractions import Fraction
from itertools import islice

from subsched import InvariantError, loads
from subsched.minimisers import MINIMISERS
from subsched.paced.algorithm import best_state
from subsched.paced.bound import paced_lower_bound
from subsched.paced.process import paced_process
from subsched.paper.events import Event
from subsched.paper.lemma1_erd import erd_cost
from subsched.paper.lemma2_forced import dates
from subsched.problem import Problem
from subsched_checks.brute_force import BruteForce, Document
from subsched_checks.proofs.methods.departures import blaming
from subsched_checks.proofs.methods.sampled.replay import (
    Replay,
    history,
    listed,
    number,
    places,
    tabled,
)

__all__ = ["PLANS"]

_CLAIM = "paced-replay"


def _plan(document: Document) -> str:
    truth = BruteForce(document)
    ids = list(truth.release)
    with blaming(_CLAIM):
        instance = loads(json.dumps(document))
        runs = [_unchecked_run(instance, r) for r in dates(instance)]
        states = [[event.state for event in run] for run in runs]
        rejected, bound = best_state(instance, states).rejected, paced_lower_bound(instance, states)
        recordings = listed(f"Paced {history(run, ids)}" for run in runs)
        answer = f"(set_of {places(rejected, ids)}) {number(erd_cost(instance, rejected))}"
    return f"faithful_plan {tabled(truth)}\n{recordings}\n{answer} {number(Fraction(bound))}"


def _unchecked_run(problem: Problem, r: Fraction) -> list[Event]:
    """Leave out the run-time checks, so that Coq alone is the judge."""
    most = 1 + len(problem.jobs)
    events: list[Event] = list(islice(paced_process(problem, r, MINIMISERS["wolfe"]), most + 1))
    if len(events) > most:
        raise InvariantError(_CLAIM, "the paced process does not end within n events", r)
    return events


PLANS = Replay(_CLAIM, "plan", "Beyond.Replay", "paced_replay", _plan)
