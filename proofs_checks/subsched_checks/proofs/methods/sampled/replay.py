"""Have Coq prove that the real code's events are runs of the relation in its definitions."""

import json
import re
import signal
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from subsched import InvariantError, loads
from subsched.minimisers import MINIMISERS
from subsched.paper.algorithm import best_run
from subsched.paper.events import Event, JobPaid, Run, SetTight
from subsched.paper.lemma2_forced import dates
from subsched.values.text import digits
from subsched_checks.brute_force import BruteForce, Document
from subsched_checks.coq import CoqError, Library, RefusedError, build
from subsched_checks.proofs.methods.departures import ENDS, blaming, shrunk, unchecked_run
from subsched_checks.proofs.results import Finding, Ruling
from subsched_checks.random_instances import NUMBERS, Dice, random_document, seeded

__all__ = ["SOLVES", "Replay", "history", "listed", "number", "on_seeds", "places", "tabled"]


@dataclass(frozen=True)
class Replay:
    """An algorithm to replay. `statement` runs it, and says in Coq that what it did is right.

    The `lemma` of `module` reduces that statement to a test.
    """

    claim: str
    result: str
    module: str
    lemma: str
    statement: Callable[[Document], str]

    def check(self, library: Library, *documents: Document) -> list[str]:
        """Raise `InvariantError` unless Coq proves the statement of each instance."""
        text = (
            "From Coq Require Import List QArith.\n"
            f"From Subsched Require Import Definitions {self.module}.\n"
            "Import ListNotations.\nOpen Scope Q_scope.\n"
        )
        for k, document in enumerate(documents):
            text += f"Theorem {self.result}_{k} : {self.statement(document)}.\n"
            text += f"Proof. apply {self.lemma}. vm_compute. reflexivity. Qed.\n"
        try:
            library.check(text, name="Replayed")
        except RefusedError as error:
            if not re.search(r'Unable to unify\s+"true"\s+with\s+"false"', str(error)):
                raise
            detail = f"Coq finds that the events are no {self.result} under the tie rule"
            raise InvariantError(self.claim, detail) from None
        return []


def _solve(document: Document) -> str:
    def recording(run: Run) -> str:
        end = f"{places(run.end.state.rejected, ids)} {number(run.end.objective)}"
        return f"Recorded {history(run.events, ids)} {end}"

    truth = BruteForce(document)
    ids = list(truth.release)
    with blaming(ENDS):
        instance = loads(json.dumps(document))
        runs = [unchecked_run(instance, r, MINIMISERS["wolfe"]) for r in dates(instance)]
        best, others = recording(best_run(runs)), listed(map(recording, runs))
    return f"faithful_solve {tabled(truth)}\n({best})\n{others}"


SOLVES = Replay("replay", "solve", "Paper.Replay", "replay", _solve)


def on_seeds(sizes: Sequence[int], replay: Replay = SOLVES) -> Finding:
    """Replay the whole algorithm on one seeded instance of each size listed."""
    documents = [
        random_document(Dice(seeded(f"replay {index}"), NUMBERS[index % len(NUMBERS)]), size)
        for index, size in enumerate(sorted(sizes))
    ]
    # Being told to stop must end Coq too, which leaving the blocks below does.
    before = signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    try:
        with build(replay.module) as library:
            return _replay_all(replay, library, documents)
    except CoqError as error:
        return Finding(Ruling.UNDECIDED, " ".join(str(error).split()))
    finally:
        signal.signal(signal.SIGTERM, before)


def _replay_all(replay: Replay, library: Library, documents: Sequence[Document]) -> Finding:
    try:
        replay.check(library, *documents)
    except InvariantError:
        for document in documents:
            try:
                replay.check(library, document)
            except InvariantError as error:
                return shrunk(lambda smaller: replay.check(library, smaller), error, document)
        raise
    most = len(documents[-1]["jobs"])
    detail = f"Coq proves {len(documents)} {replay.result}s of up to {most} jobs, event by event"
    return Finding(Ruling.HOLDS, detail)


def tabled(truth: BruteForce) -> str:
    """Write an instance in Coq, with π as a table."""
    ids = list(truth.release)
    jobs = listed(f"({number(truth.release[j])}, {number(truth.processing[j])})" for j in ids)
    masks = range(1 << len(ids))
    sets = (frozenset(job for k, job in enumerate(ids) if mask >> k & 1) for mask in masks)
    return f"(tabled {jobs} {listed(number(truth.pi[members]) for members in sets)})"


def history(events: Sequence[Event], ids: Sequence[str]) -> str:
    """Write a run's r, B_r, events and last α in Coq."""
    cases = listed(
        f"Case1 {number(event.state.t)} (set_of {places(event.tight_set, ids)})"
        if isinstance(event, SetTight)
        else f"Case2 {number(event.state.t)} {ids.index(event.job)}%nat"
        for event in events
        if isinstance(event, SetTight | JobPaid)
    )
    end = events[-1].state
    alpha = listed(number(end.alpha[job]) for job in ids)
    return f"{number(end.r)} {places(end.forced, ids)} {cases} {alpha}"


def places(jobs: frozenset[str], ids: Sequence[str]) -> str:
    """Write jobs in Coq, by their places in the input."""
    return f"{listed(map(str, sorted(map(ids.index, jobs))))}%nat"


def number(value: Fraction) -> str:
    """Write a rational in Coq."""
    return f"({digits(value.numerator)} # {digits(value.denominator)})"


def listed(items: Iterable[str]) -> str:
    """Write a list in Coq."""
    return f"[{'; '.join(items)}]"
