"""A certificate, in the checker's own types. A fault here can only make Coq refuse."""

from collections.abc import Iterable
from itertools import zip_longest

from subsched.certificate import (
    Chain,
    Change,
    Changes,
    Close,
    DateSplit,
    JobSplit,
    Pass,
    Share,
    Step,
    Tree,
)
from subsched.errors import VerificationError
from subsched.penalties import Concave, Table
from subsched.plans import Plan
from subsched.problem import Problem
from subsched.solution import Online, OptimumCertificate, Proof, Solution
from subsched_checks.certify.data import details_data, result_data
from subsched_checks.certify.syntax import Numbering, listed, natural, rational, record

__all__ = ["Evidence"]

_MARKS_IN_A_PIECE = 240


class Evidence:
    """Writes the certificates of one instance."""

    def __init__(self, instance: Problem, numbers: Numbering) -> None:
        self._numbers = numbers
        # For each term, the jobs that have a y_j of their own, in the order of its `parts`.
        self._own = [
            tuple(term.named()) if isinstance(term, Concave | Table) else ()
            for term in instance.penalty.summands()
        ]

    def of_solution(self, solution: Solution) -> str:
        chains = solution.certificate
        return record(
            rejected_chain=self._chain(chains.rejected), forced_chain=self._chain(chains.forced)
        )

    def of_plan(self, plan: Plan) -> str:
        speeds = (
            f"({rational(entry.speed)}, {self._chain(entry.chain)})"
            for entry in plan.certificate.speeds
        )
        dates = (
            f"DateChain {rational(entry.r)} {listed(map(rational, entry.speeds))} "
            f"({self._chain(entry.chain)})"
            for entry in plan.certificate.dates
        )
        return record(by_speed=listed(speeds), by_date=listed(dates))

    def of_online(self, result: Online) -> str:
        return self._chain(result.certificate)

    def of_optimum(self, certificate: OptimumCertificate) -> str:
        return record(
            nonnegative=self._changes(certificate.nonnegative),
            bound_proof=self._proof(certificate.proof),
        )

    def _chain(self, chain: Chain) -> str:
        owners = zip_longest(chain.shares, self._own[: len(chain.shares)])
        shares = listed(self._share(share, own or ()) for share, own in owners)
        sizes = listed(map(rational, chain.sizes))
        return f"Chain {self._numbers.jobs(chain.order)} {sizes} {shares}"

    def _share(self, share: Share, own: Iterable[str]) -> str:
        y = (share.y[job] for job in sorted(share.y, key=Numbering(own).place))
        parts = listed(map(rational, (*share.flows, *y)))
        return f"Share {parts} {listed(map(self._numbers.weights, share.splits))}"

    def _changes(self, changes: Changes) -> str:
        return listed(
            f"({natural(term)}%N, {self._change(change, self._own[term : term + 1])})"
            for term, change in changes.items()
        )

    def _change(self, change: Change, own: Iterable[Iterable[str]]) -> str:
        places = Numbering(job for jobs in own for job in jobs)
        parts = {**change.flows, **{places.place(job): part for job, part in change.y.items()}}
        splits = (
            f"({natural(place)}%N, {self._numbers.weights(split)})"
            for place, split in change.splits.items()
        )
        new = (f"Weight {natural(place)} {rational(part)}" for place, part in parts.items())
        return f"Change {listed(new)} {listed(splits)}"

    def _proof(self, proof: Proof) -> str:
        if isinstance(proof, Solution):
            claims = f"{result_data(proof, self._numbers)} {details_data(proof, self._numbers)}"
            return f"FromSolution {claims} {self.of_solution(proof)}"
        if isinstance(proof, Plan):
            claims = f"{result_data(proof, self._numbers)} {rational(proof.ratio)}"
            return f"FromPlan {natural(proof.machines)} {claims} {self.of_plan(proof)}"
        if isinstance(proof, Tree):
            if proof.grid is not None and proof.grid < 1:
                raise VerificationError("certificate.tree.grid: it is not positive")
            grid = "None" if proof.grid is None else f"(Some {natural(proof.grid)}%positive)"
            return f"ByCases {grid} {listed(map(self._step, proof.steps))}"
        return f"ByFrontiers {self._pass(proof.early)} {self._pass(proof.late)}"

    def _step(self, step: Step) -> str:
        if isinstance(step, JobSplit):
            return f"SplitJob {self._numbers.place(step.id)}"
        if isinstance(step, DateSplit):
            return f"SplitDate {rational(step.date)}"
        rows = listed(f"({rational(date)}, {rational(weight)})" for date, weight in step.rows)
        if isinstance(step, Close):
            return f"Close {rows} {self._changes(step.shares)}"
        decided = f"{self._numbers.jobs(step.accept)} {self._numbers.jobs(step.reject)}"
        return f"Fix {rows} {self._changes(step.shares)} {decided}"

    def _pass(self, steps: Pass) -> str:
        return listed(f"({self._numbers.place(job)}%N, {_marks(keep)})" for job, keep in steps)


def _marks(keep: str) -> str:
    """Write marks as the bits of numbers, which Coq reads far faster than a string."""
    if keep.strip("01"):
        raise VerificationError("certificate.frontiers: a mark is neither 0 nor 1")
    pieces = (keep[i : i + _MARKS_IN_A_PIECE] for i in range(0, len(keep), _MARKS_IN_A_PIECE))
    return listed(hex(int("1" + piece[::-1], 2)) for piece in pieces) + "%positive"
