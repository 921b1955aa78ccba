"""Two uses of a finite model: to test the axioms, and that the code takes the model's steps."""

from subsched import Instance, InvariantError
from subsched.minimisers import scan
from subsched.paper.events import JobPaid, SetTight, State
from subsched.paper.lemma1_erd import erd_schedule
from subsched_checks.brute_force import BruteForce, Document
from subsched_checks.proofs.methods.departures import unchecked_run
from subsched_checks.proofs.methods.smt.axioms import AXIOMS
from subsched_checks.proofs.methods.smt.definitions import Erd, Process
from subsched_checks.proofs.methods.smt.models import Model

__all__ = ["check_axioms", "check_steps"]


def check_axioms(document: Document) -> list[str]:
    """Raise `InvariantError` if an axiom is false on this instance."""
    model = Model(BruteForce(document))
    for axiom in AXIOMS:
        if (values := model.counterexample(axiom.formula)) is not None:
            raise InvariantError("axiom", f"{axiom.name} is false", witness=values)
    return []


def check_steps(instance: Instance, truth: BruteForce) -> list[str]:
    """Raise `InvariantError` unless the real events are a path of `Process`, and ERD of `Erd`."""
    model = Model(truth)

    def values(state: State) -> tuple[object, ...]:
        return state.t, model.vector(state.alpha), state.frozen, state.rejected

    for date in truth.dates:
        first, *events, _ = unchecked_run(instance, date.r, scan).events
        steps = [
            ("case-1", (event.tight_set, None), values(event.state))
            if isinstance(event, SetTight)
            else ("case-2", (None, event.job), values(event.state))
            for event in events
            if isinstance(event, SetTight | JobPaid)
        ]
        path = [("", (), values(first.state)), *steps]
        ends = path[-1][2][2] == truth.everything
        if not (ends and model.allows(Process, (date.r, first.state.forced), path)):
            raise InvariantError("replay", "the events are no run of the SMT model", date.r)
    for jobs in truth.pi:
        erd = model.erd_path((slot.id, slot.end) for slot in erd_schedule(instance, jobs))
        if erd[-1][2][0] != jobs or not model.allows(Erd, (), erd):
            raise InvariantError("replay", "the schedule is not ERD", witness={"A": jobs})
    return []
